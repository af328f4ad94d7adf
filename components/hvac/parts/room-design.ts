import { specificHeat } from '../../physics/air/psychrometrics.ts';

/** A room's peak sensible loads in W, and the set points at which they came, °C. */
export interface RoomDesign {
  readonly coolingLoad: number;
  readonly coolingSetPoint: number;
  readonly heatingLoad: number;
  readonly heatingSetPoint: number;
}

/** A zone at one time of a design day, while ideal air holds its set point. */
export interface ZoneMoment {
  /** Of the ideal air, kg/s. */
  readonly massFlow: number;
  /** °C and kg/kg */
  readonly temperature: number;
  readonly humidityRatio: number;
  readonly returnTemperature: number;
  readonly outdoorTemperature: number;
  readonly outdoorHumidityRatio: number;
}

/** What a zone needs for heating, or for cooling. Flows are in kg/s, after factors and limits. */
export interface ZoneDuty {
  readonly peak: ZoneMoment;
  /** Sensible, W, and the flow that it alone calls for. */
  readonly load: number;
  readonly loadFlow: number;
  /** The least flow of a box for cooling, or the most for heating. */
  readonly limit: number;
  /** Of the ideal air. */
  readonly supplyTemperature: number;
  readonly supplyHumidityRatio: number;
  /** Every step of every design day. */
  moments(): ZoneMoment[];
}

/** A zone as it is sized by ideal air. */
export interface ZoneDesign {
  readonly cooling: ZoneDuty;
  readonly heating: ZoneDuty;
  /** kg/s */
  readonly outdoorFlow: number;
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
