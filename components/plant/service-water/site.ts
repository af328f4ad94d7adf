import type { DataPath, Memory } from '../../../src/component/index.ts';
import { ZoneContacts } from '../../building/zone-contacts.ts';
import { PlantRoom } from '../plant-room.ts';
import { Mains } from './mains.ts';

/** One of the plant's loops, as the taps and tanks on it see it. */
export class SupplyLoop {
  /** °C */
  temperature = NaN;
  /** In the present step: heat into its water, W, how that falls as it warms, W/K, and kg/s. */
  heat = 0;
  conductance = 0;
  massFlow = 0;
  /** kg/s */
  designFlow = 0;
}

/** What the heaters and taps of one component share. */
export class ServiceSite {
  readonly room: PlantRoom;
  readonly zones: ZoneContacts;
  readonly mains: Mains;
  readonly loops = new Map<string, SupplyLoop>();
  isSizing = false;
  /** Of the present step, Pa and °C. */
  pressure = NaN;
  outdoorTemperature = NaN;

  constructor(
    mains: ConstructorParameters<typeof Mains>[0],
    building: unknown,
    path: DataPath,
    memory: Memory,
  ) {
    this.room = new PlantRoom(building, memory);
    this.zones = new ZoneContacts(building);
    this.mains = new Mains(mains, this.room.timetable, path);
  }

  /** Adds a user with this design flow, kg/s. */
  drawOn(name: string, designFlow: number): SupplyLoop {
    const loop = this.loops.get(name) ?? new SupplyLoop();
    this.loops.set(name, loop);
    loop.designFlow += designFlow;
    return loop;
  }
}
