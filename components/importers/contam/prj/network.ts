/** The sections that make up the airflow network: air handlers, zones, paths and ducts. */
import type { ContamText, Words } from '../../../building/file-text/contam-text.ts';
import { readColumn, type Drive } from './controls.ts';
import {
  colours,
  readCfdFlag,
  readDrive,
  readZoneName,
  skipAddedName,
  type PrjContext,
} from './layouts.ts';
import type { Filter, Level, PrjReaction, PrjWindProfile } from './library.ts';
import {
  closeSection,
  optional,
  readCount,
  readEmptySection,
  readRecords,
  readSection,
  required,
  spareCounts,
  type Numbered,
  type Typed,
} from './sections.ts';

/** Heights are absolute, temperatures K and concentrations kg/kg, one for each contaminant. */
interface Node extends Numbered, Drive {
  readonly height: number;
  readonly temperature: number;
  readonly reaction: PrjReaction | undefined;
  readonly initial: readonly number[];
}

export interface PrjZone extends Node {
  readonly name: string;
  readonly level: Level;
  readonly volume: number;
  /** Pa, if it is held. */
  readonly pressure: number | undefined;
  readonly holdsConcentration: boolean;
  readonly isOneDimensional: boolean;
  readonly isCfd: boolean;
}

export interface Wind {
  readonly profile: PrjWindProfile | undefined;
  /** Pa, without a profile. */
  readonly pressure: number;
  readonly modifier: number;
  readonly azimuth: number;
}

/** Undefined is the outdoors. */
export type PrjPlace = PrjZone | undefined;

export interface PrjPath extends Numbered, Drive {
  readonly role: 'opening' | 'point' | 'recirculation' | 'outdoorAir' | 'exhaust';
  readonly from: PrjPlace;
  readonly to: PrjPlace;
  readonly element: Typed | undefined;
  readonly filter: Filter | undefined;
  readonly height: number;
  readonly multiplier: number;
  readonly wind: Wind | undefined;
  /** kg/s: that of a supply or return, or on a recirculation path the least outdoor air. */
  readonly designFlow: number;
}

export interface PrjTerminal {
  readonly filter: Filter | undefined;
  readonly wind: Wind | undefined;
  /** Of the duct, m², and the loss coefficient that refers to it. */
  readonly area: number;
  readonly loss: number;
}

export interface PrjJunction extends Node {
  readonly zone: PrjPlace;
  readonly terminal: PrjTerminal | undefined;
}

export interface PrjDuct extends Numbered, Drive {
  readonly from: PrjJunction;
  readonly to: PrjJunction;
  readonly element: Typed;
  readonly filter: Filter | undefined;
  readonly length: number;
  readonly fittings: number;
}

export interface PrjAirHandler extends Numbered {
  readonly name: string;
  readonly recirculation: PrjPath;
  readonly outdoorAir: PrjPath;
  readonly exhaust: PrjPath;
}

export interface PrjNetwork {
  readonly airHandlers: readonly PrjAirHandler[];
  readonly zones: readonly PrjZone[];
  readonly paths: readonly PrjPath[];
  readonly junctions: readonly PrjJunction[];
  readonly ducts: readonly PrjDuct[];
}

const VARIABLE_PRESSURE = 1;
const VARIABLE_CONCENTRATION = 2;
const SYSTEM_ZONE = 8;
const WIND = 1;
const PATH_ROLES = [
  [16, 'recirculation'],
  [32, 'outdoorAir'],
  [64, 'exhaust'],
  [8, 'point'],
] as const;

export function readPlace(words: Words, zones: readonly PrjZone[]): PrjPlace {
  if (words.peek() !== '-1') return required(words, 'zone', zones);
  words.skip(1);
  return undefined;
}

function readWind(
  words: Words,
  flags: number,
  profile: PrjWindProfile | undefined,
): Wind | undefined {
  const wind = {
    profile,
    pressure: words.number('the wind pressure'),
    modifier: words.number('the wind speed modifier'),
    azimuth: words.number('the wall azimuth'),
  };
  return flags & WIND ? wind : undefined;
}

/** The section counts values, though each line has all those of one node. */
function withInitial<Item>(
  text: ContamText,
  kind: string,
  nodes: readonly Item[],
  { contaminants }: PrjContext,
): (Item & Pick<Node, 'initial'>)[] {
  const what = `initial ${kind} concentrations`;
  const count = readCount(text, what);
  if (count !== nodes.length * contaminants.length) {
    text.fail(`there must be ${nodes.length * contaminants.length} ${what}, not ${count}.`);
  }
  const rows = readRecords(text, what, count && nodes.length, (words) => ({
    initial: contaminants.map(({ name }) => words.number(`the concentration of ${name}`, 0)),
  }));
  closeSection(text, what);
  return nodes.map((node, i) => ({ ...node, initial: rows[i]?.initial ?? [] }));
}

function readZone(words: Words, context: PrjContext): Omit<PrjZone, keyof Numbered | 'initial'> {
  const flags = words.integer('the flags');
  const drive = readDrive(words, context);
  const reaction = optional(words, 'reaction', context.reactions);
  const level = required(words, 'level', context.levels);
  const zone = {
    height: level.height + words.number('the height'),
    volume: words.number('the volume', 0),
    temperature: words.number('the temperature in K', 100),
    pressure: words.number('the pressure'),
    ...readZoneName(words, context),
    column: readColumn(words, context.version),
    isCfd: readCfdFlag(words, context),
  };
  if (words.peek() === '1D:') words.rest('');
  const pressure = flags & (VARIABLE_PRESSURE | SYSTEM_ZONE) ? undefined : zone.pressure;
  const holdsConcentration = !(flags & VARIABLE_CONCENTRATION);
  return { ...zone, ...drive, reaction, level, pressure, holdsConcentration };
}

function readPath(
  words: Words,
  context: PrjContext,
  zones: readonly PrjZone[],
): Omit<PrjPath, keyof Numbered> {
  const flags = words.integer('the flags');
  const role = PATH_ROLES.find(([bit]) => flags & bit)?.[1] ?? 'opening';
  const [from, to] = [readPlace(words, zones), readPlace(words, zones)];
  const element = optional(words, 'flow element', context.flowElements);
  if (role === 'opening' && !element) words.fail('this path has no flow element. Give it one.');
  const filter = optional(words, 'filter', context.filters);
  const profile = optional(words, 'wind pressure profile', context.windProfiles);
  const drive = readDrive(words.skip(1, 'the air handler'), context);
  const level = required(words, 'level', context.levels);
  const path = {
    height: level.height + words.skip(2, 'a coordinate').number('the height'),
    multiplier: words.number('the multiplier', 0),
    wind: readWind(words, flags, profile),
    designFlow: words.number('the design flow', 0),
    column: readColumn(
      skipAddedName(words.skip(2, 'a limit').skip(6 + colours(context)), context, 3),
      context.version,
    ),
  };
  readCfdFlag(words, context);
  return { role, from, to, element, filter, ...drive, ...path };
}

function readTerminal(words: Words, context: PrjContext, flags: number): PrjTerminal {
  if (words.word('the terminal data') !== 'T:')
    words.fail('the terminal data must start with "T:".');
  const filter = optional(words, 'filter', context.filters);
  const wind = readWind(
    words,
    flags,
    optional(words, 'wind pressure profile', context.windProfiles),
  );
  const area = words.skip(1, 'the balancing flag').number('the duct area', 0);
  const loss = words.skip(2, 'a design value').number('the loss coefficient', 0);
  const balancing = words.number('the balancing coefficient', 0);
  words.skip(5);
  return { filter, wind, area, loss: loss + balancing };
}

function readJunction(
  words: Words,
  context: PrjContext,
  zones: readonly PrjZone[],
): Omit<PrjJunction, keyof Numbered | 'initial'> {
  const flags = words.integer('the flags');
  const isTerminal = words.integer('the type') > 0;
  return {
    zone: words.peek() === '0' && !isTerminal ? void words.skip(1) : readPlace(words, zones),
    reaction: optional(words.skip(1, 'the vertical duct'), 'reaction', context.reactions),
    ...readDrive(words, context),
    height:
      required(words, 'level', context.levels).height +
      words.skip(2, 'a coordinate').number('the height'),
    temperature: words.number('the temperature in K', 100),
    column: readColumn(words.skip(1, 'the pressure').skip(6), context.version),
    terminal: isTerminal ? readTerminal(words, context, flags) : undefined,
  };
}

function readDuct(
  words: Words,
  context: PrjContext,
  junctions: readonly PrjJunction[],
): Omit<PrjDuct, keyof Numbered> {
  return {
    from: required(words.skip(1, 'the flags'), 'junction', junctions),
    to: required(words, 'junction', junctions),
    element: required(words, 'duct element', context.ductElements),
    filter: optional(words, 'filter', context.filters),
    ...readDrive(words, context),
    length: words.skip(1).number('the length', 0),
    fittings: words.skip(2, 'an area').number('the loss coefficient', 0),
    column: readColumn(words.skip(3), context.version),
  };
}

function resolveHandler(
  words: Words,
  paths: readonly PrjPath[],
): Pick<PrjAirHandler, 'recirculation' | 'outdoorAir' | 'exhaust'> {
  words.skip(3, 'a number');
  const [recirculation, outdoorAir, exhaust] = PATH_ROLES.slice(0, 3).map(([, role]) => {
    const path = required(words, 'path', paths);
    return path.role === role
      ? path
      : words.fail(`the flags of path ${path.number} deny its part in this air handler.`);
  });
  return { recirculation, outdoorAir, exhaust };
}

export function readNetwork(text: ContamText, context: PrjContext): PrjNetwork {
  const handlers = readSection(text, 'air handlers', (words) => {
    text.description();
    return {
      words: words.again(),
      name: words.skip(5, 'a number').skip(colours(context)).name(),
    };
  });
  const spare = spareCounts(context.version);
  const ductwork = <Item>(what: string, read: (words: Words) => Item): (Item & Numbered)[] =>
    context.version < 3.5 ? readSection(text, what, read) : readEmptySection(text, what, spare);
  const bareZones = readSection(text, 'zones', (words) => readZone(words, context), spare);
  const zones = withInitial(text, 'zone', bareZones, context);
  const paths = readSection(text, 'flow paths', (words) => readPath(words, context, zones), spare);
  const bareJunctions = ductwork('junctions', (words) => readJunction(words, context, zones));
  const junctions = withInitial(text, 'junction', bareJunctions, context);
  const ducts = ductwork('ducts', (words) => readDuct(words, context, junctions));
  const airHandlers = handlers.map(({ words, ...handler }) => ({
    ...handler,
    ...resolveHandler(words, paths),
  }));
  return { airHandlers, zones, paths, junctions, ducts };
}
