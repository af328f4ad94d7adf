import { z } from 'zod';
import { raiseDoubts, type Doubt } from './doubts.ts';
import { InputError, type DataPath, type Problem } from './errors.ts';
import {
  isPlausible,
  shownUnit,
  suggestUnits,
  wordImplausible,
  type Plausible,
} from './plausible.ts';
import { suggest } from './spelling.ts';
import { parseQuantity } from './units.ts';

export interface Bounds {
  readonly above?: number;
  readonly min?: number;
  readonly max?: number;
  /** A legal value outside this range gets a warning, which suggests the unit that was meant. */
  readonly plausible?: Plausible;
}

function brokenBound(value: number, { above, min, max }: Bounds): string | undefined {
  if (!Number.isFinite(value)) return 'finite';
  if (above !== undefined && value <= above) return `above ${above}`;
  if (min !== undefined && value < min) return `at least ${min}`;
  if (max !== undefined && value > max) return `at most ${max}`;
  return undefined;
}

/**
 * Zod tells where a value lies only in an issue. So a parse that meets an implausible value is done
 * once more, with such values as issues. This is the parse that is under way.
 */
let pass = { locates: false, hasDoubts: false };

/** A refused number may be right in another unit, as a share of 80 is in per cent. */
function refusal(given: number | string, rule: string, unit: string, bounds: Bounds): InputError {
  const range = { min: bounds.min ?? bounds.above, max: bounds.max, ...bounds.plausible };
  const isFarAbove =
    typeof given === 'number' && given > (unit === '1' ? 2 : 1) * (bounds.max ?? Infinity);
  const remedy = isFarAbove ? suggestUnits(given, unit, range) : '';
  return new InputError(`must be ${rule}${shownUnit(unit)}, not ${given}. ${remedy}`.trim());
}

/** Every run builds hundreds of quantities, so they share what they can. */
const NUMBER_OR_TEXT = [z.number(), z.string()] as const;

/**
 * A number in `unit`, or text with any unit that converts to it. Use `1` for a pure number and
 * `deltaK` for a temperature difference.
 */
export function quantity(unit: string, bounds: Bounds = {}): z.ZodType<number, number | string> {
  const { above, min, max, plausible } = bounds;
  const limits = { exclusiveMinimum: above, minimum: min, maximum: max, plausible };
  return z
    .union(NUMBER_OR_TEXT)
    .register(z.globalRegistry, { unit, ...limits })
    .transform((given, context) => {
      try {
        const value = typeof given === 'number' ? given : parseQuantity(given, unit);
        const rule = brokenBound(value, bounds);
        if (rule) throw refusal(given, rule, unit, bounds);
        if (!plausible || isPlausible(value, unit, plausible)) return value;
        pass.hasDoubts = true;
        if (pass.locates) {
          const message = wordImplausible(given, value, unit, plausible);
          context.issues.push({ code: 'custom', message, input: given, params: { isDoubt: true } });
        }
        return value;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        context.issues.push({ code: 'custom', message: error.message, input: given });
        return z.NEVER;
      }
    });
}

/** Text that `parse` reads. If that gives undefined, the error quotes the text before `fault`. */
export function parsedText<Value>(
  parse: (text: string) => Value | undefined,
  fault: string,
): z.ZodType<Value, string> {
  return z.string().transform((text, context) => {
    const value = parse(text);
    if (value !== undefined) return value;
    context.issues.push({ code: 'custom', message: `"${text}" ${fault}`, input: text });
    return z.NEVER;
  });
}

/** The name of a file that the master reads and ships. Get its bytes from `readFile`. */
export function file(): z.ZodString {
  return z.string().min(1).meta({ format: 'file' });
}

/** False only if no part of a schema has a `format`, as a file has. Far quicker than `jsonSchemaOf`. */
export function mayTakeFiles(schema: z.ZodType): boolean {
  const parts = new Set<unknown>([schema]);
  for (const part of parts as Set<z.ZodType>) {
    const { def } = part._zod;
    if (def.type === 'lazy' || z.globalRegistry.get(part)?.format) return true;
    const fields = 'shape' in def ? Object.values(def.shape as z.ZodRawShape) : [];
    for (const inner of [...fields, ...Object.values(def).flat()]) {
      if (inner instanceof z.ZodType) parts.add(inner);
    }
  }
  return false;
}

/** What a schema accepts, as JSON Schema with the keywords `unit`, `plausible` and `format: file`. */
export function jsonSchemaOf(schema: z.ZodType): Record<string, unknown> {
  return z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
    // zod leaves out the default of a schema that transforms, as every quantity does.
    override({ zodSchema, jsonSchema }) {
      const { def } = zodSchema._zod;
      if (def.type !== 'default') return;
      const isPlain = [def.defaultValue].flat().every((value) => typeof value !== 'object');
      if (isPlain) jsonSchema.default = def.defaultValue;
    },
  });
}

const TYPE_WORDS: Readonly<Record<string, string>> = {
  object: 'a set of keys',
  record: 'a set of keys',
  array: 'a list',
  tuple: 'a list',
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

function show(value: unknown): string {
  if (value === null) return 'empty';
  if (typeof value === 'object') return TYPE_WORDS[Array.isArray(value) ? 'array' : 'object'];
  return typeof value === 'string' ? `"${value}"` : String(value);
}

function wrongType(expected: readonly string[], given: unknown): string {
  const wanted = [...new Set(expected.map((type) => TYPE_WORDS[type] ?? type))].join(' or ');
  return given === undefined
    ? `is missing. Add it, as ${wanted}.`
    : `must be ${wanted}, not ${show(given)}.`;
}

/** Words for zod's own issues. Unknown keys get one line each, which `toProblems` splits. */
function explain(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return wrongType([issue.expected], issue.input);
    case 'invalid_value':
      return issue.input === undefined
        ? `is missing. ${suggest('', issue.values.map(String))}`
        : `${show(issue.input)} is not allowed. ${suggest(String(issue.input), issue.values.map(String))}`;
    case 'invalid_union': {
      const { discriminator, options } = issue as { discriminator?: string; options?: unknown[] };
      if (!discriminator || !options) return undefined;
      const given = (issue.input as Record<string, unknown>)[discriminator];
      const fault = given === undefined ? 'is missing' : `${show(given)} is not allowed`;
      return `${fault}. ${suggest(String(given ?? ''), options.map(String))}`;
    }
    case 'unrecognized_keys': {
      const known = Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {});
      const remedy = (key: string): string => (known.length ? suggest(key, known) : 'Remove it.');
      return issue.keys.map((key) => `unknown key. ${remedy(key)}`).join('\n');
    }
    default:
      return undefined;
  }
}

function rootTypes(issues: readonly z.core.$ZodIssue[]): string[] | undefined {
  const [issue] = issues;
  if (issues.length !== 1 || issue.path.length > 0) return undefined;
  if (issue.code === 'invalid_type') return [issue.expected];
  if (issue.code === 'invalid_value' && typeof issue.input !== typeof issue.values[0]) {
    return issue.values.map(show);
  }
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return undefined;
  const types = issue.errors.map(rootTypes);
  return types.every((type) => type !== undefined) ? types.flat() : undefined;
}

function toProblems(issue: z.core.$ZodIssue, base: DataPath): Problem[] {
  const path = [...base, ...(issue.path as DataPath)];
  if (issue.code === 'unrecognized_keys') {
    const messages = issue.message.split('\n');
    return issue.keys.map((key, i) => ({ message: messages[i], path: [...path, key] }));
  }
  if (issue.code === 'invalid_key') return issue.issues.flatMap((inner) => toProblems(inner, path));
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) {
    return [{ message: issue.message, path }];
  }
  // Of a union's forms, the user meant the one of the right type with the fewest faults.
  const [nearest] = issue.errors
    .filter((form) => rootTypes(form) === undefined)
    .map((form) => form.flatMap((inner) => toProblems(inner, path)))
    .sort((a, b) => a.length - b.length);
  const types = issue.errors.flatMap((form) => rootTypes(form) ?? []);
  return nearest ?? [{ message: wrongType(types, issue.input), path }];
}

/** Undefined if any issue is a true fault, which marks a form of a union that was not meant. */
function toDoubts(issues: readonly z.core.$ZodIssue[], base: DataPath): Doubt[] | undefined {
  const found = issues.map((issue) => {
    const path = [...base, ...(issue.path as DataPath)];
    if (issue.code === 'custom' && issue.params?.isDoubt) return [{ path, message: issue.message }];
    if (issue.code !== 'invalid_union') return undefined;
    return issue.errors.map((form) => toDoubts(form, path)).find(Boolean);
  });
  return found.every((doubts) => doubts !== undefined) ? found.flat() : undefined;
}

function parseOnce<Output>(
  schema: z.ZodType<Output>,
  data: unknown,
  locates: boolean,
): z.ZodSafeParseResult<Output> & { hasDoubts: boolean } {
  const outer = pass;
  pass = { locates, hasDoubts: false };
  try {
    // Compiling a schema costs more than the one parse that it would speed up.
    const result = schema.safeParse(data, { error: explain, reportInput: true, jitless: true });
    return Object.assign(result, { hasDoubts: pass.hasDoubts });
  } finally {
    pass = outer;
  }
}

const MOST_PROBLEMS = 10;

/**
 * Checks `data`, which lies at `path`. Throws an InputError that lists what is wrong, and
 * warns of what is implausible.
 */
export function parseInput<Output>(
  schema: z.ZodType<Output>,
  data: unknown,
  path: DataPath,
): Output {
  const result = parseOnce(schema, data, false);
  if (result.success) {
    const issues = result.hasDoubts ? parseOnce(schema, data, true).error?.issues : undefined;
    for (const issue of issues ?? []) raiseDoubts(toDoubts([issue], path) ?? []);
    return result.data;
  }
  const problems = result.error.issues.flatMap((issue) => toProblems(issue, path));
  const hidden = problems.splice(MOST_PROBLEMS).length;
  throw new InputError(hidden ? [...problems, { message: `and ${hidden} more.` }] : problems);
}
