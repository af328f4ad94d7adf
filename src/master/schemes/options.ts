import { InputError } from '../../component/errors.ts';
import { suggest } from '../../component/spelling.ts';
import type { WarningLog } from '../accounts/warnings.ts';
import type { Scheme, SchemeOptions } from './scheme.ts';

/** The scheme's defaults, with what `coupling.options` changes. */
export function optionsOf(
  { name, options: defaults }: Scheme,
  given: SchemeOptions | undefined,
  warnings: WarningLog,
): SchemeOptions {
  const entries = Object.entries(given ?? {});
  if (!defaults) {
    // No refusal, so that one scenario can be tried under several schemes.
    if (entries.length > 0) warnings.add(`coupling.options has no effect under ${name}.`);
    return {};
  }
  for (const [key, value] of entries) {
    const place = { path: ['coupling', 'options', key] };
    if (!Object.hasOwn(defaults, key)) {
      const remedy = suggest(key, Object.keys(defaults));
      throw new InputError(`${name} has no option "${key}". ${remedy}`, place);
    }
    const type = typeof defaults[key];
    if (typeof value !== type)
      throw new InputError(`must be a ${type}, such as ${defaults[key]}, not "${value}".`, place);
  }
  return { ...defaults, ...given };
}
