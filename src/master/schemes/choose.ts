import { resolve } from 'node:path';
import { InputError } from '../../component/errors.ts';
import { suggest } from '../../component/spelling.ts';
import type { Scenario } from '../../scenario/load.ts';
import { isModuleName } from '../../scenario/user-module.ts';
import { valueAt } from '../../scenario/tree.ts';
import type { WarningLog } from '../accounts/warnings.ts';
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

interface ChosenScheme {
  readonly scheme: Scheme;
  /** A name for it that means the same from any folder. */
  readonly anchored: string;
}

export async function findScheme({ settings, origins }: Scenario): Promise<ChosenScheme> {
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

/** Refuses a scheme that some component cannot serve. One that nobody named gives way instead. */
export function fitScheme(
  asked: ChosenScheme,
  { data }: Scenario,
  { looped }: Network,
  warnings: WarningLog,
): ChosenScheme {
  const unfit = [...looped].find((task) => !task.instance.description.traits.canRepeat);
  if (!asked.scheme.repeats || !unfit) return asked;
  const fault = `${asked.scheme.name} repeats steps, which ${unfit.member.role} cannot do.`;
  if (valueAt(data, PATH) === undefined) {
    warnings.add(`The scheme is ${gaussSeidel.name}: ${fault} Name one to choose for yourself.`);
    return { scheme: gaussSeidel, anchored: gaussSeidel.name };
  }
  const fit = SCHEMES.filter(({ repeats }) => !repeats).map(({ name }) => name);
  throw new InputError(`${fault} Use one of ${fit.join(', ')}.`, { path: PATH });
}
