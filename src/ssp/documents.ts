/** Finds and reads the files of a system, inside its package or beside its description. */
import { dirname, relative, resolve, sep } from 'node:path';
import { InputError } from '../component/errors.ts';
import { decodeText } from '../component/text.ts';
import { parseXml, type XmlElement } from '../fmi/format/xml.ts';
import { displayPath, readUserFile } from '../scenario/files.ts';

export const ROOT_DESCRIPTION = 'SystemStructure.ssd';

/** An absolute path, which may lead through archives. */
export interface Location {
  readonly path: string;
  /** The innermost archive, which no source may leave. */
  readonly archive?: string;
}

export interface Document extends Location {
  readonly root: XmlElement;
}

export function refuse(at: XmlElement, message: string): never {
  throw new InputError(message, at.place());
}

export function inside(archive: string, entry = ROOT_DESCRIPTION): Location {
  return { path: resolve(archive, entry), archive };
}

/** Where the relative URI in an element's `source` leads, from the file at `base`. */
export function locate(at: XmlElement, base: Location, source = at.attributes.source): Location {
  if (!source) refuse(at, `this ${at.tag} has no source. Name its file.`);
  const remedy = 'Put the file beside the others, and give its relative path.';
  const text = source
    .replace(/#.*/s, '')
    .replace(/(%[\da-f]{2})+/gi, (escaped) =>
      Buffer.from(escaped.replaceAll('%', ''), 'hex').toString(),
    );
  if (/^([a-z][\w+.-]*:|[/\\])|\0/i.test(text)) {
    refuse(at, `the source "${source}" is remote or absolute. ${remedy}`);
  }
  const path = text ? resolve(dirname(base.path), text.replaceAll('\\', '/')) : base.path;
  if (base.archive && ['..', ''].includes(relative(base.archive, path).split(sep)[0])) {
    refuse(at, `the source "${source}" leaves the archive. ${remedy}`);
  }
  return { path, archive: base.archive };
}

/** `namedAt` is the element that refers to it. */
export function readDocument(location: Location, tag: string, namedAt?: XmlElement): Document {
  const file = displayPath(location.path);
  const text = decodeText(readUserFile(location.path, namedAt?.place()));
  const root = parseXml(text, file).find((element) => element.tag === tag);
  if (!root) throw new InputError(`it has no element ${tag}.`, { file });
  const { version = '1.0' } = root.attributes;
  if (!/^[12]\./.test(version)) refuse(root, `it follows SSP "${version}". Save it as 1.0 or 2.0.`);
  return { ...location, root };
}
