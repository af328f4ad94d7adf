/** Users' files run with no check of their types, so all that their functions return is checked here. */
import { inspect, types } from 'node:util';
import type { PhaseResult, PortDescription, PortTotal, StepStatus, Traits } from './contract.ts';
import type { Model } from './define.ts';
import { RunError } from './errors.ts';
import { suggest } from './spelling.ts';
import { COMBINATIONS } from './totals.ts';
import { ambiguityOf } from './units.ts';

type Fields = Readonly<Record<string, unknown>>;

/** In every message about a promise, so that `check` knows one from any host. */
export const NOT_ASYNC = 'must not be async';

const STATUSES = ['ok', 'retrySmaller', 'terminate'];
const KINDS = ['input', 'gather', 'output', 'exchanger', 'store', 'ledger'];
const RESULT_KEYS = ['values', 'metrics', 'tables', 'notes', 'busySeconds'];
const TRAIT_TYPES: Readonly<Record<string, string>> = {
  canRepeat: 'boolean',
  canSerialize: 'boolean',
  canVaryStep: 'boolean',
  fixedStep: 'number',
  largestStep: 'number',
  needsSizing: 'boolean',
  sizingPeriods: 'object',
  year: 'number',
  remembersStart: 'boolean',
  sitsOutWarmup: 'boolean',
  stateless: 'boolean',
  settlesStart: 'boolean',
  findsEvents: 'boolean',
} satisfies Record<keyof Traits, string>;

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Fields | undefined)?.then === 'function';
}

/** Nothing but `inspect` tells without waiting. */
function isFulfilled(promise: PromiseLike<unknown>): boolean {
  return types.isPromise(promise) && !/<pending>|<rejected>/.test(inspect(promise, { depth: 0 }));
}

function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !(Symbol.iterator in value);
}

function shown(value: unknown): string {
  return inspect(value, {
    depth: 0,
    breakLength: Infinity,
    maxArrayLength: 3,
    maxStringLength: 40,
  });
}

function asyncFault(call: string): string {
  const remedy = 'Do the waiting in `prepare`, or make it a program of its own.';
  return `its ${call} ${NOT_ASYNC}, as nothing waits for it. ${remedy}`;
}

function refusePromise(call: string, value: unknown): void {
  if (!isPromise(value)) return;
  // Its rejection would end the process before this error is shown.
  value.then(undefined, () => undefined);
  throw new RunError(asyncFault(call));
}

function isBytes(value: unknown): value is ArrayLike<number> {
  if (types.isUint8Array(value)) return true;
  const isList = Array.isArray(value) || types.isTypedArray(value);
  return isList && Array.from(value as ArrayLike<number>).every((item) => item === (item & 255));
}

/** Of a metric, which may leave its rules out, or of a port's total, which may not. */
function checkRules(name: string, total: Partial<PortTotal>, areNeeded: boolean): void {
  for (const key of ['overTime', 'overComponents'] as const) {
    const rule = total[key];
    if (rule === undefined ? !areNeeded : COMBINATIONS.includes(rule)) continue;
    const choice = `must be one of ${COMBINATIONS.join(', ')}, not ${shown(rule)}`;
    throw new RunError(`the ${key} of its metric "${name}" ${choice}.`);
  }
}

function isTotal(value: PortTotal | undefined): boolean {
  return typeof value?.name === 'string' && typeof value.unit === 'string';
}

function portFault(port: PortDescription): string | undefined {
  const { kind, unit, labels, wrapsAt = 1, min = -Infinity, max = Infinity, share } = port;
  if (!KINDS.includes(kind)) return 'must come from input(), output() or their like';
  if (typeof unit !== 'string') return `must have a unit such as 'W', not ${shown(unit)}`;
  if (!Array.isArray(labels)) return `must have a list of labels, not ${shown(labels)}`;
  if (!(wrapsAt > 0 && wrapsAt < Infinity) || typeof wrapsAt !== 'number')
    return `must wrap at a full turn such as 360, not at ${shown(wrapsAt)}`;
  if (!(min <= max)) return `must have numbers min ≤ max, not ${shown(min)} and ${shown(max)}`;
  if (share !== undefined && share !== 'mass' && share !== 'volume')
    return `must be a share by 'mass' or by 'volume', not ${shown(share)}`;
  const { totals = [] } = port;
  if (!Array.isArray(totals) || !totals.every(isTotal))
    return 'must have a list of totals, each with a name and a unit';
  return undefined;
}

/**
 * What cannot have given a right result is refused. What may have is a warning, and a stray value,
 * as from `step: () => (out[0] = 1)`, means nothing.
 */
export class Returns {
  private readonly report: (message: string) => void;

  constructor(warn: (message: string) => void) {
    this.report = warn;
  }

  ports(value: unknown): PortDescription[] {
    refusePromise('ports', value);
    if (typeof value !== 'object' || value === null) {
      throw new RunError(`its ports must return ports by name, not ${shown(value)}.`);
    }
    return Object.entries(value).map(([name, spec]) => {
      const unstated = spec?.unit === undefined && { unit: '1', unstatedUnit: true };
      const port: PortDescription = { ...spec, ...unstated, name };
      const fault = portFault(port);
      if (fault) throw new RunError(`its port "${name}" ${fault}.`);
      for (const total of port.totals ?? []) checkRules(total.name, total, true);
      const doubt = ambiguityOf(port.unit);
      if (doubt) this.warn(`the port "${name}": ${doubt}`);
      if ([undefined, 'end', 'mean'].includes(port.timing)) return port;
      this.warn(`the port "${name}" counts as a mean. Its timing must be 'end' or 'mean'.`);
      return { ...port, timing: undefined };
    });
  }

  traits(value: unknown): Partial<Traits> {
    refusePromise('traits', value);
    if (!isRecord(value)) return {};
    this.warnOfStrangers('traits', value, Object.keys(TRAIT_TYPES));
    for (const [key, trait] of Object.entries(value)) {
      const wanted = TRAIT_TYPES[key];
      if (wanted && trait !== undefined && typeof trait !== wanted)
        this.warn(`its trait ${key} must be of the type ${wanted}, not ${shown(trait)}.`);
    }
    return value;
  }

  reads(value: unknown): readonly string[] {
    refusePromise('reads', value);
    if (Array.isArray(value) && value.every((key) => typeof key === 'string')) return value;
    const rule = "must return a list of keys, such as ['zones.*.lights']";
    throw new RunError(`its reads ${rule}, not ${shown(value)}.`);
  }

  model(value: unknown): Model {
    refusePromise('create', value);
    if (typeof (value as Fields | undefined)?.step === 'function') return value as Model;
    throw new RunError(`its create must return an object with a step, not ${shown(value)}.`);
  }

  /** Of `step`. */
  status(value: unknown): StepStatus {
    if (typeof value !== 'string') this.finished('step', value);
    else if (STATUSES.includes(value)) return value as StepStatus;
    else this.warn(`its step returns text that is no status. ${suggest(value, STATUSES)}`);
    return 'ok';
  }

  /** Of a call whose work the very next one needs. An async function with no `await` has done it. */
  finished(call: string, value: unknown): void {
    if (isPromise(value) && !isFulfilled(value)) refusePromise(call, value);
    this.nothing(call, value);
  }

  /** Of a call that may have left only a log to write. */
  nothing(call: string, value: unknown): void {
    if (typeof value !== 'object') return;
    if (isPromise(value)) this.warn(asyncFault(call));
    if (types.isGeneratorObject(value)) {
      throw new RunError(`its ${call} must not be a generator, as nothing would run it.`);
    }
  }

  /** In seconds, or Infinity if there is none. */
  nextEvent(value: unknown): number {
    const time = Number(value ?? Infinity);
    if (!Number.isNaN(time)) return time;
    refusePromise('nextEvent', value);
    const rule = 'must return a time in seconds, or undefined if there is none';
    throw new RunError(`its nextEvent ${rule}, not ${shown(value)}.`);
  }

  result(value: unknown): PhaseResult {
    this.nothing('endPhase', value);
    if (!isRecord(value) || isPromise(value)) return {};
    this.warnOfStrangers('endPhase', value, RESULT_KEYS);
    const { values, metrics, tables, notes } = value as PhaseResult;
    for (const [name, metric] of Object.entries(metrics ?? {})) {
      if (typeof metric?.value !== 'number' || typeof metric.unit !== 'string')
        throw new RunError(`its metric "${name}" must be like { value: 2.5, unit: 'kWh' }.`);
      checkRules(name, metric, false);
    }
    for (const [name, table] of Object.entries(tables ?? {})) {
      if (Array.isArray(table?.columns) && Array.isArray(table.rows)) continue;
      throw new RunError(`its table "${name}" must have a title, and lists of columns and rows.`);
    }
    for (const [name, vector] of Object.entries(values ?? {})) {
      if (Array.isArray(vector) || types.isTypedArray(vector)) continue;
      this.warn(`its value "${name}" must be a list of numbers, or no other host can take it.`);
    }
    return typeof notes === 'string' ? { ...value, notes: [notes] } : value;
  }

  /** Of `saveState`. Undefined if it is not bytes, which harms no run that never loads them. */
  bytes(value: unknown): Uint8Array | undefined {
    const given = value ?? [];
    if (isBytes(given)) return types.isUint8Array(given) ? given : Uint8Array.from(given);
    const rule = 'its saveState must return a Uint8Array, or the state cannot be loaded.';
    this.warn(isPromise(value) ? asyncFault('saveState') : rule);
    return undefined;
  }

  private warnOfStrangers(call: string, value: Fields, known: readonly string[]): void {
    for (const key of Object.keys(value).filter((own) => !known.includes(own))) {
      this.warn(`its ${call} returns "${key}", which nothing reads. ${suggest(key, known)}`);
    }
  }

  private warn(message: string): void {
    this.report(message[0].toUpperCase() + message.slice(1));
  }
}
