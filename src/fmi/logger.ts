/** The C callbacks through which an FMU logs. */
import koffi from 'koffi';

export type FmuLog = (status: number, message: string) => void;

/**
 * FMI 2 logs like printf, and koffi has no variadic callbacks. Where C passes variadic arguments
 * just as it does fixed ones, a callback can declare more than it gets and take what the format names.
 */
const READS_ARGUMENTS =
  process.platform === 'linux' || (process.platform === 'darwin' && process.arch === 'x64');
const SPARE = READS_ARGUMENTS ? 8 : 0;
const CONVERSION = /%[-+ #0]*[\d.]*(?:hh|h|(ll|l|z|j|t))?(.)/g;

const FMI2_LOGGER = koffi.proto('void', [
  ...['void *', 'void *', 'int', 'void *', 'str'],
  ...Array<string>(SPARE).fill('void *'),
  ...Array<string>(SPARE).fill('double'),
]);
const FMI3_LOGGER = koffi.proto('void', ['void *', 'int', 'void *', 'str']);

function format(template: string, words: (bigint | null)[], reals: number[]): string {
  return template.replace(CONVERSION, (whole, isLong: string | undefined, letter: string) => {
    if (letter === '%') return '%';
    if (/[efg]/i.test(letter)) return String(reals.shift() ?? whole);
    // After a conversion that is not understood, no later word can be trusted as a pointer.
    if (!/[diuxpcs]/i.test(letter)) words.length = 0;
    const word = words.shift();
    if (word === undefined) return whole;
    if (letter === 's') return word === null ? '' : String(koffi.decode(word, 'char', -1));
    const value = BigInt.asIntN(isLong ? 64 : 32, word ?? 0n);
    return letter === 'c' ? String.fromCharCode(Number(value)) : String(value);
  });
}

/** Returns the callback's address, to be freed with `koffi.unregister`. */
export function registerLogger(version: 2 | 3, log: FmuLog): bigint {
  if (version === 3) {
    const callback = (...[, status, , message]: [unknown, number, unknown, string | null]): void =>
      log(status, message ?? '');
    return koffi.register(callback, koffi.pointer(FMI3_LOGGER));
  }
  const callback = (...given: unknown[]): void => {
    const [, , status, , template, ...rest] = given;
    const [words, reals] = [rest.slice(0, SPARE) as bigint[], rest.slice(SPARE) as number[]];
    log(status as number, format(String(template ?? ''), words, reals));
  };
  return koffi.register(callback, koffi.pointer(FMI2_LOGGER));
}
