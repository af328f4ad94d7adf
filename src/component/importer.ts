import type { DataPath } from './errors.ts';

export interface ImportRequest {
  /** The file's absolute path, from which to look for the files that it names. */
  readonly path: string;
  /** How messages name it. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The absolute path of the file given with `--weather`, for the scenario to use. */
  readonly weather?: string;
  /** Whether the file's own HVAC is wanted, or ideal loads. Undefined leaves it to the format. */
  readonly hvac?: 'ideal' | 'file';
  /** How the scenario must write the path of a file that a component reads. */
  refer(absolutePath: string): string;
}

export interface Imported {
  /** A whole scenario, as plain data. */
  readonly scenario: Readonly<Record<string, unknown>>;
  /** What was left out or simplified and may change the results. */
  readonly warnings: readonly string[];
  /** What was left out and does not. */
  readonly notes: readonly string[];
  /** The line of the original that gave a value of the scenario. */
  lineOf?(path: DataPath): number | undefined;
}

/** Another program's file format, which `run` and `import` turn into a scenario. */
export interface Importer {
  readonly format: string;
  /** The values of `--hvac` that it can honour. None if its files have no systems. */
  readonly hvac?: readonly NonNullable<ImportRequest['hvac']>[];
  /** Judges by the file's name, in lower case, and the start of its text. */
  accepts(fileName: string, head: string): boolean;
  convert(request: ImportRequest): Promise<Imported>;
}
