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

/**
 * A component that is connected, with one tick a second, but in no phase yet. `ports` are the views
 * that it has itself. `input(name)` and `output(name)` hold a junction's vectors end to end.
 */
export async function connect(
  definition,
  building,
  { parameters = {}, files = {}, wiring = {}, readEarly = undefined } = {},
) {
  let ports;
  const observed = {
    ...definition,
    create(context) {
      ports = context.ports;
      return definition.create(context);
    },
  };
  const instance = await ComponentInstance.instantiate(observed, {
    implementation: definition.name,
    role: 'subject',
    parameters,
    building,
    ticksPerSecond: 1,
    files,
  });
  const { places } = layOut(instance.description.ports, wiring);
  const { inputs, outputs } = instance.connect(wiring, readEarly);
  const viewOf = (array, offset) => (name) => {
    const i = places.findIndex(({ port }) => port.name === name);
    return array.subarray(places[i][offset], places[i + 1]?.[offset]);
  };
  let tick = 0;
  return {
    instance,
    ports,
    port: (name) => instance.description.ports.find((port) => port.name === name),
    input: viewOf(inputs, 'inputOffset'),
    output: viewOf(outputs, 'outputOffset'),
    begin(phase = {}) {
      tick = 0;
      instance.beginPhase(phaseOf(phase));
    },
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

/** Like `connect`, and at the start of a phase. */
export async function mount(definition, building, { phase = {}, ...options } = {}) {
  const subject = await connect(definition, building, options);
  subject.begin(phase);
  return subject;
}
