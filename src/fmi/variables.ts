/** An FMU's variables with the user's values applied, which fix the sizes of arrays. */
import { InputError, messageOf, type DataPath } from '../component/errors.ts';
import type { Assignment } from './stepping/running.ts';
import { LIMITS } from '../component/limits.ts';
import { suggest } from '../component/spelling.ts';
import { parseQuantity } from '../component/units.ts';
import {
  isNumeric,
  wholeRangeOf,
  type Variable,
  type VariableElement,
} from './format/model-description.ts';
import type { FmuSettings } from './schema.ts';
import { NO_UNIT, plainUnit } from './format/units.ts';

export function refuse(message: string, path: DataPath): never {
  throw new InputError(message, { path: ['parameters', ...path] });
}

/** A bare number is in the variable's own unit. */
function valueFor(variable: Variable, given: number | boolean | string): number | string {
  if (variable.type === 'String') return String(given);
  const item = variable.items?.get(String(given));
  if (item !== undefined) return item;
  const { name, scale, offset } = variable.unit ?? plainUnit('1');
  const value =
    typeof given === 'string' ? (parseQuantity(given, name) - offset) / scale : Number(given);
  const range = wholeRangeOf(variable.type);
  const min = Math.max(variable.min, range?.[0] ?? -Infinity);
  const max = Math.min(variable.max, range?.[1] ?? Infinity);
  if (range && !Number.isInteger(value)) throw new Error(`must be a whole number, not ${given}.`);
  if (!(value >= min)) throw new Error(`must be at least ${min}, not ${given}.`);
  if (value > max) throw new Error(`must be at most ${max}, not ${given}.`);
  return value;
}

export class Variables {
  readonly all: readonly Variable[];
  readonly assignments: readonly Assignment[];
  private readonly byName: ReadonlyMap<string, Variable>;

  constructor(all: readonly Variable[], given: FmuSettings['parameters']) {
    this.all = all;
    this.byName = new Map(
      all.flatMap((it) => [it.name, ...it.aliases].map((name) => [name, it] as const)),
    );
    this.assignments = Object.entries(given).map(([name, value]) => this.assign(name, value));
    for (const { variable, values } of this.assignments) {
      const { length } = this.labelsOf(variable);
      if (values.length === length) continue;
      refuse(`has ${length} values, not ${values.length}.`, ['parameters', variable.name]);
    }
  }

  /** The variable that has this name or alias. */
  named(text: string): Variable | undefined {
    return this.byName.get(text);
  }

  /** `''` for a scalar; for an array its indices from 1, such as `2,1`. */
  labelsOf({ name, dimensions }: Variable): string[] {
    const sizes = dimensions.map(({ size, reference }) => {
      const holder = this.all.find((variable) => variable.reference === reference);
      return holder ? this.startOf(holder, 0) : size;
    });
    if (!(sizes.reduce((product, size) => product * size, 1) <= LIMITS.fmuArrayLength)) {
      refuse(`the array "${name}" needs a size of at most ${LIMITS.fmuArrayLength}.`, []);
    }
    return sizes.reduce(
      (heads, size) =>
        heads.flatMap((head) =>
          Array.from({ length: size }, (_, i) => `${head && `${head},`}${i + 1}`),
        ),
      [''],
    );
  }

  startOf(variable: Variable, index: number): number {
    const assigned = this.assignments.find((assignment) => assignment.variable === variable);
    const values = assigned?.values ?? variable.start ?? [];
    return Number(values[index] ?? values[0] ?? 0);
  }

  /** The elements of a variable, or one of an array like `x[2]`. `unit` overrides the FMU's. */
  elements(text: string, path: DataPath, unit?: string): VariableElement[] {
    const [, stem = '', label] = (!this.byName.has(text) && /^(.*)\[([\d,]+)\]$/.exec(text)) || [];
    const variable = this.find(this.byName.has(stem) ? stem : text, path);
    if (!isNumeric(variable)) refuse(`"${text}" is a ${variable.type}, not a number.`, path);
    const labels = this.labelsOf(variable);
    const own = unit === undefined ? (variable.unit ?? NO_UNIT) : plainUnit(unit);
    const all = labels.map((_, index) => ({ variable, index, size: labels.length, unit: own }));
    if (label === undefined) return all;
    if (!labels.includes(label)) refuse(`"${stem}" has no element [${label}].`, path);
    return [all[labels.indexOf(label)]];
  }

  element(text: string, path: DataPath, unit?: string): VariableElement {
    const elements = this.elements(text, path, unit);
    if (elements.length === 1) return elements[0];
    return refuse(`"${text}" is an array. Name one element, like ${text}[1].`, path);
  }

  private find(name: string, path: DataPath): Variable {
    return (
      this.byName.get(name) ??
      refuse(`the FMU has no variable "${name}". ${suggest(name, this.byName.keys())}`, path)
    );
  }

  private assign(name: string, given: FmuSettings['parameters'][string]): Assignment {
    const path = ['parameters', name];
    const variable = this.find(name, path);
    if (!variable.start || ['Binary', 'Clock'].includes(variable.type)) {
      refuse('cannot be set. Only numbers and text with a start value can, and no constant.', path);
    }
    try {
      return { variable, values: [given].flat(2).map((value) => valueFor(variable, value)) };
    } catch (error) {
      return refuse(messageOf(error), path);
    }
  }
}
