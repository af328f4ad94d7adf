/** The air that coils are sized for. */
import {
  dryAirDensity,
  humidityRatioFromRelativeHumidity,
} from '../../../physics/air/psychrometrics.ts';
import { Air } from '../../air/air.ts';
import type { CoilDuty } from '../../coils/coil.ts';
import { DESIGN_HUMIDITY } from '../../parts/room-design.ts';
import type { Services } from '../../parts/services.ts';
import type { Design } from './design.ts';

/** Of the supply air unless a loop says otherwise, °C. */
export const USUAL_COOL_AIR = 12.8;
export const USUAL_WARM_AIR = 43;
const ROOM_HUMIDITY = 0.5;

export function supplyDensity(
  temperature: number,
  { pressure }: Design,
  services: Services,
): number {
  if (services.standardPressure !== undefined) return services.standardDensity;
  return dryAirDensity(temperature, DESIGN_HUMIDITY, pressure);
}

interface DutyFigures {
  /** With its flow. */
  readonly fresh: Air;
  /** Of the mixture, kg/s. */
  readonly massFlow: number;
  readonly returnTemperature: number;
  readonly leavingTemperature: number;
}

/** The duty of a coil that takes outdoor air, made up to its flow with return air. */
export function mixedDuty(figures: DutyFigures, outdoor: Air, { pressure }: Design): CoilDuty {
  const { fresh, massFlow, returnTemperature, leavingTemperature } = figures;
  const humidity = humidityRatioFromRelativeHumidity(returnTemperature, ROOM_HUMIDITY, pressure);
  const freshFlow = Math.min(fresh.massFlow, massFlow);
  const entering = new Air().set(massFlow - freshFlow, returnTemperature, humidity);
  entering.add(fresh, freshFlow);
  return { entering, leavingTemperature, outdoorTemperature: outdoor.temperature, pressure };
}
