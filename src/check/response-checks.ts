/** Checks that a component answers to its inputs as it declares. */
import type { PortLayout, PortPlace } from '../component/layout.ts';
import { isTemperatureUnit } from '../component/units.ts';
import { outputDifferences, elementName, inputsOf, ROUND_OFF } from './outputs.ts';
import { Rig } from './rig.ts';
import { nudged } from './state-checks.ts';
import type { Tape, TapedStep } from './tape.ts';

const SAMPLED_STEPS = 4;
const MOST_SAMPLED_ELEMENTS = 6;
/** Schemes need only a fair estimate of a conductance, so a model may linearise. */
const CONDUCTANCE_TOLERANCE = 0.25;

/** One step of the tape, which can be tried again and again with other inputs. */
interface Trial {
  readonly layout: PortLayout;
  readonly number: number;
  readonly step: TapedStep;
  /** The outputs after `calls`, with the inputs of each passed through `change`. */
  run(calls: TapedStep, change?: (inputs: Float64Array) => void): Promise<Float64Array>;
}

function spread(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, i) => Math.floor(((i + 0.5) * count) / length));
}

/** A component that cannot repeat a step gets a new instance for each try. */
async function* trials(tape: Tape): AsyncIterable<Trial> {
  const rig = await Rig.start(tape);
  let played = 0;
  for (const index of spread(rig.steps.length, SAMPLED_STEPS)) {
    await rig.play(rig.steps.slice(played, index));
    played = index;
    const run: Trial['run'] = async (calls, change) => {
      const changed = calls.map((call) => ({ ...call, inputs: call.inputs.slice() }));
      for (const { inputs } of changed) change?.(inputs);
      if (rig.traits.canRepeat) return rig.attempt(changed);
      const fresh = await Rig.start(tape);
      await fresh.play(rig.steps.slice(0, index));
      return fresh.attempt(changed);
    };
    yield { layout: rig.layout, number: index + 1, step: rig.steps[index], run };
  }
}

/** Whether `input` may act on `output` within a step. A stage may read only its own inputs and earlier ones. */
function mayAct(
  { port: input }: PortPlace,
  { port: output }: PortPlace,
  { stages }: PortLayout,
): boolean {
  const rank = (stage: string | undefined): number =>
    stage === undefined ? Infinity : stages.indexOf(stage);
  const isLater = input.kind !== 'exchanger' && rank(input.stage) > rank(output.stage);
  return !isLater && (output.dependsOn?.includes(input.name) ?? true);
}

export async function checkFeedThrough(tape: Tape): Promise<string[]> {
  const faults = new Map<string, string>();
  for await (const { layout, step, run } of trials(tape)) {
    const plain = await run(step);
    const inlets = layout.places.filter(
      (place) => inputsOf(layout, place, step[0].inputs).length > 0,
    );
    for (const input of inlets.filter(({ port }) => !port.delayed)) {
      if (layout.places.every((output) => mayAct(input, output, layout))) continue;
      const changed = await run(step, (inputs) => {
        const own = inputsOf(layout, input, inputs);
        own.set(own.map(nudged));
      });
      for (const { place } of outputDifferences(layout, changed, plain, ROUND_OFF)) {
        const [cause, { name, stage }] = [input.port.name, place.port];
        const remedy = stage ? `Give ${cause} the stage "${stage}".` : 'Add it to dependsOn.';
        if (!mayAct(input, place, layout))
          faults.set(`${name} ${cause}`, `${name} changes with ${cause} within a step. ${remedy}`);
      }
    }
  }
  return [...faults.values()];
}

/** At a kink, any value between the slopes on its two sides is right. */
async function conductanceFault(
  trial: Trial,
  place: PortPlace,
  element: number,
): Promise<string | undefined> {
  const { step, number, run } = trial;
  const [from, to] = [place.inputOffset + element, place.outputOffset + element];
  const potential = step[step.length - 1].inputs[from];
  const nudge = isTemperatureUnit(place.port.potentialUnit ?? '1')
    ? 0.01
    : 1e-3 * Math.abs(potential) || 1e-6;
  const plain = await run(step);
  const slopes: number[] = [];
  for (const change of [nudge, -nudge]) {
    const outputs = await run(step, (inputs) => void (inputs[from] += change));
    slopes.push((plain[to] - outputs[to]) / change);
  }
  const declared = plain[to + place.size];
  // A flow that rises with the potential has no conductance that a scheme can use.
  const [low, high] = [Math.max(0, Math.min(...slopes)), Math.max(0, ...slopes)];
  const slack = CONDUCTANCE_TOLERANCE * high + (ROUND_OFF * Math.abs(plain[to])) / nudge;
  if (declared >= Math.max(0, low - slack) && declared <= high + slack) return undefined;
  const [given, found] = [declared, (slopes[0] + slopes[1]) / 2].map((value) =>
    Number(value.toPrecision(4)),
  );
  const fault =
    `In step ${number}, ${elementName(place, element)} gives a conductance of ${given}, ` +
    `but its flow falls by ${found} for each unit of potential.`;
  return `${fault} Give that of the whole step, or declare noConductance.`;
}

export function hasConductance({ port, size }: PortPlace): boolean {
  return port.kind === 'exchanger' && !port.noConductance && size > 0;
}

export async function checkConductance(tape: Tape): Promise<string[]> {
  const faults = new Map<string, string>();
  for await (const trial of trials(tape)) {
    for (const place of trial.layout.places.filter(hasConductance)) {
      for (const element of spread(place.size, MOST_SAMPLED_ELEMENTS)) {
        const fault =
          faults.get(place.port.name) ?? (await conductanceFault(trial, place, element));
        if (fault) faults.set(place.port.name, fault);
      }
    }
  }
  return [...faults.values()];
}
