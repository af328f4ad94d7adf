import { quantity, type Memory } from '../../src/component/index.ts';
import type { Measure } from '../building/calendar/schedules.ts';
import { Timetable } from '../building/calendar/timetable.ts';
import { OwnParts } from '../building/ports/own-parts.ts';
import { Account } from './account.ts';
import { PlantOutdoors } from './outdoors.ts';
import { AIR_LIMIT_RANGE } from '../building/quantities.ts';

/** That is plausible, °C. */
export const WARMEST_WATER = 130;

export const waterTemperature = quantity('degC', {
  min: -30,
  max: 200,
  plausible: { max: WARMEST_WATER },
});
export const airTemperature = quantity('degC', { min: -100, max: 100, plausible: AIR_LIMIT_RANGE });
export const waterFlow = quantity('m3/s', {
  above: 0,
  plausible: { max: 2, slips: ['L/s', 'gpm', 'm3/h'] },
});
export const fraction = quantity('1', { min: 0, max: 1 });
export const efficiency = quantity('1', { above: 0, max: 1 });

export const SCHEDULED_SHARE: Measure = { value: fraction, off: 0 };
/** `off` gives NaN. */
export const WATER_TEMPERATURE: Measure = { value: waterTemperature, off: NaN };

/** What all the loops and equipment of one plant share. */
export class PlantRoom {
  readonly account = new Account();
  readonly timetable: Timetable;
  readonly memory: Memory;
  readonly ownParts: OwnParts;
  /** The length of the present step, s. */
  seconds = NaN;
  /** Undefined unless something in the plant depends on the weather. */
  outdoorAir: PlantOutdoors | undefined;

  constructor(building: unknown, memory: Memory, ownParts = new OwnParts('', new Map(), memory)) {
    this.ownParts = ownParts;
    this.timetable = new Timetable(building);
    this.memory = memory;
  }

  /** Call it during set-up: it gives the plant its weather inputs. */
  outdoors(): PlantOutdoors {
    return (this.outdoorAir ??= new PlantOutdoors());
  }
}
