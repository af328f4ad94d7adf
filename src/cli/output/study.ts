/** A study as text for the terminal. */
import { formatDuration } from '../../report/format.ts';
import { formatPlace } from '../../study/page.ts';
import type { StudySetting, Study, StudyRun } from '../../study/result.ts';
import { formatNumber, formatTable } from './terminal.ts';

const HEADINGS = [
  'mean',
  'metrics',
  'order',
  'passes',
  'steps',
  'calls',
  'round trips',
  'time, s',
  'defect',
];

function formatSetting({ scheme, stepSeconds, variant }: StudySetting): string {
  const others = Object.entries(variant).map(([name, value]) => ` with ${name}=${value}`);
  return `${scheme} at ${formatDuration(stepSeconds)}${others.join('')}`;
}

function formatError(error: number, unit: string): string {
  return `${formatNumber(Number(error.toPrecision(3)))}${unit === '1' ? '' : ` ${unit}`}`;
}

function formatShare(share: number): string {
  return formatError(100 * share, '%');
}

function rowOf(run: StudyRun, unit: string): string[] {
  const setting = [...Object.values(run.variant), run.scheme, formatDuration(run.stepSeconds)];
  if (run.error === null) return [...setting, run.status];
  return [
    ...setting,
    formatError(run.error, unit),
    formatError(Number(run.meanError), unit),
    run.metricError === null ? '' : formatShare(run.metricError),
    run.order?.toFixed(2) ?? '',
    run.iterationsMean?.toFixed(2) ?? '',
    String(run.steps),
    String(run.calls),
    String(run.roundTrips),
    run.wallSeconds.toFixed(2),
    run.relativeDefect?.toExponential(1) ?? '',
  ];
}

function remarksOn(run: StudyRun): string[] {
  if (run.status === 'failed') return [`${formatSetting(run)} failed: ${run.message}`];
  if (!run.unconvergedSteps) return [];
  return [`${formatSetting(run)} left ${run.unconvergedSteps} steps unconverged.`];
}

function doubtOf({ runs, reference }: Study): string[] {
  const errors = runs.flatMap(({ error }) => error ?? []);
  if (errors.length === 0 || reference.error <= Math.max(...errors) / 2) return [];
  return [
    'That is too large to rank these runs by their largest error. If equipment cycles, its timing',
    'shifts with the step: go by the mean, or by the metrics, as --tolerance 1% does.',
  ];
}

function verdictOf(study: Study): string[] {
  const { tolerance, metricTolerance, recommended, reference, unit } = study;
  const allowed = metricTolerance ?? tolerance;
  if (allowed === null) return [];
  const [limit, own] =
    metricTolerance === null
      ? [formatError(allowed, unit), reference.error]
      : [`${formatShare(allowed)} in energies and peaks`, reference.metricError];
  if (own === null)
    return [`The runs have no energies or peaks. Give --tolerance in ${unit}, for the series.`];
  if (recommended)
    return [`The cheapest setting within ${limit} is ${formatSetting(recommended)}.`];
  const remedy = own > allowed / 2 ? 'a shorter --reference-step' : 'shorter steps';
  return [`No setting is surely within ${limit}. Try ${remedy}.`];
}

/** Where each run's largest errors lie. */
function placesOf({ runs }: Study): string[] {
  const rows = runs.flatMap((run) =>
    run.errorAt ? [[formatSetting(run), formatPlace(run.errorAt), run.worstMetric ?? '']] : [],
  );
  const metric = runs.some(({ worstMetric }) => worstMetric) ? 'worst metric' : '';
  return rows.length > 0 ? [formatTable([['setting', 'largest error', metric], ...rows], [])] : [];
}

export function formatStudy(study: Study): string {
  const { title, port, unit, intervalSeconds, reference, runs } = study;
  const settings = [...Object.keys(runs[0].variant), 'scheme'];
  const header = [...settings, 'step', 'error', ...HEADINGS];
  const figures = [...header.keys()].slice(settings.length);
  const method = reference.order === null ? '' : `, extrapolated with order ${reference.order}`;
  const ofMetrics =
    reference.metricError === null
      ? ''
      : `, and ${formatShare(reference.metricError)} in energies and peaks`;
  const footer = [
    `The error is the largest in ${port}, compared every ${formatDuration(intervalSeconds)}.`,
    `The reference is ${formatSetting({ ...reference, variant: {} })}${method}; ` +
      `its own error is about ${formatError(reference.error, unit)}, ` +
      `${formatError(reference.meanError, unit)} in the mean${ofMetrics}.`,
    ...doubtOf(study),
    ...runs.flatMap(remarksOn),
    ...verdictOf(study),
  ];
  const table = formatTable([header, ...runs.map((run) => rowOf(run, unit))], figures);
  return [title, table, ...placesOf(study), footer.join('\n')].join('\n\n');
}
