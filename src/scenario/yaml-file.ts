import { dirname, resolve } from 'node:path';
import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  type Document,
} from 'yaml';
import { InputError, messageOf, type DataPath, type Problem } from '../component/errors.ts';
import { decodeText } from '../component/text.ts';
import { displayPath, readUserFile } from './files.ts';
import type { Layer } from './origins.ts';

/** Bounds the growth of nested aliases, well above what a building needs. */
const MOST_ALIASES = 20_000;

/** Where the deepest key of `path` that the document has begins. */
function offsetOf(document: Document, path: DataPath): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === String(key))
      : undefined;
    const marker = isSeq(node) ? node.items[Number(key)] : pair?.key;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : marker;
  }
  return offset;
}

/** Reads a YAML or JSON file whose content lies at `prefix` in the scenario. */
export function readYamlFile(
  path: string,
  prefix: DataPath,
  namedAt?: Omit<Problem, 'message'>,
): Layer {
  const name = displayPath(path);
  const lineCounter = new LineCounter();
  const text = decodeText(readUserFile(path, namedAt));
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const message = `this is not valid YAML: ${fault.message}. Check the indentation, brackets and quotes.`;
    throw new InputError(message, { file: name, line: lineCounter.linePos(fault.pos[0]).line });
  }
  try {
    return {
      name,
      folder: dirname(resolve(path)),
      prefix,
      data: document.toJS({ maxAliasCount: MOST_ALIASES }),
      lineOf: (inner) => lineCounter.linePos(offsetOf(document, inner)).line,
    };
  } catch (error) {
    throw new InputError(`this is not valid YAML: ${messageOf(error)}.`, { file: name });
  }
}
