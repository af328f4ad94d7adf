/** What passes between a tower's water and its air, by effectiveness and transfer units. */
import {
  dryAirDensity,
  saturationEnthalpy,
  specificHeat,
} from '../../../physics/air/psychrometrics.ts';
import { counterflow, crossflow, transferRate } from '../../../physics/numerics/heat-exchanger.ts';

export interface EnteringAir {
  readonly temperature: number;
  readonly wetBulb: number;
  readonly humidityRatio: number;
  readonly pressure: number;
}

/** One speed of the fan. */
export interface FanSpeed {
  /** m³/s */
  readonly airFlow: number;
  /** UA, W/K */
  readonly conductance: number;
}

/** The water, with its capacity rate in W/K, and its temperature at one end. */
export interface TowerWater {
  readonly rate: number;
  readonly temperature: number;
  readonly end: 'entering' | 'leaving';
}

/** K */
const [FIRST_RISE, LEAST_RISE, RISE_TOLERANCE] = [6, 1e-3, 1e-4];
/** °C. Saturated air that is warmer is mostly steam. */
const WARMEST_AIR = 80;
const MOST_PASSES = 30;
/** Water that leaves at the air's temperature says nothing of how warm it came. */
const LEAST_APPROACH_SHARE = 1e-3;

/** With ε·C_min, W/K, against air at `sink`. */
function heatOf(rate: number, water: TowerWater, sink: number): number {
  const left = water.end === 'leaving' ? Math.max(1 - rate / water.rate, LEAST_APPROACH_SHARE) : 1;
  return (rate * Math.max(water.temperature - sink, 0)) / left;
}

/** W, through a dry coil in crossflow. */
export function dryHeat(speed: FanSpeed, water: TowerWater, air: EnteringAir): number {
  const { temperature, humidityRatio, pressure } = air;
  const airRate =
    speed.airFlow *
    dryAirDensity(temperature, humidityRatio, pressure) *
    specificHeat(humidityRatio);
  return heatOf(
    transferRate(crossflow, speed.conductance, airRate, water.rate),
    water,
    temperature,
  );
}

/**
 * W, through a wet fill in counterflow (Braun, 1988). The air is a fluid at its wet bulb, whose
 * specific heat c_s is the mean slope of the saturated enthalpy, and UA grows by c_s/c_air.
 */
export function wetHeat(speed: FanSpeed, water: TowerWater, air: EnteringAir): number {
  const { temperature, wetBulb, humidityRatio, pressure } = air;
  if (water.temperature <= wetBulb || speed.conductance * speed.airFlow === 0) return 0;
  const massFlow = speed.airFlow * dryAirDensity(temperature, humidityRatio, pressure);
  const entering = saturationEnthalpy(wetBulb, pressure);
  let [rise, heat] = [FIRST_RISE, 0];
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const slope = (saturationEnthalpy(wetBulb + rise, pressure) - entering) / rise;
    const conductance = (speed.conductance * slope) / specificHeat(humidityRatio);
    heat = heatOf(
      transferRate(counterflow, conductance, massFlow * slope, water.rate),
      water,
      wetBulb,
    );
    const change =
      Math.min(Math.max(heat / (massFlow * slope), LEAST_RISE), WARMEST_AIR - wetBulb) - rise;
    if (Math.abs(change) < RISE_TOLERANCE) break;
    // Large rises overshoot, since the slope grows with them.
    rise += pass < 4 ? change : change / 2;
  }
  return heat;
}
