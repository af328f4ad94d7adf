import type { Curve } from '../../physics/numerics/curves.ts';
import type { Cycling } from '../cycling.ts';
import type { UnitPlace, Unit } from '../equipment.ts';

export interface Heater {
  readonly capacity?: number;
  readonly fuel: string;
  /** At full load. */
  readonly efficiency: number;
  /** Fuel against the part load and the water. Without it the efficiency is constant. */
  readonly partLoad?: { readonly curve: Pick<Curve, 'at'>; readonly cycling: Cycling };
  /** Which water that is. The return if left out. */
  readonly curveTemperature?: 'return' | 'leaving';
  readonly maximumLoad?: number;
  /** W at full load. */
  readonly electricity?: number;
  /** W of fuel while it does not fire. */
  readonly pilot?: number;
}

/**
 * Anything that turns fuel into heat with a fixed capacity. As in DOE-2 (Dictionary, 2009), it burns
 * capacity/efficiency·f(part load, water temperature), but never less than the heat that it gives.
 */
export function createHeater(heater: Heater, place: UnitPlace): Unit {
  const {
    capacity,
    fuel,
    efficiency,
    partLoad,
    maximumLoad = 1,
    electricity = 0,
    pilot = 0,
  } = heater;
  const meter = place.meter(fuel);
  const auxiliary = electricity > 0 ? place.meter('electricity') : undefined;
  let rating = 0;
  const inputShare = (ratio: number, leaving: number): number => {
    if (!partLoad) return ratio;
    const { curve, cycling } = partLoad;
    const water =
      heater.curveTemperature === 'leaving' ? leaving : place.loop.returnTemperature(leaving);
    const running = curve.at(cycling.runningLoad(ratio), water);
    return cycling.meanInput(ratio, running);
  };
  return {
    size: (designLoad) => (rating = capacity ?? designLoad),
    capacity: () => rating * maximumLoad,
    run(load, leaving) {
      const { account } = place.room;
      if (load <= 0) {
        account.surroundings -= meter.power = pilot;
        return partLoad?.cycling.rest();
      }
      meter.power = Math.max((rating / efficiency) * inputShare(load / rating, leaving), load);
      account.surroundings -= meter.power - load;
      if (auxiliary) account.surroundings -= auxiliary.power = (electricity * load) / rating;
    },
  };
}
