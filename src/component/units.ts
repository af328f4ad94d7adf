import { InputError } from './errors.ts';
import { suggest } from './spelling.ts';

/** `to = from·scale + offset` */
export interface Conversion {
  readonly scale: number;
  readonly offset: number;
}

interface Unit {
  readonly scale: number;
  /** Powers of kg, m, s, K, A, mol, cd and rad. */
  readonly powers: readonly number[];
}

const BASE = ['kg', 'm', 's', 'K', 'A', 'mol', 'cd', 'rad'];

/** Each unit as a multiple of others. Factors: NIST Special Publication 811 (2008). */
const DERIVED: Readonly<Record<string, readonly [number, string]>> = {
  '%': [0.01, '1'],
  ppm: [1e-6, '1'],
  ppb: [1e-9, '1'],
  deg: [Math.PI / 180, 'rad'],
  g: [1e-3, 'kg'],
  lb: [0.45359237, 'kg'],
  in: [0.0254, 'm'],
  ft: [0.3048, 'm'],
  L: [1e-3, 'm3'],
  l: [1, 'L'],
  gal: [3.785411784, 'L'],
  min: [60, 's'],
  h: [3600, 's'],
  hr: [1, 'h'],
  d: [24, 'h'],
  day: [1, 'd'],
  days: [1, 'd'],
  yr: [365, 'd'],
  Hz: [1, '1/s'],
  Bq: [1, '1/s'],
  ach: [1, '1/h'],
  degC: [1, 'K'],
  degF: [5 / 9, 'K'],
  degR: [5 / 9, 'K'],
  deltaK: [1, 'K'],
  N: [1, 'kg m/s2'],
  Pa: [1, 'N/m2'],
  bar: [1e5, 'Pa'],
  psi: [6894.757293, 'Pa'],
  inH2O: [249.0889, 'Pa'],
  ftH2O: [12, 'inH2O'],
  J: [1, 'N m'],
  W: [1, 'J/s'],
  Wh: [1, 'W h'],
  V: [1, 'W/A'],
  Btu: [1055.05585262, 'J'],
  MMBtu: [1e6, 'Btu'],
  therm: [1e5, 'Btu'],
  ton: [12000, 'Btu/h'],
  hp: [745.69987, 'W'],
  cfm: [1, 'ft3/min'],
  gpm: [1, 'gal/min'],
  fpm: [1, 'ft/min'],
  mph: [5280, 'ft/h'],
  lm: [1, 'cd'],
  lx: [1, 'lm/m2'],
  lux: [1, 'lx'],
  fc: [1, 'lm/ft2'],
};

const PREFIXES = new Map(
  Object.entries({ n: 1e-9, u: 1e-6, m: 1e-3, c: 1e-2, h: 1e2, k: 1e3, M: 1e6, G: 1e9 }),
);
const PREFIXED = new Set(['m', 'g', 's', 'L', 'Pa', 'bar', 'J', 'W', 'Wh', 'Btu', 'Bq', 'N', 'lx']);

/** Where the zero of each temperature scale lies, K. `deltaK`, a difference, has none. */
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

function unknownUnit(symbol: string, wanted?: Unit): InputError {
  const known = [...BASE, ...Object.keys(DERIVED)];
  const fitting = known.filter((name) => wanted && measureAlike(named(name), wanted));
  const remedy = suggest(symbol, fitting.length > 0 ? fitting : known);
  return new InputError(`"${symbol}" is not a known unit. ${remedy}`);
}

/** `wanted` is a unit of the kind that the symbol should be, for the error. */
function named(symbol: string, wanted?: Unit): Unit {
  if (BASE.includes(symbol)) {
    return { scale: 1, powers: BASE.map((base) => (base === symbol ? 1 : 0)) };
  }
  if (Object.hasOwn(DERIVED, symbol)) {
    const [scale, of] = DERIVED[symbol];
    return times({ ...ONE, scale }, parse(of), 1);
  }
  const scale = PREFIXES.get(symbol[0]);
  if (scale && PREFIXED.has(symbol.slice(1))) {
    return times({ ...ONE, scale }, named(symbol.slice(1)), 1);
  }
  // W/mK and J/kgK are written without a space; millikelvin has no use here.
  if (/^(m|kg)K$/.test(symbol)) return parse(`${symbol.slice(0, -1)} K`);
  throw unknownUnit(symbol, wanted);
}

function plain(text: string): string {
  return text
    .trim()
    .replace(/°\s*(?=[CFR])|°/g, 'deg')
    .replace(/²/g, '2')
    .replace(/³/g, '3')
    .replace(/[µμ]/g, 'u');
}

/** Everything after a slash divides, as engineers write it: W/m2 K is W/(m2·K). */
function parse(text: string, wanted?: Unit): Unit {
  let unit = ONE;
  for (const [index, side] of text.split('/').entries()) {
    const factors = side.replace(/[()*·]|\.(?!\d)/g, ' ').trim();
    if (factors === '' && index > 0) throw new InputError(`the unit "${text}" is incomplete.`);
    if (['', '1', '-'].includes(factors)) continue;
    const pattern = /((?:in|ft)H2O|[A-Za-z%]+)\^?(-?\d+(?:\.\d+)?)?[\s-]*|(.)/g;
    for (const [, symbol, power = '1', stray] of factors.matchAll(pattern)) {
      if (stray || Number(power) === 0)
        throw new InputError(`"${text}" is not a unit. Write one like W/(m2 K).`);
      const factor = named(symbol, symbol === text ? wanted : undefined);
      unit = times(unit, factor, Number(power) * (index === 0 ? 1 : -1));
    }
  }
  return unit;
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
  const [sourceZero, targetZero] = [ZEROS.get(fromText), ZEROS.get(toText)];
  const isTemperature = sourceZero !== undefined && targetZero !== undefined;
  return {
    scale: source.scale / target.scale,
    offset: isTemperature ? (sourceZero - targetZero) / target.scale : 0,
  };
}

/** Throws an InputError unless every part of the unit is known. */
export function checkUnit(unit: string): void {
  parse(plain(unit));
}

export function isTemperatureUnit(unit: string): boolean {
  return ZEROS.has(plain(unit));
}

/** Reads text such as `10 min` or `70 degF` into `unit`. A bare number is already in it. */
export function parseQuantity(text: string, unit: string): number {
  const match = /^\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*([^,]*)$/.exec(text);
  if (!match) {
    const example = unit === '1' ? '0.5' : `2.5 ${unit.replace('deltaK', 'K')}`;
    throw new InputError(`"${text}" is not a quantity. Write one like ${example}.`);
  }
  const { scale, offset } = conversion(match[2].trim() || unit, unit);
  return Number(match[1]) * scale + offset;
}
