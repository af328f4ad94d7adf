import { Document, isMap, isPair, isScalar, isSeq, visit } from 'yaml';

const LINE_WIDTH = 100;
/** Leaves room on the line for the indentation and the key. */
const WIDEST_INLINE = 64;

/** The length of a node as JSON, or any length above the widest if it is wider. */
function widthOf(node: unknown): number {
  if (isPair(node)) return widthOf(node.key) + 1 + widthOf(node.value);
  if (!isMap(node) && !isSeq(node))
    return (JSON.stringify(isScalar(node) ? node.value : node) ?? '').length;
  let width = 1;
  for (const item of node.items) if (width <= WIDEST_INLINE) width += widthOf(item) + 1;
  return width;
}

function fitsInline(node: unknown): boolean {
  return widthOf(node) <= WIDEST_INLINE;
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
