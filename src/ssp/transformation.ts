/** What happens to a value on its way along connections, or through a mapping. */
import type { Conversion } from '../component/units.ts';
import { conversionIfAny, type VariableUnit } from '../fmi/format/units.ts';
import { isTrue, numberIn, type XmlElement } from '../fmi/format/xml.ts';
import { refuse } from './documents.ts';
import { nameOf, type Terminal } from './structure.ts';

export const UNCHANGED: Conversion = { scale: 1, offset: 0 };

/** The first conversion, then the others in turn. */
export function chain(...all: readonly Conversion[]): Conversion {
  return all.reduce((first, next) => ({
    scale: first.scale * next.scale,
    offset: first.offset * next.scale + next.offset,
  }));
}

export function inverse({ scale, offset }: Conversion): Conversion {
  return { scale: 1 / scale, offset: -offset / scale };
}

/** A radian counts as 1 where nothing else makes two units meet (FMI 2.0, 2.2.2). */
function between(from: VariableUnit, to: VariableUnit): Conversion | undefined {
  const plain = ({ name }: VariableUnit): string => name.replace(/\brad\b(-?\d)?/g, '(m/m)');
  const way = conversionIfAny(from.name, to.name) ?? conversionIfAny(plain(from), plain(to));
  return way && chain(from, way, inverse(to));
}

/** Booleans become 0 and 1, and the items of enumerations stay names. */
export function keyOf(text = ''): string {
  return text === 'true' || text === 'false' ? String(Number(text === 'true')) : text;
}

export class Transformation {
  linear = UNCHANGED;
  /** A value that it lacks passes as it is. */
  table = new Map<string, string>();
  private unit: VariableUnit | undefined;
  private readonly warn: (message: string) => void;

  constructor(unit: VariableUnit | undefined, warn: (message: string) => void) {
    this.unit = unit;
    this.warn = warn;
  }

  /** Between a connector and its variable. Units that do not meet are two names for one thing. */
  restate(unit: VariableUnit | undefined): this {
    const way = this.unit && unit && between(this.unit, unit);
    if (way) this.linear = chain(this.linear, way);
    this.unit = unit ?? this.unit;
    return this;
  }

  /** Passes a connection or a mapping entry: first the units, then its own transformation. */
  pass(xml: XmlElement, to: Terminal): this {
    if (isTrue(xml.attributes.suppressUnitConversion)) this.unit = undefined;
    if (this.unit && to.unit && !between(this.unit, to.unit)) this.doubt(xml, this.unit.name, to);
    this.restate(to.unit);
    for (const own of xml.children) {
      if (own.tag === 'LinearTransformation') this.scale(own);
      else if (own.tag.endsWith('MappingTransformation')) this.map(own);
    }
    return this;
  }

  apply(value: number | string): number | string {
    const mapped = this.table.get(String(value)) ?? value;
    if (typeof value === 'string') return mapped;
    return Number(mapped) * this.linear.scale + this.linear.offset;
  }

  private doubt(xml: XmlElement, from: string, to: Terminal): void {
    const fault = `"${from}" does not convert to "${to.unit?.name}" of ${nameOf(to)}`;
    const isKnown = (name = ''): boolean => conversionIfAny(name, `(${name})`) !== undefined;
    if (isKnown(from) && isKnown(to.unit?.name)) {
      refuse(xml, `${fault}. Correct a unit, or set suppressUnitConversion.`);
    }
    this.warn(`${fault}, as one has no BaseUnit, so the value passes as it is.`);
  }

  private scale(xml: XmlElement): void {
    const { factor = '1', offset = '0' } = xml.attributes;
    const own = { scale: numberAt(xml, factor), offset: numberAt(xml, offset) };
    this.linear = chain(this.linear, own);
  }

  private map({ children }: XmlElement): void {
    const next = new Map(
      children.map(({ attributes: it }) => [keyOf(it.source), keyOf(it.target)]),
    );
    const through = [...this.table].map(([from, to]) => [from, next.get(to) ?? to] as const);
    this.table = new Map([...next, ...through]);
  }
}

export function numberAt(xml: XmlElement, text: string): number {
  try {
    return numberIn(text, '');
  } catch {
    return refuse(xml, `"${text}" is not a number. Write one like 2.5.`);
  }
}
