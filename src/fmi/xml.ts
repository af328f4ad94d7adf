import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, messageOf } from '../component/errors.ts';

export interface XmlElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
}

type Parsed = readonly Record<string, unknown>[];

function toElements(nodes: Parsed): XmlElement[] {
  return nodes.flatMap(({ ':@': attributes = {}, ...node }) =>
    Object.entries(node)
      .filter(([, children]) => Array.isArray(children))
      .map(([tag, children]) => ({
        tag,
        attributes: attributes as XmlElement['attributes'],
        children: toElements(children as Parsed),
      })),
  );
}

/** The top-level elements of a document, without any text. `name` is for the error. */
export function parseXml(text: string, name: string): XmlElement[] {
  try {
    const verdict = XMLValidator.validate(text);
    if (verdict !== true) throw new Error(`line ${verdict.err.line}: ${verdict.err.msg}`);
    const options = { preserveOrder: true, ignoreAttributes: false, attributeNamePrefix: '' };
    return toElements(new XMLParser(options).parse(text) as Parsed);
  } catch (error) {
    throw new InputError(`${name} is not valid XML: ${messageOf(error)}`);
  }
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
