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

/** An exhaust fan, as the loop that makes up for its air sees it. */
export interface Exhaust {
  /** What it leaves the loop to make up in this step, kg/s. The loop may be on a night cycle. */
  draw(isCycling: boolean): number;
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
  readonly building: Building;
  private readonly exhausts = new Map<string, Exhaust[]>();
  private readonly supplied = new Set<string>();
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

  /** The list, which may still grow, of the fans in a zone whose air a loop makes up. */
  exhaustsOf(loop: string, zone: string): Exhaust[] {
    const key = JSON.stringify([loop, zone]);
    const fans = this.exhausts.get(key) ?? [];
    this.exhausts.set(key, fans);
    return fans;
  }

  /** Labels a zone's first supply by the zone, and any other by its loop too. */
  labelSupply(loop: string, zone: string): string {
    const label = this.supplied.has(zone) ? `${loop}/${zone}` : zone;
    this.supplied.add(zone);
    return label;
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
