import type { ErrorPlace, StudySetting, Study, StudyRun } from './result.ts';
import { pointChart } from '../report/charts.ts';
import { formatDuration, formatFigure, formatUnit } from '../report/format.ts';
import { html, type Content } from '../report/html.ts';
import { list, page, section, table, tiles } from '../report/page.ts';

function familyOf({ scheme, variant }: StudySetting): string {
  return [scheme, ...Object.values(variant)].join(', ');
}

function nameOf(setting: StudySetting): string {
  return `${familyOf(setting)} at ${formatDuration(setting.stepSeconds)}`;
}

export function formatPlace({ column, seconds, time }: ErrorPlace): string {
  return `${column} ${time ? `at ${time.replace('T', ' ')}` : `after ${formatDuration(seconds)}`}`;
}

function percent(share: number | null): number | null {
  return share === null ? null : 100 * share;
}

/** One kind of error, which the runs and the reference both have. */
interface Measure {
  readonly name: string;
  readonly unit: string;
  readonly limit: number | null;
  of(run: StudyRun | Study['reference']): number | null;
}

function measuresOf({ unit, tolerance, metricTolerance }: Study): Measure[] {
  return [
    { name: 'Largest error', unit, limit: tolerance, of: ({ error }) => error },
    { name: 'Mean error', unit, limit: null, of: ({ meanError }) => meanError },
    {
      name: 'Error of energies and peaks',
      unit: '%',
      limit: percent(metricTolerance),
      of: ({ metricError }) => percent(metricError),
    },
  ];
}

/** Against the step and the cost. The reference's own error is a level line across each. */
function errorPlots({ runs, reference }: Study, measure: Measure): Content {
  const finished = runs
    .filter((run) => measure.of(run) !== null)
    .sort((a, b) => a.stepSeconds - b.stepSeconds);
  const plot = (against: string, across: string, xOf: (run: StudyRun) => number): Content => {
    const series = [...new Set(runs.map(familyOf))].map((name) => ({
      name,
      values: finished
        .filter((run) => familyOf(run) === name)
        .map((run) => [xOf(run), Number(measure.of(run))] as const),
    }));
    const ends = [Math.min(...finished.map(xOf)), Math.max(...finished.map(xOf))];
    const own = ends.map((x) => [x, Number(measure.of(reference))] as const);
    return pointChart({
      title: `${measure.name} against ${against}`,
      unit: measure.unit,
      across,
      series: [...series, { name: "the reference's own", values: own }],
      logarithmic: true,
      joined: true,
      limit: measure.limit ?? undefined,
    });
  };
  return (
    finished.length > 0 && [
      plot('the step', 'step, s', (run) => run.stepSeconds),
      plot('the cost', 'calls to components', (run) => run.calls ?? 0),
    ]
  );
}

function runTable({ runs, unit }: Study): Content {
  const headings = [
    'Setting',
    'Step',
    'Status',
    { name: 'Error', unit },
    'Where',
    { name: 'Mean error', unit },
    { name: 'Energies and peaks', unit: '%' },
    'Worst metric',
    'Order',
    'Passes',
    'Steps',
    'Calls',
    'Round trips',
    { name: 'Time', unit: 's' },
    'Defect',
  ];
  const rows = runs.map((run) => [
    familyOf(run),
    formatDuration(run.stepSeconds),
    html`<span class="${run.status === 'ok' ? '' : 'bad'}">${run.status}</span>`,
    ...[
      run.error,
      run.errorAt && formatPlace(run.errorAt),
      run.meanError,
      percent(run.metricError),
      run.worstMetric,
      run.order,
      run.iterationsMean,
      run.steps,
      run.calls,
      run.roundTrips,
      run.wallSeconds,
      run.relativeDefect,
    ].map((figure) => figure ?? ''),
  ]);
  return table(headings, rows);
}

export function studyPage(study: Study): string {
  const { title, port, unit, reference, runs, recommended, intervalSeconds } = study;
  const measures = measuresOf(study);
  const advice = measures.flatMap(({ limit, unit }) =>
    limit === null
      ? []
      : {
          label: `Cheapest within ${formatFigure(limit)} ${formatUnit(unit)}`,
          value: recommended ? nameOf(recommended) : 'none',
        },
  );
  const extrapolated = reference.order === null ? '' : ', extrapolated to a step of zero';
  const method =
    `The largest and the mean error are those of ${port}, ` +
    `compared every ${formatDuration(intervalSeconds)} with ${nameOf({ ...reference, variant: {} })}${extrapolated}.`;
  return page(title, 'A study of coupling schemes and time steps', [
    tiles([
      ...advice,
      { label: 'Runs', value: runs.length },
      { label: 'Unstable or failed', value: runs.filter(({ status }) => status !== 'ok').length },
      { label: "The reference's own error", value: reference.error, unit },
    ]),
    section(
      'Error',
      method,
      measures.map((measure) => errorPlots(study, measure)),
    ),
    section(
      'Runs',
      '',
      runTable(study),
      list(
        'warnings',
        runs.flatMap((run) => (run.message ? [`${nameOf(run)}: ${run.message}`] : [])),
      ),
    ),
  ]);
}
