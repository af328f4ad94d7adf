import { specificHeat } from '../../physics/air/psychrometrics.ts';

/** A room's peak sensible loads in W, and the set points at which they came, °C. */
export interface RoomDesign {
  readonly coolingLoad: number;
  readonly coolingSetPoint: number;
  readonly heatingLoad: number;
  readonly heatingSetPoint: number;
}

/** Stands in until the design days have run, so that every size that needs them stays NaN. */
export const UNKNOWN_ROOM: RoomDesign = {
  coolingLoad: NaN,
  coolingSetPoint: NaN,
  heatingLoad: NaN,
  heatingSetPoint: NaN,
};

/** Of supply air while it is being sized, kg/kg. */
export const DESIGN_HUMIDITY = 0.008;
/** A smaller difference between supply and room would call for an absurd flow, K. */
const LEAST_DIFFERENCE = 2;

/** The flow in kg/s that carries a load with this difference in temperature. */
export function flowToCarry(load: number, difference: number): number {
  return load / (specificHeat(DESIGN_HUMIDITY) * Math.max(difference, LEAST_DIFFERENCE));
}
