/** The fields of a record that differ from version to version. */
import type { Words } from '../../../building/file-text/contam-text.ts';
import type { ControlNode, Drive } from './controls.ts';
import type { PrjLibrary } from './library.ts';
import { optional } from './sections.ts';

/** What a record may refer to, and the version that decides its layout. */
export interface PrjContext extends PrjLibrary {
  readonly version: number;
  readonly controls: readonly ControlNode[];
}

/** Version 3.3 gave many records a colour. */
export function colours({ version }: PrjContext): number {
  return version < 3.3 ? 0 : 1;
}

export function readDrive(words: Words, { weeks, controls, version }: PrjContext): Drive {
  const week = optional(words, 'week schedule', weeks);
  if (version >= 3.5) optional(words, 'control program', []);
  return { week, control: optional(words, 'control node', controls) };
}

/** Whether the record is part of a CFD model, whose data then ends the line. */
export function readCfdFlag(words: Words, { version }: PrjContext): boolean {
  if (version >= 3.5) return false;
  const isCfd = words.integer('the CFD flag', 0, 1) === 1;
  if (isCfd) words.rest('the CFD name');
  return isCfd;
}

/** Passes over `numbers` values and a name, which version 3.5 added to a record. */
export function skipAddedName(words: Words, { version }: PrjContext, numbers = 0): Words {
  if (version >= 3.5) words.skip(numbers).word('the name');
  return words;
}

/** Version 3.5 moved the name from before the display settings to after the axis. */
export function readZoneName(
  words: Words,
  { version }: PrjContext,
): { name: string; isOneDimensional: boolean } {
  const early = version < 3.5 ? words.word('the name') : undefined;
  const isOneDimensional = words.skip(5).integer('the axis', -1) > 0;
  return { name: early ?? words.word('the name'), isOneDimensional };
}
