import type { DataPath } from '../../src/component/index.ts';
import { lookUp } from '../building/names.ts';
import { MULTIPLIER, type ScheduleLibrary } from '../building/calendar/schedules.ts';
import type { Modulation } from './levels.ts';
import type { ModulationInput } from './schema.ts';
import type { Species } from './species.ts';

/** Turns the names in the parameters into indices, and collects the modulations that they use. */
export class Names {
  readonly modulations: Modulation[] = [];
  /** The labels of the `control` input. */
  readonly controls: string[] = [];
  readonly species: readonly Species[];
  private readonly zoneIndices: ReadonlyMap<string, number>;
  private readonly speciesIndices: ReadonlyMap<string, number>;
  private readonly schedules: ScheduleLibrary;

  constructor(zones: readonly string[], species: readonly Species[], schedules: ScheduleLibrary) {
    this.species = species;
    this.zoneIndices = new Map(zones.map((name, i) => [name, i]));
    this.speciesIndices = new Map(species.map(({ name }, i) => [name, i]));
    this.schedules = schedules;
  }

  zone(name: string, path: DataPath): number {
    return lookUp(this.zoneIndices, 'zone', name, path);
  }

  speciesIndex(name: string, path: DataPath): number {
    return lookUp(this.speciesIndices, 'species', name, path);
  }

  /** Where the value of this schedule and control will lie in `Levels.values`. */
  level(given: ModulationInput, path: DataPath): number {
    const schedule = this.schedules.resolve(given.schedule ?? 1, [...path, 'schedule'], MULTIPLIER);
    const control = given.control === undefined ? -1 : this.controlIndex(given.control);
    const known = this.modulations.findIndex(
      (it) => it.schedule === schedule && it.control === control,
    );
    return known >= 0 ? known : this.modulations.push({ schedule, control }) - 1;
  }

  private controlIndex(name: string): number {
    const known = this.controls.indexOf(name);
    return known >= 0 ? known : this.controls.push(name) - 1;
  }
}
