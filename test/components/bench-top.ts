/** Runs one component by hand, without a master. */
import { clockOf } from '../../src/component/index.ts';
import { ComponentInstance } from '../../src/component/instance.ts';
import { layOut } from '../../src/component/layout.ts';

export const MONDAY = clockOf(2018, 1, 1);

export function phaseOf(overrides = {}) {
  return {
    kind: 'run',
    name: 'run',
    restart: true,
    startTick: 0,
    duration: 365 * 86_400,
    startClock: MONDAY,
    stepSeconds: 600,
    adaptive: false,
    values: {},
    ...overrides,
  };
}

/** A wired element, for `wiring`. */
export function source(label = '', attributes = {}, role = 'other') {
  return { role, port: 'port', label, attributes };
}

/** `input(name)` and `output(name)` are views; those of a junction hold its vectors end to end. */
export async function mount(
  definition,
  building,
  { parameters = {}, wiring = {}, phase = {} } = {},
) {
  const request = {
    implementation: definition.name,
    role: 'subject',
    ticksPerSecond: 1,
    files: {},
  };
  const instance = await ComponentInstance.instantiate(definition, {
    ...request,
    parameters,
    building,
  });
  const { ports } = instance.description;
  const { places } = layOut(ports, wiring);
  const { inputs, outputs } = instance.connect(wiring);
  const viewOf = (array, offset) => (name) => {
    const i = places.findIndex(({ port }) => port.name === name);
    return array.subarray(places[i][offset], places[i + 1]?.[offset]);
  };
  let tick = 0;
  instance.beginPhase(phaseOf(phase));
  return {
    instance,
    port: (name) => ports.find((port) => port.name === name),
    input: viewOf(inputs, 'inputOffset'),
    output: viewOf(outputs, 'outputOffset'),
    /** A tentative step, or a stage of one. */
    attempt: (seconds, stage = undefined) => instance.step(tick, seconds, stage),
    advance(seconds) {
      instance.step(tick, seconds);
      instance.commit();
      tick += seconds;
    },
    metric: (name) => instance.endPhase().metrics[name].value,
  };
}
