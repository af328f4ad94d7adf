import { resolve } from 'node:path';
import { InputError } from '../../component/errors.ts';
import { suggest } from '../../component/spelling.ts';
import type { Scenario } from '../../scenario/load.ts';
import { isModuleName } from '../../scenario/user-module.ts';
import type { Network } from '../network/network.ts';
import { dufortFrankel } from './dufort-frankel.ts';
import { loadScheme } from './from-file.ts';
import { gaussSeidel } from './gauss-seidel.ts';
import { iterative } from './iterative.ts';
import { jacobi } from './jacobi.ts';
import type { Scheme } from './scheme.ts';

const SCHEMES = [jacobi, gaussSeidel, dufortFrankel, iterative];
export const SCHEME_NAMES = SCHEMES.map(({ name }) => name);
const PATH = ['coupling', 'scheme'];

/** The scenario's scheme, with a name for it that means the same from any folder. */
export async function findScheme({
  settings,
  origins,
}: Scenario): Promise<{ scheme: Scheme; anchored: string }> {
  const name = settings.coupling.scheme;
  if (isModuleName(name)) {
    const path = resolve(origins.layerOf(PATH).folder, name);
    const scheme = await loadScheme(path).catch((error: unknown) => {
      throw origins.place(error, () => PATH);
    });
    return { scheme, anchored: path };
  }
  const scheme = SCHEMES.find((candidate) => candidate.name === name);
  if (scheme) return { scheme, anchored: name };
  const remedy = suggest(name, SCHEME_NAMES);
  throw new InputError(`there is no scheme "${name}". ${remedy}`, { path: PATH });
}

/** Refuses a scheme that some component cannot serve, naming those that it can. */
export function checkScheme(scheme: Scheme, { looped }: Network): void {
  const unfit = [...looped].find((task) => !task.instance.description.traits.canRepeat);
  if (!scheme.repeats || !unfit) return;
  const fit = SCHEMES.filter(({ repeats }) => !repeats).map(({ name }) => name);
  const fault = `${scheme.name} repeats steps, which ${unfit.member.role} cannot do.`;
  throw new InputError(`${fault} Use one of ${fit.join(', ')}.`, { path: PATH });
}
