import { clockOf } from '../../component/calendar.ts';
import type { LiveData } from '../../report/live-data.ts';
import type { SessionSetup } from '../session.ts';
import type { TestCase } from './test-case.ts';
import { liveData } from '../live/view.ts';

const KPIS = {
  tdis_tot: ['Thermal discomfort', 'K h'],
  idis_tot: ['CO₂ above its limit', 'ppm h'],
  ener_tot: ['Energy', 'kWh/m2'],
  cost_tot: ['Cost for each m²', ''],
  emis_tot: ['Emissions', 'kg/m2'],
  pele_tot: ['Peak of electricity', 'kW/m2'],
};

/** The live page of a test, with its overrides and KPIs, in the scenario's own names and units. */
export function testData(
  test: TestCase,
  { run, logbook, scoring }: SessionSetup,
  chosen: readonly string[],
): LiveData {
  const { session, actions, points } = test;
  const { timing } = run.attempt.assembly;
  const rows = {
    columns: [...session.points.measurements, ...session.points.inputs],
    rows: logbook.history.between(-Infinity, Infinity),
    origin: timing.hasCalendar ? clockOf(timing.year, 1, 1) : 0,
  };
  const data = liveData(run.attempt, rows, chosen);
  const kpis = scoring.sides.length > 0 ? test.kpi() : {};
  const figures = Object.entries(KPIS).flatMap(([key, [label, unit]]) =>
    typeof kpis[key] === 'number' ? [{ label, value: kpis[key], unit }] : [],
  );
  const overrides = [...points.inputs].flatMap(([stem, { point }]) =>
    actions.commands[stem]?.isActive ? [{ ...point, value: session.get(point.name) }] : [],
  );
  // The client may start another episode, so the page goes on asking.
  return { ...data, isOver: false, figures: [...figures, ...data.figures], overrides };
}
