/** A study as text for the terminal. */
import { formatDuration } from '../../report/format.ts';
import type { StudySetting, Study, StudyRun } from '../../study/result.ts';
import { formatNumber, formatTable } from './terminal.ts';

const HEADINGS = ['order', 'passes', 'steps', 'round trips', 'time, s', 'defect'];

function formatSetting({ scheme, stepSeconds, variant }: StudySetting): string {
  const others = Object.entries(variant).map(([name, value]) => ` with ${name}=${value}`);
  return `${scheme} at ${formatDuration(stepSeconds)}${others.join('')}`;
}

function formatError(error: number, unit: string): string {
  return `${formatNumber(Number(error.toPrecision(3)))}${unit === '1' ? '' : ` ${unit}`}`;
}

function rowOf(run: StudyRun, unit: string): string[] {
  const setting = [...Object.values(run.variant), run.scheme, formatDuration(run.stepSeconds)];
  if (run.error === null) return [...setting, run.status];
  return [
    ...setting,
    formatError(run.error, unit),
    run.order?.toFixed(2) ?? '',
    run.iterationsMean?.toFixed(2) ?? '',
    String(run.steps),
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
    'That is too large to rank these runs. If equipment cycles, its timing shifts with the step:',
    'compare a mean, such as a load, with --record and a longer --report-step.',
  ];
}

function verdictOf({ tolerance, recommended, reference, unit }: Study): string[] {
  if (tolerance === null) return [];
  const limit = formatError(tolerance, unit);
  if (recommended)
    return [`The cheapest setting within ${limit} is ${formatSetting(recommended)}.`];
  const remedy = reference.error > tolerance / 2 ? 'a shorter --reference-step' : 'shorter steps';
  return [`No setting is surely within ${limit}. Try ${remedy}.`];
}

export function formatStudy(study: Study): string {
  const { title, port, unit, intervalSeconds, reference, runs } = study;
  const settings = [...Object.keys(runs[0].variant), 'scheme'];
  const header = [...settings, 'step', 'error', ...HEADINGS];
  const figures = [...header.keys()].slice(settings.length);
  const method = reference.order === null ? '' : `, extrapolated with order ${reference.order}`;
  const footer = [
    `The error is the largest in ${port}, compared every ${formatDuration(intervalSeconds)}.`,
    `The reference is ${formatSetting({ ...reference, variant: {} })}${method}; ` +
      `its own error is about ${formatError(reference.error, unit)}.`,
    ...doubtOf(study),
    ...runs.flatMap(remarksOn),
    ...verdictOf(study),
  ];
  const table = formatTable([header, ...runs.map((run) => rowOf(run, unit))], figures);
  return [title, table, footer.join('\n')].join('\n\n');
}
