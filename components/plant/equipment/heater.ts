import type { Curve } from '../../physics/numerics/curves.ts';
import type { Cycling } from '../cycling.ts';
import type { UnitPlace, Unit } from '../equipment.ts';

export interface Heater {
  readonly capacity?: number;
  readonly fuel: string;
  /** At full load. */
  readonly efficiency: number;
  /** Of the part load and the return temperature. Without it the efficiency is constant. */
  readonly partLoad?: { readonly curve: Curve; readonly cycling: Cycling };
}

/**
 * Anything that turns fuel into heat with a fixed capacity. As in DOE-2 (Dictionary, 2009), it burns
 * capacity/efficiency·f(part load, return temperature), but never less than the heat that it gives.
 */
export function createHeater(
  { capacity, fuel, efficiency, partLoad }: Heater,
  place: UnitPlace,
): Unit {
  const meter = place.meter(fuel);
  let rating = 0;
  const inputShare = (ratio: number, leaving: number): number => {
    if (!partLoad) return ratio;
    const { curve, cycling } = partLoad;
    const running = curve.at(cycling.runningLoad(ratio), place.loop.returnTemperature(leaving));
    return cycling.meanInput(ratio, running);
  };
  return {
    size: (designLoad) => (rating = capacity ?? designLoad),
    capacity: () => rating,
    run(load, leaving) {
      if (load <= 0) return partLoad?.cycling.rest();
      meter.power = Math.max((rating / efficiency) * inputShare(load / rating, leaving), load);
      place.room.account.surroundings -= meter.power - load;
    },
  };
}
