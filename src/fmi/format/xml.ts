import { XMLParser, XMLValidator, type XMLMetaData } from 'fast-xml-parser';
import { InputError, messageOf } from '../../component/errors.ts';

export interface XmlElement {
  /** Without any prefix, as files choose those freely. */
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  /** Where it starts, for errors. */
  place(): { readonly file: string; readonly line: number };
}

type Parsed = readonly Record<string | symbol, unknown>[];

const ENTITIES: Readonly<Record<string, string>> = {
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  apos: "'",
};

function decodeReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d+|x[\da-fA-F]+)|(lt|gt|amp|quot|apos));/g, (_, code, name) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

function toElements(nodes: Parsed, text: string, file: string): XmlElement[] {
  return nodes.flatMap(({ ':@': attributes = {}, ...node }, i) =>
    Object.entries(node)
      .filter(([, children]) => Array.isArray(children))
      .map(([tag, children]) => ({
        tag,
        attributes: attributes as XmlElement['attributes'],
        children: toElements(children as Parsed, text, file),
        place() {
          const about = nodes[i][XMLParser.getMetaDataSymbol() as symbol] as XMLMetaData;
          return { file, line: text.slice(0, about?.startIndex ?? 0).split('\n').length };
        },
      })),
  );
}

/** The top-level elements of a document, without any text. `name` is for errors. */
export function parseXml(given: string, name: string): XmlElement[] {
  try {
    const text = given.replace(/\r\n?/g, '\n');
    const verdict = XMLValidator.validate(text);
    if (verdict !== true) throw new Error(`line ${verdict.err.line}: ${verdict.err.msg}`);
    const parser = new XMLParser({
      preserveOrder: true,
      ignoreAttributes: false,
      attributeNamePrefix: '',
      removeNSPrefix: true,
      captureMetaData: true,
      processEntities: false,
      attributeValueProcessor: (_, value) => decodeReferences(value),
    });
    return toElements(parser.parse(text) as Parsed, text, name);
  } catch (error) {
    throw new InputError(`${name} is not valid XML: ${messageOf(error)}`);
  }
}

export function isTrue(text: string | undefined): boolean {
  return text === 'true' || text === '1';
}

/** An XML Schema double or boolean. `what` names it in the error. */
export function numberIn(text: string, what: string): number {
  const word = text.trim();
  if (word === 'true' || word === 'false') return Number(word === 'true');
  const number = word === '' ? NaN : Number(word.replace(/inf(inity)?$/i, 'Infinity'));
  if (!Number.isNaN(number) || /^[-+]?nan$/i.test(word)) return number;
  throw new InputError(`${what} must be a number, not "${text}".`);
}

export function childElementOf(
  element: XmlElement | undefined,
  tag: string,
): XmlElement | undefined {
  return element?.children.find((child) => child.tag === tag);
}

/** The elements in the child that has this tag. */
export function listIn(element: XmlElement | undefined, tag: string): readonly XmlElement[] {
  return childElementOf(element, tag)?.children ?? [];
}
