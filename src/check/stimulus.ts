/** Makes up a tape for a component that has no scenario around it. */
import { clockOf } from '../component/calendar.ts';
import type {
  InstanceRequest,
  Phase,
  PortDescription,
  Traits,
  Wiring,
} from '../component/contract.ts';
import { allocateBuffers, layOut, type PortLayout } from '../component/layout.ts';
import type { Host } from '../transport/host.ts';
import type { Tape, TapedStep } from './tape.ts';

const STEPS = 24;
const USUAL_YEAR = 2017;
/** Inputs swing by this share of their usual values. */
const SWING = 0.1;

const USUAL_VALUES = new Map(
  Object.entries({
    degC: 20,
    degF: 68,
    K: 293,
    Pa: 100_000,
    W: 100,
    'W/m2': 100,
    'kg/kg': 0.005,
    'm/s': 1e-3,
  }),
);
const OTHER_VALUE = 0.5;

/** Those with a default keep it, and gathers stay empty. */
function isDriven({ kind, default: fallback }: PortDescription): boolean {
  return kind === 'exchanger' || (kind === 'input' && fallback === undefined);
}

function wiringFor(ports: readonly PortDescription[]): Wiring {
  const inlets = ports.filter(({ kind }) => kind === 'input' || kind === 'exchanger');
  return Object.fromEntries(
    inlets.map((port) => [
      port.name,
      port.labels.map((label) => ({
        role: isDriven(port) ? 'check' : '',
        port: port.name,
        label,
        attributes: {},
      })),
    ]),
  );
}

/** A store is tied to the usual potential by the usual flow for each unit of it. */
function inputsAt(layout: PortLayout, step: number): Float64Array {
  const { inputs } = allocateBuffers(layout);
  for (const { port, size, inputOffset } of layout.places) {
    if (!isDriven(port) && port.kind !== 'store') continue;
    const usual = USUAL_VALUES.get(port.potentialUnit ?? port.unit) ?? OTHER_VALUE;
    const conductance = port.kind === 'store' ? (USUAL_VALUES.get(port.unit) ?? OTHER_VALUE) : 1;
    for (let i = inputOffset; i < inputOffset + size; i++) {
      inputs[i] = conductance * usual * (1 + SWING * Math.sin(step / 2 + i));
      if (port.kind === 'store') inputs[i + size] = conductance;
      else inputs[i] = Math.min(Math.max(inputs[i], port.min ?? -Infinity), port.max ?? Infinity);
    }
  }
  return inputs;
}

function phaseFor(
  { fixedStep, largestStep = Infinity, year = USUAL_YEAR }: Traits,
  seconds: number,
): Phase {
  const stepSeconds = fixedStep ?? Math.min(seconds, largestStep);
  return {
    kind: 'run',
    name: 'run',
    restart: true,
    startTick: 0,
    duration: STEPS * stepSeconds,
    startClock: clockOf(year, 1, 1),
    stepSeconds,
    adaptive: false,
    values: {},
  };
}

export async function inventTape(
  host: Host,
  request: InstanceRequest,
  stepSeconds: number,
): Promise<Tape> {
  const { ports, traits } = (await host.instantiate(request)).description;
  const wiring = wiringFor(ports);
  const layout = layOut(ports, wiring);
  const phase = phaseFor(traits, stepSeconds);
  const ticks = Math.round(phase.stepSeconds * request.ticksPerSecond);
  const slopes = new Float64Array(layout.inputLength);
  const steps = Array.from({ length: STEPS }, (_, i): TapedStep => {
    const inputs = inputsAt(layout, i);
    return [...layout.stages, undefined].map((stage) => ({
      stage,
      tick: i * ticks,
      ticks,
      inputs,
      slopes,
    }));
  });
  return { host, request, wiring, phases: [{ phase, inputs: inputsAt(layout, 0), steps }] };
}
