import { Document, isScalar, visit, type YAMLMap, type YAMLSeq } from 'yaml';

const LINE_WIDTH = 100;
/** Leaves room on the line for the indentation and the key. */
const WIDEST_INLINE = 64;

function fitsInline(node: YAMLMap | YAMLSeq): boolean {
  return JSON.stringify(node).length <= WIDEST_INLINE;
}

/** YAML for people: lists of single values and small maps stand on one line. */
export function toYaml(data: unknown): string {
  const document = new Document(data, { aliasDuplicateObjects: false });
  visit(document, {
    Seq: (_, node) => void (node.flow = node.items.every(isScalar) || fitsInline(node)),
    Map: (_, node) =>
      void (node.flow = node !== document.contents && node.items.length <= 8 && fitsInline(node)),
  });
  return document.toString({ lineWidth: LINE_WIDTH });
}
