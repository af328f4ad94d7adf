/** How whatever lies in the ground meets a water loop of the plant. */
import {
  ADDS_UP,
  exchanger,
  input,
  output,
  quantity,
  SECONDS_PER_HOUR,
  warnOfIdleKeys,
  z,
  type ExchangerView,
  type Memory,
  type Phase,
  type Setup,
  type Metric,
  type PortSpec,
  type PortViews,
} from '../../src/component/index.ts';
import { nameSchema } from '../building/names.ts';
import { LOOP_HEAT, loopSourceOutput } from '../building/ports/water-loops.ts';
import { WATER_DENSITY } from '../physics/air/densities.ts';
import { WATER_SPECIFIC_HEAT } from '../physics/air/psychrometrics.ts';

/**
 * The loop's supply is the water that comes back from the ground. A conductance of this many times
 * ṁ·c ties the two, which leaves them 1 % of the water's rise apart, and parts them at no flow.
 */
const TIE = 100;

export const loopKeys = {
  loop: nameSchema.describe("The plant's loop whose water passes through it."),
  flowShare: quantity('1', { above: 0, max: 1 })
    .default(1)
    .describe("The share of the loop's flow that it takes."),
  flow: quantity('m3/s', { above: 0, plausible: { max: 2, slips: ['L/s', 'gpm', 'm3/h'] } })
    .optional()
    .describe("A flow that never stops, in place of the loop's."),
};

export type LoopInput = z.output<z.ZodObject<typeof loopKeys>>;

type SignalPort = 'loopFlow' | 'waterFlow' | 'enteringTemperature' | 'heatFromGround';
export type LoopSidePorts = Record<SignalPort, PortSpec<Float64Array>> & {
  loopHeat: PortSpec<ExchangerView>;
};

export function loopSidePorts({ loop, flow, flowShare }: LoopInput): LoopSidePorts {
  const labels = [loop];
  if (flow !== undefined) warnOfIdleKeys(['parameters'], ['flowShare'], 'beside flow');
  return {
    loopHeat: exchanger(LOOP_HEAT, { labels }),
    loopFlow: input('kg/s', { labels, lag: true, ...(flow === undefined ? {} : { default: 0 }) }),
    waterFlow: loopSourceOutput(loop, flow === undefined ? flowShare : undefined),
    enteringTemperature: output('degC', { description: 'Of the water that the loop sends down' }),
    heatFromGround: output('W', { record: true, description: 'Into the loop' }),
  };
}

const [EXTRACTED, REJECTED] = [0, 1];
const [LOWEST, HIGHEST] = [0, 1];
/** J */
const KILOWATT_HOUR = 1000 * SECONDS_PER_HOUR;

export class LoopSide {
  private readonly given: LoopInput;
  private readonly ports: PortViews<LoopSidePorts>;
  private readonly heat: Float64Array;
  private readonly extremes: Float64Array;
  private readonly freezingPoint: number;
  private readonly warn: (message: string) => void;
  private isRun = false;

  constructor(
    context: Setup<LoopInput> & Memory & { readonly ports: PortViews<LoopSidePorts> },
    freezingPoint: number,
  ) {
    this.given = context.parameters;
    this.ports = context.ports;
    this.warn = context.warn;
    this.freezingPoint = freezingPoint;
    this.heat = context.totals('heat', { slots: { extracted: 'J', rejected: 'J' } });
    this.extremes = context.totals('supply', { slots: { lowest: 'degC', highest: 'degC' } });
  }

  /** kg/s */
  get massFlow(): number {
    const { flow, flowShare } = this.given;
    return flow ? flow * WATER_DENSITY : flowShare * Math.max(this.ports.loopFlow[0], 0);
  }

  beginPhase({ kind }: Phase): void {
    this.isRun = kind === 'run';
    this.heat.fill(0);
    this.extremes.set([Infinity, -Infinity]);
  }

  /**
   * Gives the loop the heat of water that would come back at `unloaded` if it took none, and that
   * is colder by `resistance`, in K/W, for what it takes. Returns that heat, W.
   */
  exchange(unloaded: number, resistance: number): number {
    const { loopHeat, enteringTemperature, heatFromGround } = this.ports;
    const rate = this.massFlow * WATER_SPECIFIC_HEAT;
    const conductance = rate > 0 ? 1 / (resistance + 1 / (TIE * rate)) : 0;
    const heat = conductance * (unloaded - loopHeat.potential[0]);
    loopHeat.conductance[0] = conductance;
    loopHeat.flow[0] = heatFromGround[0] = heat;
    enteringTemperature[0] = loopHeat.potential[0] - (rate > 0 ? heat / rate : 0);
    return heat;
  }

  commit(seconds: number): void {
    const { heat, extremes } = this;
    const { flow, potential, conductance } = this.ports.loopHeat;
    heat[flow[0] > 0 ? EXTRACTED : REJECTED] += Math.abs(flow[0]) * seconds;
    if (conductance[0] === 0) return;
    extremes[LOWEST] = Math.min(extremes[LOWEST], potential[0]);
    extremes[HIGHEST] = Math.max(extremes[HIGHEST], potential[0]);
    const coldest = Math.min(potential[0], this.ports.enteringTemperature[0]);
    if (this.isRun && coldest < this.freezingPoint) {
      const remedy = 'Make it larger, or give the freezingPoint of an antifreeze.';
      this.warn(`The fluid falls below ${this.freezingPoint} °C, where it would freeze. ${remedy}`);
    }
  }

  metrics(): Record<string, Metric> {
    const { heat, extremes } = this;
    const extreme = (value: number, rule: 'least' | 'largest'): Metric => ({
      value,
      unit: 'degC',
      overTime: rule,
      overComponents: rule,
    });
    return {
      'ground.extracted': { value: heat[EXTRACTED] / KILOWATT_HOUR, unit: 'kWh', ...ADDS_UP },
      'ground.rejected': { value: heat[REJECTED] / KILOWATT_HOUR, unit: 'kWh', ...ADDS_UP },
      ...(extremes[LOWEST] <= extremes[HIGHEST] && {
        'ground.supply.lowest': extreme(extremes[LOWEST], 'least'),
        'ground.supply.highest': extreme(extremes[HIGHEST], 'largest'),
      }),
    };
  }
}
