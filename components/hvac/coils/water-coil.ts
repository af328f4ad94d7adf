import type { ScheduleInput } from '../../building/calendar/schedules.ts';
import type { DesignWater } from '../../building/ports/water-loops.ts';
import { findRoot } from '../../physics/numerics/roots.ts';
import type { PartPlace } from '../parts/place.ts';
import type { WaterLoop } from '../parts/services.ts';
import type { Size } from '../parts/size.ts';
import { Coil } from './coil.ts';

interface WaterCoilInput {
  readonly schedule: ScheduleInput;
  readonly loop: string;
  readonly rating?: { readonly capacity: number; readonly waterFlow: number };
  readonly capacity?: number;
  readonly waterFlow?: number;
}

/** Of the largest water flow. */
const FLOW_TOLERANCE = 1e-5;
const MOST_SECANTS = 8;

/**
 * A coil whose valve throttles the water of a plant's loop, up to the rated flow. The valve knows only
 * the air, so it opens wide to water that is of no use, and the heat then flows the wrong way.
 */
export abstract class WaterCoil extends Coil {
  protected readonly loop: WaterLoop;
  protected readonly capacity: Size;
  protected readonly waterFlow: Size;
  protected readonly isRated: boolean;
  /** With the valve wide open, how the heat follows the water temperature, W/K; otherwise zero. */
  protected openConductance = 0;
  /** What `transferAt` gives for the largest flow, W. */
  protected openHeat = NaN;

  constructor(direction: number, given: WaterCoilInput, place: PartPlace) {
    super(direction, given.schedule, place);
    const quantity = direction > 0 ? 'heating capacity' : 'cooling capacity';
    this.loop = place.services.waterLoop(given.loop);
    this.capacity = place.size(quantity, 'W', given.rating?.capacity ?? given.capacity);
    this.waterFlow = place.size('water flow', 'kg/s', given.rating?.waterFlow ?? given.waterFlow);
    this.isRated = given.rating !== undefined;
    const other = (['capacity', 'waterFlow'] as const).find((key) => given[key] !== undefined);
    if (this.isRated && other) throw place.refusal('is in the rating too. Remove it here.', other);
  }

  /** The heat that passes at this water flow and the inlets of the last run, W. */
  protected abstract transferAt(waterFlow: number): number;

  protected designWater(usual: DesignWater): DesignWater {
    const { supplyTemperature, temperatureDifference } = this.loop.design;
    return {
      supplyTemperature: supplyTemperature ?? usual.supplyTemperature,
      temperatureDifference: temperatureDifference ?? usual.temperatureDifference,
    };
  }

  protected charge(duty: number): void {
    const { loop } = this;
    const isOpen = this.openConductance > 0 || this.openHeat <= Math.abs(this.heat);
    loop.heat.value -= duty * this.heat;
    loop.conductance.value += duty * this.openConductance;
    loop.massFlow.value += duty * (isOpen ? this.waterFlow.value : this.throttledFlow());
  }

  /**
   * The water flow that passes the heat of the last run. Like resistances in series, 1/heat is
   * nearly linear in 1/flow, so a few secants on those find it. Bracketing is the fallback.
   */
  private throttledFlow(): number {
    const heat = Math.abs(this.heat);
    const largest = this.waterFlow.value;
    const tolerance = FLOW_TOLERANCE * largest;
    let last = largest;
    let lastMiss = 1 / this.openHeat - 1 / heat;
    let flow = (largest * heat) / this.openHeat;
    for (let i = 0; i < MOST_SECANTS && flow > 0 && flow < largest; i++) {
      const miss = 1 / this.transferAt(flow) - 1 / heat;
      const next = (lastMiss - miss) / (lastMiss / flow - miss / last);
      if (Math.abs(next - flow) < Math.min(tolerance, flow)) return next;
      last = flow;
      lastMiss = miss;
      flow = next;
    }
    return findRoot(this.excessAt, 0, largest, tolerance);
  }

  private readonly excessAt = (waterFlow: number): number =>
    this.transferAt(waterFlow) - Math.abs(this.heat);
}
