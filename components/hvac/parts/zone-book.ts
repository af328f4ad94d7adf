import { InputError, type DataPath, type Memory } from '../../../src/component/index.ts';
import type { Building } from '../../building/description/building.ts';
import { lookUp } from '../../building/names.ts';
import { OUTDOORS } from '../../building/ports/ports.ts';
import type { Zone } from '../../building/description/zones.ts';
import type { Air } from '../air/air.ts';
import { Setting } from './readings.ts';
import { ZoneAir } from './zone-air.ts';
import { ZoneControl } from './zone-control.ts';

/** A zone that a system supplies. */
export interface ServedZone {
  readonly described: Zone;
  readonly air: ZoneAir;
  /** The zone through which its air returns, if any. */
  readonly plenum: ZoneAir | undefined;
}

export interface Thermostat extends ServedZone {
  readonly control: ZoneControl;
}

/** The zones that the systems touch, each once, and the values that they need from other components. */
export class ZoneBook {
  readonly airs = new Map<string, ZoneAir>();
  readonly thermostats = new Map<string, Thermostat>();
  /** Takes what ducts lose outside. */
  readonly outdoors = new ZoneAir(OUTDOORS);
  /** Concentrations by `zone/species`, and driven set points by loop. */
  readonly sensors = new Map<string, Setting>();
  readonly supplySetPoints = new Map<string, Setting>();
  private readonly building: Building;
  private readonly byName: ReadonlyMap<string, Zone>;
  private readonly memory: Memory;

  constructor(building: Building, memory: Memory) {
    this.building = building;
    this.byName = new Map(building.zones.map((zone) => [zone.name, zone]));
    this.memory = memory;
  }

  /** The air of the zone, or of the outdoors, that is named at `path`. */
  surroundings(name: string, path: DataPath): ZoneAir {
    return name === OUTDOORS ? this.outdoors : this.airOf(lookUp(this.byName, 'zone', name, path));
  }

  serve(name: string, path: DataPath): ServedZone {
    const described = lookUp(this.byName, 'zone', name, path);
    const through = this.building.zones[described.returnZone];
    const air = this.airOf(described);
    return { described, air, plenum: through === described ? undefined : this.airOf(through) };
  }

  control(name: string, path: DataPath): Thermostat {
    const { described, air, plenum } = this.serve(name, path);
    if (!described.thermostat) {
      throw new InputError(`zone "${name}" has no thermostat. Give it one in the building.`, {
        path,
      });
    }
    // A spread would give each its own hidden class, and slow the loops over them.
    const thermostat = this.thermostats.get(name) ?? {
      described,
      air,
      plenum,
      control: new ZoneControl(this.memory.within('zone', name)),
    };
    this.thermostats.set(name, thermostat);
    return thermostat;
  }

  openOutdoors({ temperature, humidityRatio }: Air): void {
    this.outdoors.open(temperature, humidityRatio);
  }

  sensor(zone: string, species: string): Setting {
    const label = `${zone}/${species}`;
    const sensor = this.sensors.get(label) ?? new Setting();
    this.sensors.set(label, sensor);
    return sensor;
  }

  private airOf({ name }: Zone): ZoneAir {
    const air = this.airs.get(name) ?? new ZoneAir(name);
    this.airs.set(name, air);
    return air;
  }
}
