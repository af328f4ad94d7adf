/**
 * SSP has no junctions, stages, schemes or warm-up. So a package that Stepwell exported holds the
 * scenario itself too, which counts for as long as nobody has changed the system.
 */
import { createHash } from 'node:crypto';
import { childElementOf, listIn, type XmlElement } from '../fmi/format/xml.ts';
import { mapStrings, type Tree } from '../scenario/tree.ts';
import { readYamlFile } from '../scenario/yaml-file.ts';
import { locate, type Document } from './documents.ts';

export const ANNOTATION_TYPE = 'stepwell';
export const STORED_SCENARIO = 'resources/scenario.yaml';

/** Of all that bears on the results. Editors add geometry and annotations of their own. */
export function digestOf(root: XmlElement): string {
  const outline = ({ tag, attributes, children }: XmlElement): unknown => [
    tag,
    Object.entries(attributes).sort(),
    children.filter((child) => !/Geometry|Annotations/.test(child.tag)).map(outline),
  ];
  const parts = root.children.filter(({ tag }) => tag !== 'Annotations').map(outline);
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

export function storedScenario(
  document: Document,
  refer: (path: string) => string,
): Tree | 'changed' | undefined {
  const own = listIn(document.root, 'Annotations').find(
    ({ attributes }) => attributes.type === ANNOTATION_TYPE,
  );
  const stored = childElementOf(own, 'Scenario');
  if (!stored) return undefined;
  if (stored.attributes.digest !== digestOf(document.root)) return 'changed';
  const file = locate(stored, document);
  const paths = stored.children.map(({ attributes }) => attributes.text);
  return mapStrings(readYamlFile(file.path, [], stored.place()).data, (text) =>
    paths.includes(text)
      ? refer(locate(stored, file, encodeURI(text).replaceAll('#', '%23')).path)
      : text,
  ) as Tree;
}
