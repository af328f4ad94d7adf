import type { ScheduleInput } from '../../building/schedules.ts';
import type { DesignWater } from '../../building/water-loops.ts';
import { findRoot } from '../../physics/roots.ts';
import type { Place } from '../parts/place.ts';
import type { WaterLoop } from '../parts/services.ts';
import type { Size } from '../parts/size.ts';
import { Coil } from './coil.ts';

interface WaterCoilInput {
  readonly schedule: ScheduleInput;
  readonly loop: string;
  readonly rating?: { readonly capacity: number; readonly waterFlow: number };
}

/** Of the largest water flow. */
const FLOW_TOLERANCE = 1e-5;

/**
 * A coil whose valve throttles the water of a plant's loop, up to the rated flow. The valve knows only
 * the air, so it opens wide to water that is of no use, and the heat then flows the wrong way.
 */
export abstract class WaterCoil extends Coil {
  protected readonly loop: WaterLoop;
  protected readonly capacity: Size;
  protected readonly waterFlow: Size;
  /** With the valve wide open, how the heat follows the water temperature, W/K; otherwise zero. */
  protected openConductance = 0;

  constructor(direction: number, given: WaterCoilInput, place: Place) {
    super(direction, given.schedule, place);
    const quantity = direction > 0 ? 'heating capacity' : 'cooling capacity';
    this.loop = place.services.waterLoop(given.loop);
    this.capacity = place.size(quantity, 'W', given.rating?.capacity);
    this.waterFlow = place.size('water flow', 'kg/s', given.rating?.waterFlow);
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
    const largest = this.waterFlow.value;
    const isOpen = this.openConductance > 0 || this.excessAt(largest) <= 0;
    const flow = isOpen ? largest : findRoot(this.excessAt, 0, largest, FLOW_TOLERANCE * largest);
    loop.heat.value -= duty * this.heat;
    loop.conductance.value += duty * this.openConductance;
    loop.massFlow.value += duty * flow;
  }

  private readonly excessAt = (waterFlow: number): number =>
    this.transferAt(waterFlow) - Math.abs(this.heat);
}
