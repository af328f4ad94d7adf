/** Reads the `sources` of the parameters into their laws. */
import { InputError, type DataPath } from '../../src/component/index.ts';
import type { Names } from './names.ts';
import type { SpeciesAmount, SourceInput } from './schema.ts';
import * as laws from './source-laws.ts';

export interface ZoneSource {
  readonly name: string;
  readonly zone: number;
  readonly species: number;
  readonly level: number;
  readonly law: laws.LawMaker;
}

function lawOf(given: SourceInput, path: DataPath, names: Names, index: number): laws.LawMaker {
  const species = names.species[index];
  const { multiplier } = given;
  const rateOf = ({ rate, area }: { rate: SpeciesAmount; area?: number }): number =>
    multiplier *
    (area ?? 1) *
    species.mass(rate, [...path, 'rate'], area === undefined ? 's' : 'm2 s');
  const massOf = (amount: SpeciesAmount, key: string): number =>
    multiplier * species.mass(amount, [...path, key]);
  switch (given.type) {
    case 'constant':
      return laws.constant(rateOf(given), multiplier * given.removal);
    case 'cutOff': {
      const cutOff = species.level(given.cutOff, [...path, 'cutOff'], true);
      if (cutOff === 0) throw new InputError('must be above 0.', { path: [...path, 'cutOff'] });
      return laws.constant(rateOf(given), rateOf(given) / cutOff);
    }
    case 'pressureDriven':
      return laws.pressureDriven(rateOf(given), given.exponent);
    case 'decaying':
      return laws.ageing(laws.exponentialDecay(rateOf(given), given.timeConstant));
    case 'powerLaw':
      return laws.ageing(laws.powerLawDecay(rateOf(given), given.after, given.exponent));
    case 'peak':
      return laws.ageing(laws.peak(rateOf(given), given.at, given.width));
    case 'burst':
      return laws.ageing(laws.burst(massOf(given.amount, 'amount')));
    case 'loss':
      return laws.removal('airMass', multiplier * given.rate);
    case 'airCleaner':
      return laws.removal('density', multiplier * given.flow * given.efficiency);
    case 'deposition':
      return laws.reservoir({
        volumeFlow: multiplier * given.velocity * given.area,
        massFlow: 0,
        release: given.resuspension?.rate ?? 0,
        releaseLevel: names.level(given.resuspension ?? {}, [...path, 'resuspension']),
        initialLoad: massOf(given.initialLoad, 'initialLoad'),
      });
    case 'sorption':
      return laws.reservoir({
        volumeFlow: 0,
        massFlow: multiplier * given.transfer,
        release: given.transfer / given.capacity,
        releaseLevel: names.level(given, path),
        initialLoad: massOf(given.initialLoad, 'initialLoad'),
      });
  }
}

/** A source that names several zones is in each of them in full. */
export function resolveSource(given: SourceInput, path: DataPath, names: Names): ZoneSource[] {
  const species = names.speciesIndex(given.species, [...path, 'species']);
  const [law, level] = [lawOf(given, path, names, species), names.level(given, path)];
  return [given.zone].flat().map((zone) => ({
    name: String(path.at(-1)),
    zone: names.zone(zone, [...path, 'zone']),
    species,
    level,
    law,
  }));
}
