import { rmSync } from 'node:fs';
import { join } from 'node:path';
import koffi, { type LibraryHandle } from 'koffi';
import { InputError, messageOf } from '../../component/errors.ts';
import { unpack } from '../format/archive.ts';
import type { Fmu } from '../format/fmu.ts';

export type Pointer = bigint | null;
export type NativeFunction<Result = number> = (...given: unknown[]) => Result;

/** A C program has 8 MiB on Linux, and koffi gives 2 unless it is asked before its first use. */
try {
  koffi.config({ sync_stack_size: 16 * 2 ** 20 });
} catch {
  // The program that embeds Stepwell has used koffi, and its choice stands.
}

/** An FMU's binary, loaded from a copy of its own, so that no two instances share its globals. */
export class Library {
  readonly resources: string;
  readonly fmu: Fmu;
  private readonly folder: string;
  private readonly handle: LibraryHandle;
  private readonly bound = new Map<string, NativeFunction<unknown>>();

  constructor(fmu: Fmu, binary: string) {
    this.fmu = fmu;
    this.folder = unpack(fmu.archive);
    this.resources = join(this.folder, 'resources');
    try {
      this.handle = koffi.load(join(this.folder, binary));
    } catch (error) {
      this.remove();
      const cause = messageOf(error).replace(this.folder, '');
      throw new InputError(`cannot use ${fmu.name}: its binary does not load (${cause}).`);
    }
  }

  /** A function by its name after `fmi2` or `fmi3`, with the C types of its parameters. */
  bind<Result = number>(name: string, parameters: string, result = 'int'): NativeFunction<Result> {
    const full = `fmi${this.fmu.description.version}${name}`;
    try {
      const native = this.bound.get(name) ?? this.handle.func(`${result} ${full}(${parameters})`);
      this.bound.set(name, native);
      return native as NativeFunction<Result>;
    } catch {
      throw new InputError(`cannot use ${this.fmu.name}: its binary lacks the function ${full}.`);
    }
  }

  has(name: string): boolean {
    try {
      return Boolean(this.handle.symbol(`fmi${this.fmu.description.version}${name}`));
    } catch {
      return false;
    }
  }

  close(): void {
    this.handle.unload();
    this.remove();
  }

  private remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
