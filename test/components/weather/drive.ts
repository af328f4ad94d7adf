import { catalog } from '../../../components/catalog.ts';
import { clockOf } from '../../../src/component/index.ts';
import { ComponentInstance } from '../../../src/component/instance.ts';
import { layOut } from '../../../src/component/layout.ts';

export const HOUR = 3600;
export const DAY = 86_400;

/** A weather component, driven alone through the contract with one tick a second. */
export async function startWeather(implementation, parameters, files = {}) {
  const { default: definition } = await catalog[implementation]();
  const instance = await ComponentInstance.instantiate(definition, {
    implementation,
    role: 'weather',
    parameters,
    building: undefined,
    ticksPerSecond: 1,
    files,
  });
  const { outputs } = instance.connect({});
  const { places } = layOut(instance.description.ports, {});
  const { traits } = instance.description;
  const read = () => {
    const values: Record<string, number> = {};
    for (const { port, outputOffset } of places) values[port.name] = outputs[outputOffset];
    return values;
  };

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
    instance.beginPhase({
      kind: 'run',
      name: 'run',
      restart: true,
      startTick: 0,
      startClock: clockOf(year, month, day),
      duration,
      stepSeconds: step,
      adaptive: false,
      values: {},
      ...phase,
    });
    const start = read();
    const steps: Record<string, number>[] = [];
    for (let tick = 0; tick < duration; tick += step) {
      instance.step(tick, Math.min(step, duration - tick));
      instance.commit();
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
