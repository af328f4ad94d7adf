import type { ContamText, Words } from '../../../building/file-text/contam-text.ts';
import type { PrjWeek } from './library.ts';
import {
  readCount,
  readData,
  readEmptySection,
  readSection,
  skipSection,
  type Typed,
} from './sections.ts';

export interface ControlNode extends Typed {
  /** Its place in the order in which the nodes are worked out. */
  readonly sequence: number;
  /** The numbers of the nodes that feed it, or 0. */
  readonly inputs: readonly [number, number];
}

/** A name in the continuous or the discrete values file. */
export interface PrjColumn {
  readonly file: 'continuous' | 'discrete';
  readonly name: string;
}

/** What may scale a path or a source, or give a temperature. The first that is there counts. */
export interface Drive {
  readonly control?: ControlNode;
  readonly column?: PrjColumn;
  readonly week?: PrjWeek;
}

export const NO_NAME = '<none>';

const CONTROL_NODE = /^\d+\s+[a-z][a-z\d]{1,2}\s+-?\d/;

export function readControlNodes(text: ContamText, version: number): ControlNode[] {
  if (version >= 3.5) {
    readEmptySection(text, 'control function elements', 1);
    return readEmptySection(text, 'control programs', 2);
  }
  // Super elements are only patterns: their nodes stand among the others wherever one is used.
  readCount(text, 'control super elements');
  skipSection(text, 'control super elements');
  return readSection(text, 'control nodes', (words) => ({
    type: words.word('the type'),
    sequence: words.integer('the place in the sequence'),
    inputs: [words.skip(2).integer('the first input'), words.integer('the second input')] as const,
    name: words.left > 0 ? words.name() : NO_NAME,
    data: readData(text, CONTROL_NODE),
  }));
}

/** Since version 3.2, a record may name a column of a values file itself. */
export function readColumn(words: Words, version: number): PrjColumn | undefined {
  const kind = version < 3.2 ? 0 : words.integer('the kind of values file', 0, 2);
  if (kind === 0) return undefined;
  return {
    file: kind === 1 ? 'continuous' : 'discrete',
    name: words.word('the name in the values file'),
  };
}
