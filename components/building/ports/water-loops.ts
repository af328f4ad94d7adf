/** How coils and other users of water meet the plant. Every port is labelled by loop. */
import {
  exchanger,
  gather,
  output,
  type ExchangerView,
  type Junction,
  type Phase,
  type PortSpec,
  type Source,
} from '../../../src/component/index.ts';

/**
 * Heat into a loop's water: positive from a cooling coil, negative from a heating coil. The plant is
 * the store, and the potential is the supply temperature.
 */
export const LOOP_HEAT: Junction = {
  name: 'loopHeat',
  balance: 'heat',
  flowUnit: 'W',
  potentialUnit: 'degC',
};

/** The ports of a component that draws on these loops, each named once. */
export function loopUserPorts(loops: readonly string[]): {
  loopHeat: PortSpec<ExchangerView>;
  waterFlow: PortSpec<Float64Array>;
} {
  return {
    loopHeat: exchanger(LOOP_HEAT, { labels: loops }),
    waterFlow: output('kg/s', {
      labels: loops,
      attributes: loops.map((loop) => ({ loop })),
      description: 'Water through the coils of each loop',
    }),
  };
}

/**
 * The `waterFlow` of what heats or cools a loop from outside the plant, such as boreholes. It takes
 * the flow that others cause, so it stays zero. Without a `share` of that, it has a flow of its own.
 */
export function loopSourceOutput(loop: string, share?: number): PortSpec<Float64Array> {
  return output('kg/s', {
    labels: [loop],
    attributes: [{ loop, kind: 'source', share: share ?? 0 }],
    dependsOn: [],
    description: 'Zero: it asks for no flow of its own',
  });
}

/** Whether a gathered `waterFlow` is that of a source on this loop. */
export function isSourceOn(loop: string, { attributes }: Source): boolean {
  return attributes.kind === 'source' && String(attributes.loop) === loop;
}

/** Gathers every `waterFlow`, whose elements have the attribute `loop`. */
export function waterFlows(): PortSpec<Float64Array> {
  return gather('kg/s', { from: 'waterFlow' });
}

/** What coils are sized for. The plant states it in the attributes of its store. */
export interface DesignWater {
  /** °C */
  readonly supplyTemperature: number;
  /** Between supply and return, K; positive. */
  readonly temperatureDifference: number;
}

/** Reads one of `sources('loopHeat')`. A store that is not a plant may state neither figure. */
export function designWaterOf({ attributes }: Source): Partial<DesignWater> {
  const figure = (name: keyof DesignWater): number | undefined =>
    typeof attributes[name] === 'number' ? attributes[name] : undefined;
  return {
    supplyTemperature: figure('supplyTemperature'),
    temperatureDifference: figure('temperatureDifference'),
  };
}

/** What one component asks of one loop at its peak. No figure is negative. */
export interface LoopDemand {
  /** Heat taken from the water, W. */
  readonly heating: number;
  /** Heat given to the water, W. */
  readonly cooling: number;
  /** kg/s */
  readonly massFlow: number;
}

function demandPrefix(loop: string): string {
  return `loopDemand ${JSON.stringify(loop)} `;
}

/** To spread into the `values` that `endPhase` returns after each sizing period; the last counts. */
export function loopDemandValues(
  role: string,
  loop: string,
  { heating, cooling, massFlow }: LoopDemand,
): Phase['values'] {
  return { [demandPrefix(loop) + role]: [heating, cooling, massFlow] };
}

/** The sum of what all components have asked of a loop; undefined if none has. */
export function totalLoopDemand(values: Phase['values'], loop: string): LoopDemand | undefined {
  const demands = Object.entries(values).filter(([name]) => name.startsWith(demandPrefix(loop)));
  if (demands.length === 0) return undefined;
  const sum = (index: number): number =>
    demands.reduce((total, [, figures]) => total + figures[index], 0);
  return { heating: sum(0), cooling: sum(1), massFlow: sum(2) };
}
