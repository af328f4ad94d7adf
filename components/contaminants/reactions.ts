/** First-order reactions and radioactive decay, as entries of each zone's rate matrix. */
import { InputError, type DataPath } from '../../src/component/index.ts';
import { mapNamed } from '../building/names.ts';
import type { Names } from './names.ts';
import type { ContaminantParameters } from './schema.ts';

/** The product gains `rate`, 1/s, times the mass of the reactant. A loss is its own product. */
export interface Reaction {
  readonly reactant: number;
  readonly product: number;
  readonly rate: number;
  /** Everywhere, if absent. */
  readonly zones?: readonly number[];
}

/** Each atom that decays becomes one of its daughter, so masses scale with the molar masses. */
function decays({ species }: ContaminantParameters, root: DataPath, names: Names): Reaction[] {
  return mapNamed(species, [...root, 'species'], ({ decaysTo }, path, name) => {
    const reactant = names.speciesIndex(name, path);
    const { decay, molarMass } = names.species[reactant];
    const shares = [...decaysTo.values()].reduce((sum, share) => sum + share, 0);
    if (decaysTo.size > 0 && (decay === 0 || shares > 1 + 1e-9)) {
      const message = 'needs a halfLife, and shares that add up to at most 1.';
      throw new InputError(message, { path: [...path, 'decaysTo'] });
    }
    const daughters = mapNamed(decaysTo, [...path, 'decaysTo'], (share, where, daughter) => {
      const product = names.speciesIndex(daughter, where);
      const ratio = molarMass ? (names.species[product].molarMass ?? molarMass) / molarMass : 1;
      return { reactant, product, rate: decay * share * ratio };
    });
    return [{ reactant, product: reactant, rate: -decay }, ...daughters];
  }).flat();
}

export function resolveReactions(
  given: ContaminantParameters,
  root: DataPath,
  names: Names,
): Reaction[] {
  const reactions = mapNamed(given.reactions, [...root, 'reactions'], (it, path) => {
    const reactant = names.speciesIndex(it.of, [...path, 'of']);
    const zones = it.zones?.map((zone, i) => names.zone(zone, [...path, 'zones', i]));
    const products = mapNamed(it.produces, [...path, 'produces'], (rate, where, name) => {
      if (name === it.of) throw new InputError('a species cannot produce itself.', { path: where });
      return { reactant, product: names.speciesIndex(name, where), rate, zones };
    });
    return [{ reactant, product: reactant, rate: -it.loss, zones }, ...products];
  });
  return [...decays(given, root, names), ...reactions.flat()].filter(({ rate }) => rate !== 0);
}
