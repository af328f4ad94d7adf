import { InputError, suggest, type Source } from '../../src/component/index.ts';
import type { ContaminantPlan } from './plan.ts';

/** The place, among each zone's species, of what another component gives off. */
export function cellOfEmission({ role, attributes }: Source, plan: ContaminantPlan): number {
  const find = (key: 'zone' | 'species', names: readonly string[]): number => {
    const name = String(attributes[key]);
    if (names.includes(name)) return names.indexOf(name);
    const fault = `${role} has an emission for the ${key} "${name}", which is not defined here`;
    throw new InputError(`${fault}. ${suggest(name, names)}`, { path: ['parameters', 'species'] });
  };
  const species = plan.species.map(({ name }) => name);
  return find('zone', plan.zones) * species.length + find('species', species);
}
