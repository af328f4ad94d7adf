/**
 * The thread that owns the C callbacks through which FMUs log. koffi runs a callback on the thread
 * that registered it. On the master's, an FMU that logs from a thread of its own would wait for ever.
 */
import { parentPort, type MessagePort } from 'node:worker_threads';
import koffi from 'koffi';

export interface LogEntry {
  readonly status: number;
  readonly message: string;
}

/** Asks for a callback, which lasts until `port` closes. */
export interface LogRequest {
  readonly version: 2 | 3;
  readonly port: MessagePort;
  /** Takes the callback's address. */
  readonly address: BigInt64Array;
  /** Counts the entries that were posted to `port`. */
  readonly posted: Int32Array;
}

type FmuLog = (status: number, message: string) => void;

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
function registerLogger(version: 2 | 3, log: FmuLog): bigint {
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

parentPort?.on('message', ({ version, port, address, posted }: LogRequest) => {
  const callback = registerLogger(version, (status, message) => {
    port.postMessage({ status, message } satisfies LogEntry);
    Atomics.add(posted, 0, 1);
  });
  port.on('message', () => {}).on('close', () => koffi.unregister(callback));
  Atomics.store(address, 0, callback);
  Atomics.notify(address, 0);
});
