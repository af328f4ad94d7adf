/** Turns a route between two FMUs into a scenario's connection. */
import { isNumeric } from '../fmi/format/model-description.ts';
import { conversionIfAny } from '../fmi/format/units.ts';
import type { Connection } from '../scenario/schema.ts';
import { refuse } from './documents.ts';
import type { Hop } from './routes.ts';
import { nameOf, type Terminal } from './structure.ts';
import { chain, inverse, Transformation, UNCHANGED } from './transformation.ts';

/** Drops what converting there and back leaves in the last digits. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

/** From the number that the first terminal's FMU or binding gives, to that which the last one's takes. */
export function transformationOf(route: readonly Hop[], start: Transformation): Transformation {
  for (const { xml, to } of route) start.pass(xml, to);
  return start.restate(route[route.length - 1].to.variable?.unit);
}

function numberOfItem(route: readonly Hop[], terminal: Terminal, key: string): number {
  const value = terminal.variable?.items?.get(key) ?? Number(key);
  if (Number.isInteger(value)) return value;
  return refuse(route[0].xml, `${nameOf(terminal)} has no value "${key}". Correct the mapping.`);
}

export interface Signal extends Pick<Connection, 'factor' | 'offset' | 'convertUnits'> {
  /** For the input's own key of that name. */
  readonly map?: Readonly<Record<string, number>>;
}

export function signalOf(route: readonly Hop[], warn: (message: string) => void): Signal {
  const [{ from, xml }, { to }] = [route[0], route[route.length - 1]];
  for (const end of [from, to].filter((it) => !isNumeric(it))) {
    refuse(xml, `${nameOf(end)} is a ${end.type}, and only numbers can be connected.`);
  }
  const [source, target] = [from.variable?.unit, to.variable?.unit];
  const start = new Transformation(source, warn).restate(from.unit);
  const { linear, table } = transformationOf(route, start);
  // The ports hold the values in units that Stepwell knows, and the master converts between those.
  const own = source && target ? conversionIfAny(source.name, target.name) : undefined;
  const isKnown = from.variable && to.variable && (own || (!source && !target));
  const before = chain(source ?? UNCHANGED, own ?? UNCHANGED);
  const { scale, offset } = chain(inverse(before), linear, target ?? UNCHANGED);
  const isRoundOff = Math.abs(offset) <= 1e-13 * Math.abs(before.offset * scale);
  const pairs = [...table].map(([key, value]) => [
    numberOfItem(route, from, key),
    numberOfItem(route, to, value),
  ]);
  return {
    ...(tidy(scale) !== 1 && { factor: tidy(scale) }),
    ...(!isRoundOff && { offset: tidy(offset) }),
    ...(!isKnown && { convertUnits: false }),
    ...(pairs.length > 0 && { map: Object.fromEntries(pairs) }),
  };
}
