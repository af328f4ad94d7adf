import { InputError } from './errors.ts';
import { choices, suggest } from './spelling.ts';
import { ALIASES, BASE, DERIVED, PREFIXED, PREFIXES } from './unit-names.ts';

/** `to = from·scale + offset` */
export interface Conversion {
  readonly scale: number;
  readonly offset: number;
}

interface Unit {
  readonly scale: number;
  /** Powers of kg, m, s, K, A, mol, cd and rad. */
  readonly powers: readonly number[];
  /** Where the zero of a temperature scale lies, K. A difference or a compound has none. */
  readonly zero?: number;
}

const ZEROS = new Map(Object.entries({ K: 0, degR: 0, degC: 273.15, degF: (459.67 * 5) / 9 }));

const ONE: Unit = { scale: 1, powers: BASE.map(() => 0) };

function times(a: Unit, b: Unit, power: number): Unit {
  return {
    scale: a.scale * b.scale ** power,
    powers: a.powers.map((own, i) => own + b.powers[i] * power),
  };
}

function measureAlike(a: Unit, b: Unit): boolean {
  return a.powers.every((power, i) => power === b.powers[i]);
}

const THOUSAND_OR_MILLION =
  'American catalogues write M for a thousand. Write kBtu for a thousand Btu, or MMBtu for a million.';

function unknownUnit(symbol: string, wanted?: Unit): InputError {
  if (/^mbtu/i.test(symbol))
    return new InputError(`"${symbol}" is unclear. ${THOUSAND_OR_MILLION}`);
  const known = [...BASE, ...Object.keys(DERIVED)];
  const fitting = known.filter((name) => wanted && measureAlike(named(name), wanted));
  const offered = fitting.length > 0 ? fitting : known;
  // Any two short symbols are one slip apart, and the wrong one gives a wrong number.
  const remedy = symbol.length > 2 ? suggest(symbol, offered) : choices(symbol, offered);
  return new InputError(`"${symbol}" is not a known unit. ${remedy}`);
}

/** `wanted` is a unit of the kind that the symbol should be, for the error. */
function named(symbol: string, wanted?: Unit): Unit {
  const zero = ZEROS.get(symbol);
  if (BASE.includes(symbol)) {
    return { scale: 1, powers: BASE.map((base) => (base === symbol ? 1 : 0)), zero };
  }
  if (Object.hasOwn(DERIVED, symbol)) {
    const [scale, of] = DERIVED[symbol];
    return { ...times({ ...ONE, scale }, parse(of), 1), zero };
  }
  const usual = ALIASES.get(symbol);
  if (usual) return parse(usual);
  const scale = PREFIXES.get(symbol[0]);
  if (scale && PREFIXED.has(symbol.slice(1)) && symbol !== 'mBtu') {
    return times({ ...ONE, scale }, named(symbol.slice(1)), 1);
  }
  // W/mK and J/kgK are written without a space; millikelvin has no use here.
  if (/^(m|kg)K$/.test(symbol)) return parse(`${symbol.slice(0, -1)} K`);
  throw unknownUnit(symbol, wanted);
}

function plain(text: string): string {
  return text
    .trim()
    .replace(/℃/g, '°C')
    .replace(/℉/g, '°F')
    .replace(/[°º]\s*(?=[CFR])|[°º]|\bdeg(?:rees?)?[\s.]+(?=[CFRK]\b|Cel|Fah)/g, 'deg')
    .replace(/deg(?=Celsius|Fahrenheit)/g, '')
    .replace(/\bin\.?\s*(?:w\.?\s?[cg]\b\.?|H2O)/gi, 'inH2O')
    .replace(/\bsq\.?\s*(ft|in|m)\b/g, (_, length) => `${length}2`)
    .replace(/²/g, '2')
    .replace(/³/g, '3')
    .replace(/[µμ]/g, 'u');
}

/** A slash, an opening bracket, a symbol or closing bracket with its power, or what parts them. */
const TOKEN =
  /(\/)|(\()|(\)|(?:in|ft)H2O|[A-Za-z%]+)\^?(-?\d+(?:\.\d+)?)?[\s-]*|(?<=(?:^|[/(])\s*)[1-](?=\s*(?:[/)]|$))|[\s*·]|\.(?!\d)|(.)/gs;

/** The factors so far of the whole unit, or of an open bracket. */
interface Group {
  unit: Unit;
  divides: boolean;
}

/**
 * Brackets group. Within them, and outside, everything after a slash divides, as engineers write
 * it: W/m2 K is W/(m2·K). A bracket that is left open closes at the end.
 */
function parse(text: string, wanted?: Unit): Unit {
  if (/\/[\s(]*(?:[/)]|$)/.test(text)) throw new InputError(`the unit "${text}" is incomplete.`);
  const groups: Group[] = [{ unit: ONE, divides: false }];
  const multiply = (factor: Unit, power: number): void => {
    const group = groups[groups.length - 1];
    const isAlone = group.unit === ONE && !group.divides && power === 1;
    group.unit = isAlone ? factor : times(group.unit, factor, group.divides ? -power : power);
  };
  const close = (power: number): void => {
    if (groups.length > 1) multiply(groups.pop()!.unit, power);
  };
  for (const [token, slash, opening, symbol, power = '1', stray] of text.matchAll(TOKEN)) {
    const isLostPower = symbol === ')' && groups.length === 1 && /\d/.test(token);
    if (stray || isLostPower || Number(power) === 0)
      throw new InputError(`"${text}" is not a unit. Write one like W/(m2 K).`);
    if (slash) groups[groups.length - 1].divides = true;
    else if (opening) groups.push({ unit: ONE, divides: false });
    else if (symbol === ')') close(Number(power));
    else if (symbol) multiply(named(symbol, symbol === text ? wanted : undefined), Number(power));
  }
  while (groups.length > 1) close(1);
  return groups[0].unit;
}

function parseIfKnown(text: string): Unit | undefined {
  try {
    return parse(plain(text));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Throws an InputError, naming both units, if they measure different things. */
export function conversion(from: string, to: string): Conversion {
  const [fromText, toText] = [plain(from), plain(to)];
  if (fromText === toText) return { scale: 1, offset: 0 };
  const target = parse(toText);
  const source = parse(fromText, target);
  if (!measureAlike(source, target)) {
    throw new InputError(`"${from}" does not convert to "${to}".`);
  }
  const gap = (source.zero ?? NaN) - (target.zero ?? NaN);
  return { scale: source.scale / target.scale, offset: gap ? gap / target.scale : 0 };
}

/** Throws an InputError unless every part of the unit is known. */
export function checkUnit(unit: string): void {
  parse(plain(unit));
}

/** A unit as FMI defines one: the powers of base units, a factor and an offset. Undefined if unknown. */
export function baseUnitOf(text: string): Record<string, number> | undefined {
  const unit = parseIfKnown(text);
  if (!unit) return undefined;
  const powers = BASE.flatMap((base, i) => (unit.powers[i] === 0 ? [] : [[base, unit.powers[i]]]));
  if (powers.some(([, power]) => !Number.isInteger(power))) return undefined;
  return {
    ...Object.fromEntries(powers),
    ...(unit.scale !== 1 && { factor: unit.scale }),
    ...(unit.zero && { offset: unit.zero }),
  };
}

export function isTemperatureUnit(unit: string): boolean {
  return parseIfKnown(unit)?.zero !== undefined;
}

/** What a unit such as g/kg or mL/m3 says that it is a share of. Parts per million are by volume. */
export function shareOf(unit: string): 'mass' | 'volume' | undefined {
  if (/\bpp[mb]v?\b/i.test(unit)) return 'volume';
  const sides = unit.split('/').map(parseIfKnown);
  const areBoth = (kind: string): boolean =>
    sides.length === 2 && sides.every((side) => side && measureAlike(side, parse(kind)));
  if (areBoth('kg')) return 'mass';
  return areBoth('m3') || areBoth('mol') ? 'volume' : undefined;
}

/** What to warn of, if a unit or a quantity is read in a way that its writer may not mean. */
export function ambiguityOf(text: string): string | undefined {
  if (!/^[-+\d.eE\s(]*(?:\w+\/\(?)?MBtu\b/.test(text)) return undefined;
  return `MBtu in "${text}" is read as a million Btu, but ${THOUSAND_OR_MILLION}`;
}

/** The number and the unit of text such as `10 min`. A bare number is in `unit`. */
export function splitQuantity(text: string, unit: string): { value: number; unit: string } {
  const match = /^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*([^,]*)$/.exec(text);
  if (!match) {
    const example = unit === '1' ? '0.5' : `2.5 ${unit.replace('deltaK', 'K')}`;
    throw new InputError(`"${text}" is not a quantity. Write one like ${example}.`);
  }
  return { value: Number(match[1]), unit: match[2].trim() || unit };
}

/** Reads text such as `10 min` or `70 degF` into `unit`. A bare number is already in it. */
export function parseQuantity(text: string, unit: string): number {
  const given = splitQuantity(text, unit);
  const { scale, offset } = conversion(given.unit, unit);
  return given.value * scale + offset;
}
