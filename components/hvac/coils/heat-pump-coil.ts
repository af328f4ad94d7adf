import { clamp } from '../../physics/numerics/interpolation.ts';
import type { Air } from '../air/air.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Size } from '../parts/size.ts';
import { heatOf, HEATS, type CoilDuty } from './coil.ts';
import { CompressorCoil, CompressorCurves } from './compressor.ts';
import type { CoilInput } from './schema.ts';

/** By AHRI 210/240 and ISO 13256-1. */
const AIR_RATING = { entering: 21.1, source: 8.3 };
const WATER_RATING = { entering: 20, source: 20 };
/** An outdoor coil frosts below this, °C, and loses up to this share of its output to defrosting. */
const FROSTING_TEMPERATURE = 5;
const DEFROST_LOSS = 0.1;
/** The loss sets in over this range, K. */
const FROSTING_RANGE = 3;

/** A single-speed heat pump, whose capacity and power follow its two temperatures. */
export class HeatPumpCoil extends CompressorCoil {
  private readonly given: CoilInput<'coil/heat-pump'>;
  private readonly capacity: Size;
  private readonly curves: CompressorCurves;

  constructor(given: CoilInput<'coil/heat-pump'>, place: PartPlace) {
    super(HEATS, given, place);
    this.given = given;
    this.capacity = place.size('heating capacity', 'W', given.capacity);
    this.curves = new CompressorCurves(
      given,
      HEATS,
      this.loop ? WATER_RATING : AIR_RATING,
      place.path,
    );
  }

  /** Its rated capacity is the design load, so in a cold climate it needs its backup. */
  size(duty: CoilDuty): void {
    const capacity = this.capacity.fit(heatOf(duty));
    this.reserveWater('heating', capacity * Math.max(1 - 1 / this.given.cop, 0));
  }

  protected treat(air: Air, target: number): void {
    const { curves, given } = this;
    const source = this.sourceTemperature();
    if (source < given.minimumTemperature) return;
    const steady = this.capacity.value * curves.capacity(air.temperature, source);
    const frost = this.loop ? 0 : clamp((FROSTING_TEMPERATURE - source) / FROSTING_RANGE, 0, 1);
    const most = steady * (1 - DEFROST_LOSS * frost);
    this.power = (steady * curves.input(air.temperature, source)) / given.cop;
    this.partLoad = Math.min(-air.heatAbove(target) / most, 1);
    air.warm(this.partLoad * most);
  }
}
