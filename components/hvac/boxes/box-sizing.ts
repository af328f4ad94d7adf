/** What the reheat coil of a box is sized to do. */
import { specificHeat } from '../../physics/air/psychrometrics.ts';
import { between } from '../../physics/numerics/interpolation.ts';
import { Air } from '../air/air.ts';
import type { CoilDuty } from '../coils/coil.ts';
import { DESIGN_HUMIDITY, type RoomDesign, type ZoneDesign } from '../parts/room-design.ts';
import type { BoxPosition } from './box-position.ts';

/** The air that a box is sized for. Temperatures are in °C. */
export interface BoxDesign {
  /** The one that sets the flow, and the coldest that reheat must make up for. */
  readonly supplyTemperature: number;
  readonly coldestTemperature: number;
  /** Of the hot duct, if there is one. */
  readonly hotTemperature: number;
  /** What the room needs of outdoor air or to feed its exhaust, m³/s. */
  readonly leastFlow: number;
  readonly density: number;
  readonly outdoorTemperature: number;
  readonly pressure: number;
}

/** The same, for a zone that is sized by ideal air. */
export interface StatedBoxDesign {
  /** The most primary air, kg/s. */
  readonly massFlow: number;
  /** Of the primary air on the heating day, °C. */
  readonly primaryTemperature: number;
  /** Whether a water coil is sized even for a zone with no heating load. */
  readonly idleReheat: boolean;
  readonly density: number;
  readonly pressure: number;
}

/** A reheat coil can warm its air this far even in a room with no heating load, for warm-up, °C. */
const WARM_UP_TEMPERATURE = 35;

export function reheatDuty(
  { primary, induced }: BoxPosition,
  warmest: number,
  room: RoomDesign,
  design: BoxDesign,
): CoilDuty {
  const massFlow = primary + induced;
  const fromPlenum = massFlow === 0 ? 0 : induced / massFlow;
  // A roof and leaks cool the plenum, so its air counts as halfway from the supply to the room.
  const entering = between(design.coldestTemperature, room.heatingSetPoint, fromPlenum / 2);
  const rise = massFlow === 0 ? 0 : room.heatingLoad / (massFlow * specificHeat(DESIGN_HUMIDITY));
  const needed = Math.max(room.heatingSetPoint + rise, WARM_UP_TEMPERATURE);
  return {
    entering: new Air().set(massFlow, entering, DESIGN_HUMIDITY),
    leavingTemperature: Math.min(needed, warmest),
    outdoorTemperature: design.outdoorTemperature,
    pressure: design.pressure,
  };
}

/**
 * The coil takes the least primary air with any induced air, or else the zone's heating flow if that
 * is more, to the zone's warm supply temperature. A water coil need only meet the load with it.
 */
export function statedReheatDuty(
  { primary, induced }: Pick<BoxPosition, 'primary' | 'induced'>,
  { heating }: ZoneDesign,
  { primaryTemperature, idleReheat, pressure }: StatedBoxDesign,
): CoilDuty {
  const { peak, supplyHumidityRatio } = heating;
  const massFlow = induced > 0 ? primary + induced : Math.max(primary, heating.loadFlow);
  const temperature = between(primaryTemperature, peak.temperature, induced && induced / massFlow);
  const entering = new Air().set(massFlow, temperature, supplyHumidityRatio);
  return {
    entering,
    leavingTemperature: heating.supplyTemperature,
    outdoorTemperature: peak.outdoorTemperature,
    pressure,
    stated: {
      leavingHumidityRatio: supplyHumidityRatio,
      load:
        heating.load === 0 && !idleReheat ? 0 : heating.load - entering.heatAbove(peak.temperature),
    },
  };
}
