import { InputError, type DataPath } from '../component/errors.ts';
import { LIMITS } from '../component/limits.ts';
import { suggest } from '../component/spelling.ts';
import type { Origins } from './origins.ts';
import { tooLarge } from './size.ts';
import { mapStrings, type Tree } from './tree.ts';

const REFERENCE = /\$(\$?)\{([^{}]*)\}/g;
const ALONE = /^\$\{([^{}]*)\}$/;

/** A scenario's named values, which may refer to each other. */
export class Parameters {
  private readonly given: Tree;
  private readonly resolved = new Map<string, unknown>();
  /** The names being resolved, each for the one before. */
  private readonly chain: string[] = [];
  private insertedCharacters = 0;

  constructor(given: Tree) {
    this.given = given;
  }

  /**
   * Replaces each `${name}` in the data at `path`. A reference that stands alone keeps its value's
   * type; `$${` is a literal `${`.
   */
  substitute(data: unknown, path: DataPath, origins: Origins): unknown {
    try {
      return this.expandAll(data, path);
    } catch (error) {
      throw origins.place(error);
    }
  }

  /** Those that no substitution has asked for so far. */
  unused(): string[] {
    return Object.keys(this.given).filter((name) => !this.resolved.has(name));
  }

  private expandAll(data: unknown, path: DataPath): unknown {
    return mapStrings(data, (text, at) => this.expand(text, at), path);
  }

  private expand(text: string, path: DataPath): unknown {
    const alone = ALONE.exec(text);
    if (alone) return this.lookUp(alone[1], path);
    return text.replace(REFERENCE, (whole, escaped: string, name: string) =>
      escaped ? whole.slice(1) : this.textOf(name, path),
    );
  }

  private textOf(name: string, path: DataPath): string {
    const value = this.lookUp(name, path);
    if (typeof value === 'object') {
      throw new InputError(`"${name}" is not a single value, so it cannot stand in text.`, {
        path,
      });
    }
    const text = String(value);
    this.insertedCharacters += text.length;
    if (this.insertedCharacters <= LIMITS.characters) return text;
    throw new InputError(tooLarge('characters'), { path });
  }

  private lookUp(name: string, path: DataPath): unknown {
    if (this.resolved.has(name)) return this.resolved.get(name);
    if (!Object.hasOwn(this.given, name)) {
      const remedy = suggest(name, Object.keys(this.given));
      throw new InputError(`"${name}" is not under \`parameters\`. ${remedy}`, { path });
    }
    if (this.chain.includes(name) || this.chain.length >= LIMITS.chain) {
      const fault = `"${name}" refers to itself, or through more than ${LIMITS.chain} parameters.`;
      throw new InputError(`${fault} Give one of them a value.`, { path });
    }
    this.chain.push(name);
    this.resolved.set(name, this.expandAll(this.given[name], ['parameters', name]));
    this.chain.pop();
    return this.resolved.get(name);
  }
}

/** Protects text from being read as a reference when it is loaded again. */
export function escapeReferences(data: unknown): unknown {
  return mapStrings(data, (text) => text.replace(/\$\{[^{}]*\}/g, (reference) => `$${reference}`));
}
