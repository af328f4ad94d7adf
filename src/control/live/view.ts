/** Gathers what the live page shows. It does so only when the page asks, so a run never waits for it. */
import { formatClock } from '../../component/calendar.ts';
import { groupBy } from '../../component/collections.ts';
import type { Column } from '../../master/accounts/sampler.ts';
import type { Attempt } from '../../master/attempt.ts';
import type { LiveData } from '../../report/live-data.ts';

const MOST_POINTS = 1200;
const MOST_CHARTS = 12;
const MOST_LINES = 24;
const PHASES = { sizing: 'Sizing', warmup: 'Warming up' };

/** Values by time. `time` is a clock, or seconds in a run without a calendar. */
export interface LiveRows {
  readonly columns: readonly Column[];
  readonly rows: readonly { readonly time: number; readonly values: ArrayLike<number> }[];
  /** Added to each row's time. */
  readonly origin: number;
}

function seriesOf(
  { columns, rows, origin }: LiveRows,
  chosen: readonly string[],
): Pick<LiveData, 'offered' | 'times' | 'groups'> {
  const ports = groupBy(columns.keys(), (i) => columns[i].name.split('[')[0]);
  const offered = [...ports.keys()];
  const stride = Math.ceil(rows.length / MOST_POINTS);
  // An odd stride does not show the same hour of every day.
  const shown = rows.filter((_, i) => (rows.length - 1 - i) % (stride | 1) === 0);
  const names =
    chosen.length > 0 ? offered.filter((it) => chosen.includes(it)) : offered.slice(0, 1);
  const groups = names.slice(0, MOST_CHARTS).map((name) => {
    const indices = (ports.get(name) ?? []).slice(0, MOST_LINES);
    const lines = indices.map((i) => ({
      label: columns[i].name.slice(name.length + 1, -1),
      values: shown.map(({ values }) => Number(values[i].toPrecision(6))),
    }));
    return { name, unit: columns[indices[0]].unit, lines };
  });
  return { offered, times: shown.map(({ time }) => origin + time), groups };
}

export function liveData(
  attempt: Attempt | undefined,
  rows: LiveRows,
  chosen: readonly string[],
): LiveData {
  const series = seriesOf(rows, chosen);
  const stepper = attempt?.stepper;
  if (!stepper) {
    return {
      status: 'Setting up',
      progress: 0,
      isOver: false,
      figures: [],
      busy: [],
      hasCalendar: false,
      ...series,
    };
  }
  const { phase, counts, elapsedTicks, isOver } = stepper;
  const { timing, network } = attempt.assembly;
  const seconds = elapsedTicks / timing.ticksPerSecond;
  const time = timing.hasCalendar
    ? formatClock(phase.startClock + seconds).replace('T', ' ')
    : `${seconds} s`;
  return {
    status: phase.kind === 'run' ? time : PHASES[phase.kind],
    progress: phase.kind === 'run' ? seconds / phase.duration : 0,
    isOver: phase.kind === 'run' && isOver,
    figures: [
      { label: 'Steps', value: counts.steps, unit: '' },
      { label: 'Passes a step', value: counts.passes / (counts.steps || 1), unit: '' },
      { label: 'Unconverged steps', value: counts.unconverged, unit: '' },
    ],
    busy: network.members.map(({ role, instance }) => ({
      role,
      seconds: instance.busySeconds ?? 0,
    })),
    hasCalendar: timing.hasCalendar,
    ...series,
  };
}
