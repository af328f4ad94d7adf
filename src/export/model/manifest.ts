/** What an exported FMU holds of its model, beside the code that runs it. */
import { createHash } from 'node:crypto';
import type { PhaseValues, PortDescription } from '../../component/contract.ts';
import type { Tree } from '../../scenario/tree.ts';

export const MANIFEST_FILE = 'stepwell.json';
/** An input that holds this leaves the scenario's own schedule in force. */
export const NOT_SET = -9999;

export interface ExportedVariable {
  readonly name: string;
  /** Absent if it is not known. */
  readonly unit?: string;
  readonly description: string;
  readonly start: number;
}

/** One number of a port. */
export interface PortVariable extends ExportedVariable {
  readonly role: string;
  readonly port: string;
  readonly element: number;
  readonly part?: 'potential' | 'flow' | 'conductance';
}

export interface ExportedInput extends PortVariable {
  /**
   * - `free`: nothing is wired to it.
   * - `override`: the same, but a schedule applies while it is `NOT_SET`.
   * - `cut`: a constant takes the place of what feeds it.
   * - `stand-in`: it is given by a component that the FMU lacks.
   */
  readonly way: 'free' | 'override' | 'cut' | 'stand-in';
}

export interface ExportedOutput extends PortVariable {
  readonly isMean: boolean;
}

/** In seconds. With a calendar, `start` counts from 1 January 00:00. */
export interface Period {
  readonly hasCalendar: boolean;
  readonly year: number;
  readonly start: number;
  readonly duration: number;
  readonly step: number;
}

export interface Manifest {
  readonly format: 1;
  readonly title: string;
  /** Of the files and the release, so that the token stands for them too. */
  readonly digest?: string;
  readonly scenario: Tree;
  /** The texts in the scenario that are paths from the resources: of data, and of users' code. */
  readonly files: readonly string[];
  readonly modules: readonly string[];
  readonly period: Period;
  /** Value references count through these three lists. */
  readonly parameters: readonly ExportedVariable[];
  readonly inputs: readonly ExportedInput[];
  readonly outputs: readonly ExportedOutput[];
  /** If it is one component: the ports by which the others met it, and the sizes that they all found. */
  readonly part?: {
    readonly role: string;
    readonly standIns: Readonly<Record<string, readonly PortDescription[]>>;
    readonly sizes: PhaseValues;
  };
}

/** JSON that keeps numbers which are not finite. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, it: unknown) =>
    typeof it === 'number' && !Number.isFinite(it) ? { $number: String(it) } : it,
  );
}

export function fromJson(text: string): unknown {
  return JSON.parse(text, (_, it) => (it?.$number === undefined ? it : Number(it.$number)));
}

/** The GUID of the FMU that has this manifest. */
export function tokenOf(text: string): string {
  const hash = createHash('sha256').update(text).digest('hex');
  return hash.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '{$1-$2-$3-$4-$5}');
}
