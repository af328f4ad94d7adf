import type { StudySetting, Study, StudyRun } from './result.ts';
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

function errorPlot(
  { runs, unit, tolerance }: Study,
  title: string,
  across: string,
  xOf: (run: StudyRun) => number,
): Content {
  const series = [...new Set(runs.map(familyOf))].map((name) => ({
    name,
    values: runs
      .filter((run) => familyOf(run) === name)
      .sort((a, b) => a.stepSeconds - b.stepSeconds)
      .flatMap((run) => (run.error === null ? [] : [[xOf(run), run.error] as const])),
  }));
  return pointChart({
    title,
    unit,
    across,
    series,
    logarithmic: true,
    joined: true,
    limit: tolerance ?? undefined,
  });
}

function runTable({ runs, unit }: Study): Content {
  const headings = [
    'Setting',
    'Step',
    'Status',
    { name: 'Error', unit },
    'Order',
    'Passes',
    'Steps',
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
      run.order,
      run.iterationsMean,
      run.steps,
      run.roundTrips,
      run.wallSeconds,
      run.relativeDefect,
    ].map((figure) => figure ?? ''),
  ]);
  return table(headings, rows);
}

export function studyPage(study: Study): string {
  const { title, port, unit, reference, runs, tolerance, recommended, intervalSeconds } = study;
  const advice =
    tolerance === null
      ? []
      : [
          {
            label: `Cheapest within ${formatFigure(tolerance)} ${formatUnit(unit)}`,
            value: recommended ? nameOf(recommended) : 'none',
          },
        ];
  const extrapolated = reference.order === null ? '' : ', extrapolated to a step of zero';
  const method =
    `The error is the largest in ${port}, ` +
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
      errorPlot(study, 'Against the step', 'step, s', (run) => run.stepSeconds),
      errorPlot(study, 'Against the cost', 'calls to components', (run) => run.calls ?? 0),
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
