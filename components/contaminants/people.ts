/** People who move between zones: what they give off, and what they are exposed to. */
import type { DataPath } from '../../src/component/index.ts';
import { OUTDOORS } from '../building/ports/ports.ts';
import { OUTSIDE_NODE } from './links.ts';
import type { Names } from './names.ts';
import type { PersonInput } from './schema.ts';
import type { SourceSurroundings } from './source-laws.ts';

export interface Person {
  readonly name: string;
  /** The level is the share of the time spent in the zone, which may be OUTSIDE. */
  readonly stays: readonly { readonly zone: number; readonly level: number }[];
  /** Rates are kg/s. */
  readonly emissions: readonly { species: number; rate: number; level: number }[];
  /** m³/s */
  readonly breathing: number | undefined;
}

export function resolvePerson(
  given: PersonInput,
  path: DataPath,
  name: string,
  names: Names,
): Person {
  return {
    name,
    stays: given.stays.map((stay, i) => ({
      zone:
        stay.zone === OUTDOORS
          ? OUTSIDE_NODE
          : names.zone(stay.zone, [...path, 'stays', i, 'zone']),
      level: names.level(stay, [...path, 'stays', i]),
    })),
    emissions: given.emits.map((it, i) => {
      const where = [...path, 'emits', i];
      const species = names.speciesIndex(it.species, [...where, 'species']);
      const rate = names.species[species].emission(it.rate, [...where, 'rate']);
      return { species, rate, level: names.level(it, where) };
    }),
    breathing: given.breathing,
  };
}

export class Occupants {
  /** For each person, the share of the step that is spent in one of the stays. */
  readonly presence: Float64Array;
  private readonly people: readonly Person[];
  private readonly around: SourceSurroundings;
  private readonly outdoor: Float64Array;

  /** `outdoor` holds the concentration of each species outside. */
  constructor(people: readonly Person[], around: SourceSurroundings, outdoor: Float64Array) {
    this.presence = new Float64Array(people.length);
    this.people = people;
    this.around = around;
    this.outdoor = outdoor;
  }

  emit(): void {
    const { levels, emission } = this.around;
    for (const { stays, emissions } of this.people) {
      for (const { species, rate, level } of emissions) {
        for (const stay of stays) {
          if (stay.zone === OUTSIDE_NODE) continue;
          const cell = stay.zone * this.outdoor.length + species;
          emission[cell] += rate * levels[level] * levels[stay.level];
        }
      }
    }
  }

  /** Writes the mean concentration around each person, by species; nothing counts while away. */
  expose(exposure: Float64Array): void {
    const { people, presence, outdoor } = this;
    const { levels, concentration } = this.around;
    const count = outdoor.length;
    for (let person = 0; person < people.length; person++) {
      presence[person] = 0;
      for (let s = 0; s < count; s++) exposure[person * count + s] = 0;
      for (const { zone, level } of people[person].stays) {
        presence[person] += levels[level];
        for (let s = 0; s < count; s++) {
          const here = zone === OUTSIDE_NODE ? outdoor[s] : concentration[zone * count + s];
          exposure[person * count + s] += levels[level] * here;
        }
      }
    }
  }
}
