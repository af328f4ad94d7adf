import { SECONDS_PER_DAY, type Memory } from '../../src/component/index.ts';
import type { Moisture } from '../building/description/materials/moisture.ts';
import { saturationPressure } from '../physics/air/psychrometrics.ts';

const [THIN, DEEP] = [0, 1];

/** The cycles that the two layers follow, s. */
const DAILY = SECONDS_PER_DAY;
const WEATHER_SPELL = 21 * SECONDS_PER_DAY;
/** The isotherm is tabulated in this many even steps of humidity. */
const STEPS = 256;

/** A slice of a material that has one humidity throughout. */
class Slice {
  /** After `linearise`: its vapour pressure, Pa, and what it stores for each Pa more, kg/(m²·Pa). */
  pressure = 0;
  capacity = 0;
  /** kg/m², at each step of humidity. */
  readonly isotherm: Float64Array;

  constructor(moisture: Moisture, share: number) {
    this.isotherm = Float64Array.from(
      { length: STEPS + 1 },
      (_, i) => share * moisture.water(i / STEPS),
    );
  }

  linearise(water: number, saturation: number): void {
    const { isotherm } = this;
    let low = 0;
    for (let stride = STEPS / 2; stride >= 1; stride /= 2) {
      if (isotherm[low + stride] <= water) low += stride;
    }
    const rise = isotherm[low + 1] - isotherm[low];
    this.pressure = (saturation * Math.max(0, low + (water - isotherm[low]) / rise)) / STEPS;
    this.capacity = (rise * STEPS) / saturation;
  }
}

/** The penetration depth √(δ·p_sat·t/(π·dw/dφ)) at 20 °C and 50 %, as a share of the thickness. */
function penetration(moisture: Moisture, period: number): number {
  const slope = (moisture.water(0.55) - moisture.water(0.45)) / 0.1;
  return Math.sqrt((moisture.permeance(0.5) * saturationPressure(20) * period) / (Math.PI * slope));
}

/**
 * The effective moisture penetration depth model, in the two-layer form of the EnergyPlus
 * Engineering Reference. A face stores water in a thin layer that follows the day, and in a deeper one
 * that follows the weather. Each has one humidity, at its middle, and the temperature of the face.
 * No water passes through the wall. The step is implicit, on the tangent of the isotherm.
 */
export class SurfaceLayers {
  /** Of the last step, kg/(m²·s): from the air, and shed by a saturated face. */
  flux = 0;
  runOff = 0;
  /** d(flux)/d(vapour pressure), kg/(m²·s·Pa). */
  permeance = 0;
  private readonly stores: Float64Array;
  private readonly thin: Slice;
  private readonly deep: Slice;
  /** m²·s·Pa/kg: from the face to the middle of the thin layer, and from there to that of the deep. */
  private readonly outerResistance: number;
  private readonly innerResistance: number;

  /** `coating` resists vapour in front of the material, m²·s·Pa/kg. */
  constructor(memory: Memory, moisture: Moisture, coating: number, humidity: number) {
    const thin = Math.min(penetration(moisture, DAILY), 0.5);
    const deep = Math.min(penetration(moisture, WEATHER_SPELL), 1 - thin);
    this.stores = memory.state('water', { slots: { thin: 'kg/m2', deep: 'kg/m2' } });
    this.thin = new Slice(moisture, thin);
    this.deep = new Slice(moisture, deep);
    this.outerResistance = coating + thin / 2 / moisture.permeance(0.5);
    this.innerResistance = (thin + deep) / 2 / moisture.permeance(0.5);
    this.stores.set([thin, deep].map((share) => share * moisture.water(humidity)));
  }

  get water(): number {
    return this.stores[THIN] + this.stores[DEEP];
  }

  /** Takes the film, kg/(m²·s·Pa), and the vapour pressures of the air and of saturation, Pa. */
  step(film: number, air: number, saturation: number, seconds: number): void {
    const { stores, thin, deep } = this;
    thin.linearise(stores[THIN], saturation);
    deep.linearise(stores[DEEP], saturation);
    const outer = 1 / (1 / film + this.outerResistance);
    const inner = 1 / (this.innerResistance + seconds / deep.capacity);
    const inertia = thin.capacity / seconds;
    const total = outer + inner + inertia;
    const middle = (outer * air + inner * deep.pressure + inertia * thin.pressure) / total;
    const inward = Math.max(inner * (middle - deep.pressure) * seconds, -stores[DEEP]);
    const taken = Math.max(outer * (air - middle) * seconds, inward - stores[THIN]);
    const thinWater = Math.max(0, stores[THIN] + taken - inward);
    const deepWater = stores[DEEP] + inward;
    stores[THIN] = Math.min(thinWater, thin.isotherm[STEPS]);
    stores[DEEP] = Math.min(deepWater, deep.isotherm[STEPS]);
    this.flux = taken / seconds;
    this.runOff = (thinWater - stores[THIN] + (deepWater - stores[DEEP])) / seconds;
    this.permeance = outer * (1 - outer / total);
  }
}
