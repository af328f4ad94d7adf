import { catalog } from '../../../components/catalog.ts';
import { clockOf } from '../../../src/component/index.ts';
import { connect } from '../bench-top.ts';

export const HOUR = 3600;
const DAY = 86_400;

export async function startWeather(implementation, parameters, files = {}) {
  const { default: definition } = await catalog[implementation]();
  const { instance, ports, begin, advance } = await connect(definition, undefined, {
    parameters,
    files,
  });
  const { traits } = instance.description;
  const read = () =>
    Object.fromEntries(Object.entries(ports).map(([name, [value]]) => [name, value]));

  /** Plays one phase and returns the outputs at its start and for each step, and its result. */
  function play({
    year = traits.year ?? 2017,
    month = 1,
    day = 1,
    days = 1,
    step = HOUR,
    ...phase
  } = {}) {
    const duration = days * DAY;
    begin({ startClock: clockOf(year, month, day), duration, stepSeconds: step, ...phase });
    const start = read();
    const steps: Record<string, number>[] = [];
    for (let tick = 0; tick < duration; tick += step) {
      advance(Math.min(step, duration - tick));
      steps.push(read());
    }
    const { metrics = {}, notes = [] } = instance.endPhase();
    return { start, steps, metrics, notes, column: (name) => steps.map((values) => values[name]) };
  }

  return { instance, traits, warnings: instance.report.warnings, play };
}

export function startEpw(contents, parameters = {}) {
  const bytes = typeof contents === 'string' ? Buffer.from(contents) : contents;
  return startWeather('weather/epw', { file: 'site.epw', ...parameters }, { 'site.epw': bytes });
}

export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const average = (values) => total(values) / values.length;
