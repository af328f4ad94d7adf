/** Writes XML, and the definitions of units that FMI and SSP share. */
import { baseUnitOf } from '../component/units.ts';

export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

export const XML_HEAD = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** XML has no way to write most control characters. */
function escaped(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').replace(/[<>&"]/g, (it) => `&#${it.charCodeAt(0)};`);
}

export function element(
  tag: string,
  attributes: Attributes,
  children: readonly string[] = [],
): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${escaped(String(value))}"`,
  );
  const head = `<${tag}${pairs.join('')}`;
  if (children.length === 0) return `${head}/>`;
  return `${head}>\n${children.join('\n').replace(/^/gm, '  ')}\n</${tag}>`;
}

/** The schemas allow no empty list. */
export function list(tag: string, children: readonly string[]): string[] {
  return children.length > 0 ? [element(tag, {}, children)] : [];
}

/** A difference of temperatures is in K, and marked as relative where there is a way to. */
export function unitName(unit: string | undefined): string | undefined {
  return unit === 'deltaK' ? 'K' : unit;
}

export function unitDefinitions(variables: readonly { unit?: string }[], prefix = ''): string[] {
  const names = new Set(variables.flatMap(({ unit }) => unitName(unit) ?? []));
  return [...names].map((name) => {
    const base = baseUnitOf(name);
    return element(`${prefix}Unit`, { name }, base ? [element(`${prefix}BaseUnit`, base)] : []);
  });
}
