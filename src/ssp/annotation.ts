/**
 * SSP has no junctions, stages, schemes or warm-up. So a package that Stepwell exported holds the
 * scenario itself too, which counts for as long as nobody has changed the system.
 */
import { createHash } from 'node:crypto';
import type { Catalog } from '../component/define.ts';
import { InputError } from '../component/errors.ts';
import { childElementOf, listIn, type XmlElement } from '../fmi/format/xml.ts';
import { readUserFile } from '../scenario/files.ts';
import { mapStrings, type Tree } from '../scenario/tree.ts';
import { readYamlFile } from '../scenario/yaml-file.ts';
import { locate, type Document } from './documents.ts';
import { checkSelfContained } from './self-contained.ts';

export const ANNOTATION_TYPE = 'stepwell';
export const STORED_SCENARIO = 'resources/scenario.yaml';

function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Of all that bears on the results. Editors add geometry and annotations of their own. */
export function digestOf(
  root: XmlElement,
  bytesOf: (component: XmlElement) => Uint8Array | undefined,
): string {
  const outline = (xml: XmlElement): unknown => [
    xml.tag,
    Object.entries(xml.attributes).sort(),
    xml.tag === 'Component' && hashOf(bytesOf(xml) ?? ''),
    xml.children.filter((child) => !/Geometry|Annotations/.test(child.tag)).map(outline),
  ];
  const parts = root.children.filter(({ tag }) => tag !== 'Annotations').map(outline);
  return hashOf(JSON.stringify(parts));
}

/** One that cannot be read counts as a change, and reading the system then tells of the fault. */
function sourceOf(component: XmlElement, document: Document): Uint8Array | undefined {
  try {
    return readUserFile(locate(component, document).path);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export async function storedScenario(
  document: Document,
  refer: (path: string) => string,
  catalog: Catalog,
): Promise<Tree | 'changed' | undefined> {
  const own = listIn(document.root, 'Annotations').find(
    ({ attributes }) => attributes.type === ANNOTATION_TYPE,
  );
  const stored = childElementOf(own, 'Scenario');
  if (!stored) return undefined;
  const digest = digestOf(document.root, (component) => sourceOf(component, document));
  if (stored.attributes.digest !== digest) return 'changed';
  const file = locate(stored, document);
  const paths = stored.children.map(({ attributes }) => attributes.text);
  const layer = readYamlFile(file.path, [], stored.place());
  const located = new Set<string>();
  const data = mapStrings(layer.data, (text) => {
    if (!paths.includes(text)) return text;
    const path = refer(locate(stored, file, encodeURI(text).replaceAll('#', '%23')).path);
    located.add(path);
    return path;
  });
  await checkSelfContained({ ...layer, data }, located, catalog);
  return data as Tree;
}
