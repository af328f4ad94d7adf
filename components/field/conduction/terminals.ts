import { InputError, warnOfIdleKeys, type DataPath } from '../../../src/component/index.ts';
import { readBuilding, type Building } from '../../building/description/building.ts';
import { lookUp, requireOneOf } from '../../building/names.ts';
import { OUTDOORS } from '../../building/ports/ports.ts';
import { filmOf } from '../materials.ts';
import type { EnvironmentInput } from './schema.ts';

/** A temperature that details share. With none of these keys it is the outdoor air's. */
export interface Terminal {
  readonly zone?: string;
  readonly multiplier?: number;
  readonly fixed?: number;
  /** The rise for each W/m² of sun on a surface, m²·K/W. */
  readonly sun?: { readonly surface: string; readonly rise: number };
}

export class Terminals {
  readonly list: Terminal[] = [];
  private readonly data: unknown;
  private building: Building | undefined;

  constructor(building: unknown) {
    this.data = building;
  }

  ofAir(name: string, path: DataPath): number {
    if (name === OUTDOORS) return this.indexOf({});
    const zones = new Map(this.buildingFor(path).zones.map((zone) => [zone.name, zone]));
    return this.indexOf({ zone: name, multiplier: lookUp(zones, 'zone', name, path).multiplier });
  }

  ofEnvironment(given: EnvironmentInput, path: DataPath): number {
    const { air, temperature, sunOn } = given;
    requireOneOf(given, ['air', 'temperature'], path);
    if (sunOn === undefined) {
      warnOfIdleKeys(path, ['solarAbsorptance'], 'without sunOn');
      return air === undefined
        ? this.indexOf({ fixed: temperature })
        : this.ofAir(air, [...path, 'air']);
    }
    const where = [...path, 'sunOn'];
    if (air !== OUTDOORS) throw new InputError('needs air: outdoors.', { path: where });
    const sunny = this.buildingFor(where).surfaces.filter(({ sun }) => sun);
    lookUp(new Map(sunny.map((it) => [it.name, it])), 'sunlit surface', sunOn, where);
    return this.indexOf({ sun: { surface: sunOn, rise: given.solarAbsorptance * filmOf(given) } });
  }

  private buildingFor(path: DataPath): Building {
    if (this.data === undefined)
      throw new InputError('needs a building. Give a temperature instead.', { path });
    return (this.building ??= readBuilding(this.data));
  }

  private indexOf(terminal: Terminal): number {
    const known = this.list.findIndex((it) => JSON.stringify(it) === JSON.stringify(terminal));
    return known >= 0 ? known : this.list.push(terminal) - 1;
  }
}
