import type { Memory } from '../../../src/component/index.ts';
import type { FlowLimits } from '../../building/description/air-exchange.ts';
import { DRY_AIR_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';

const [FLOW, ZONE, SOURCE] = [0, 1, 2];

/** Views of the present values of the limits and the heating set point. NaN sets no limit. */
export type LimitViews = Readonly<Record<keyof FlowLimits | 'heating', Float64Array>>;

/** How strongly what a fan controls resists it. */
export interface Inertia {
  /** J/K */
  readonly capacity: number;
  /** W/K */
  readonly conductance: number;
}

/** What one control sees. Temperatures are those at the start of the step. */
interface Readings {
  readonly limits: LimitViews;
  readonly zone: Float64Array;
  /** Of the air that the fan brings. */
  readonly source: Float64Array;
  readonly outdoors: Float64Array;
  readonly windSpeed: Float64Array;
}

/** Air that is to cool must be at least this much cooler, unless the user says otherwise, K. */
const USUAL_DIFFERENCE = 2;
/** Venting stays this far above the heating set point, so that the two never work together, K. */
const ABOVE_HEATING = 0.5;

/** A control's gain halves down to this when it overshoots, and regains this much each step. */
const LEAST_GAIN = 0.3;
const GAIN_RECOVERY = 0.02;

/** The larger of two limits, of which either may be NaN. */
function higher(first: number, second: number): number {
  return first > second || Number.isNaN(second) ? first : second;
}

/**
 * Runs a fan, or opens a window, for the share of each step that brings a temperature to its limit.
 *
 * This is the part load of Walton (1983), with the zone's heat balance taken from the last step:
 * the heat to move is what was moved then, plus what the air stored then, plus what takes away the
 * present excess. The true conductance is above the one assumed, so the excess dies away without
 * overshoot. Where it does overshoot, as when the scheme applies each flow a step late, the control
 * turns gentler. The flow is fixed from the start of the step, so it cannot upset an iteration.
 */
export abstract class FanControl {
  protected readonly readings: Readings;
  /** The last step's flow in kg/s, and the temperatures of the zone and the source that it saw. */
  protected readonly last: Float64Array;
  private readonly gain: Float64Array;
  private seconds = NaN;

  constructor(readings: Readings, memory: Memory) {
    this.readings = readings;
    this.last = memory.state('last', {
      slots: { flow: 'kg/s', zone: 'degC', source: 'degC' },
      initial: NaN,
    });
    this.last[FLOW] = 0;
    this.gain = memory.state('gain', { unit: '1', initial: 1 });
  }

  /** kg/s */
  get flow(): number {
    return this.last[FLOW];
  }

  decide(fullFlow: number, seconds: number): void {
    const { last, readings } = this;
    this.seconds = seconds;
    this.gain[0] = Math.min(this.gain[0] + GAIN_RECOVERY, 1);
    last[FLOW] = Math.max(Math.min(fullFlow, this.wantedFlow()), 0);
    last[ZONE] = readings.zone[0];
    last[SOURCE] = readings.source[0];
  }

  /** kg/s; Infinity if no limit holds it back. */
  protected abstract wantedFlow(): number;

  /**
   * The flow that removes an `excess` over a limit which grew by `growth` in the last step, all in
   * K. The air worked with `lastDifference` then, and will have `difference` at the limit.
   */
  protected partLoad(
    { capacity, conductance }: Inertia,
    excess: number,
    growth: number,
    lastDifference: number,
    difference: number,
  ): number {
    if (Number.isNaN(excess)) return Infinity;
    // Such air cannot reach the limit, so switching cannot cycle.
    if (difference <= 0) return excess > 0 ? Infinity : 0;
    const storage = capacity / this.seconds;
    const hasCrossed = this.flow > 0 && excess * (excess - growth) < 0;
    if (hasCrossed) this.gain[0] = Math.max(this.gain[0] / 2, LEAST_GAIN);
    const gain = this.gain[0];
    const lastHeat = DRY_AIR_SPECIFIC_HEAT * this.flow * lastDifference + gain * storage * growth;
    const heat = (lastHeat || 0) + gain * gain * gain * (storage + conductance) * excess;
    return heat / (DRY_AIR_SPECIFIC_HEAT * difference);
  }
}

/** Night venting, or a whole-house fan: outdoor air that cools a zone no further than a floor. */
export class Venting extends FanControl {
  private readonly inertia: Inertia;

  constructor(readings: Readings, inertia: Inertia, memory: Memory) {
    super(readings, memory);
    this.inertia = inertia;
  }

  protected wantedFlow(): number {
    const { limits, windSpeed } = this.readings;
    const zone = this.readings.zone[0];
    const outdoors = this.readings.source[0];
    const isBarred =
      zone > limits.highestIndoor[0] ||
      outdoors < limits.lowestOutdoor[0] ||
      outdoors > limits.highestOutdoor[0] ||
      windSpeed[0] > limits.highestWind[0];
    if (isBarred) return 0;
    const floor = this.floor();
    const { last, inertia } = this;
    return this.partLoad(
      inertia,
      zone - floor,
      zone - last[ZONE],
      zone - last[SOURCE],
      floor - outdoors,
    );
  }

  private floor(): number {
    const { coolTo, lowestIndoor, leastDifference, heating } = this.readings.limits;
    const isCooling = !Number.isNaN(coolTo[0]);
    const isUsual = isCooling && Number.isNaN(leastDifference[0]);
    const byOutdoors = this.readings.source[0] + (isUsual ? USUAL_DIFFERENCE : leastDifference[0]);
    const floor = higher(higher(coolTo[0], lowestIndoor[0]), byOutdoors);
    return isCooling || floor >= heating[0] ? higher(floor, heating[0] + ABOVE_HEATING) : floor;
  }
}

/**
 * Air from another zone, within limits. As a sunspace fan, it warms a zone while the other is
 * warmer by enough. With `warmerBy` it cools it in the same way.
 */
export class Transfer extends FanControl {
  /** 1 if the air is to warm the zone, −1 if it is to cool it, and 0 if it may do either. */
  private readonly sense: number;
  private readonly ofZone: Inertia;
  private readonly ofDifference: Inertia;

  constructor(
    readings: Readings,
    given: FlowLimits,
    [zone, source]: readonly Inertia[],
    memory: Memory,
  ) {
    super(readings, memory);
    this.sense = given.heatTo || given.leastDifference ? 1 : given.warmerBy ? -1 : 0;
    const inSeries = (key: keyof Inertia): number => 1 / (1 / zone[key] + 1 / source[key]);
    this.ofZone = zone;
    this.ofDifference = { capacity: inSeries('capacity'), conductance: inSeries('conductance') };
  }

  protected wantedFlow(): number {
    const { last, readings, sense } = this;
    const { limits } = readings;
    const zone = readings.zone[0];
    const source = readings.source[0];
    const isBarred =
      zone < limits.lowestIndoor[0] ||
      zone > limits.highestIndoor[0] ||
      source < limits.lowestSource[0] ||
      source > limits.highestSource[0] ||
      readings.outdoors[0] < limits.lowestOutdoor[0] ||
      readings.outdoors[0] > limits.highestOutdoor[0];
    if (isBarred) return 0;
    if (sense === 0) return Infinity;
    const least = (sense > 0 ? limits.leastDifference[0] : limits.warmerBy[0]) || 0;
    const ceiling = limits.heatTo[0];
    const difference = sense * (source - zone);
    const growth = difference - sense * (last[SOURCE] - last[ZONE]);
    return Math.min(
      this.partLoad(this.ofDifference, difference - least, growth, difference, least),
      this.partLoad(this.ofZone, ceiling - zone, last[ZONE] - zone, difference, source - ceiling),
    );
  }
}
