/** The sections that define things for others to refer to: species, schedules, elements and so on. */
import { quote, type ContamText, type Words } from '../../../building/file-text/contam-text.ts';
import {
  readCount,
  readData,
  readLines,
  readSection,
  required,
  spareCounts,
  type Numbered,
  type Typed,
} from './sections.ts';

export interface PrjSpecies extends Numbered {
  readonly name: string;
  /** What follows the name on its line. */
  readonly surplus?: string;
  readonly isTrace: boolean;
  /** g/mol, m and 1/s; each is zero if it is not known. */
  readonly molarMass: number;
  readonly diameter: number;
  readonly decay: number;
  /** kg/kg */
  readonly outdoor: number;
}

export interface Level extends Numbered {
  readonly name: string;
  readonly height: number;
}

export interface PrjDay extends Numbered {
  readonly name: string;
  readonly isLinear: boolean;
  /** Seconds after midnight, and the value. */
  readonly points: readonly (readonly [number, number])[];
}

export interface PrjWeek extends Numbered {
  readonly name: string;
  readonly isTemperature: boolean;
  /** One for each of the twelve day types. */
  readonly days: readonly PrjDay[];
}

export interface PrjWindProfile extends Numbered {
  readonly name: string;
  readonly fit: (typeof WIND_FITS)[number];
  readonly points: readonly (readonly [number, number])[];
}

export interface PrjReaction extends Numbered {
  readonly name: string;
  readonly rates: readonly { product: PrjSpecies; reactant: PrjSpecies; rate: number }[];
}

export interface SourceElement extends Typed {
  /** None for a super element. */
  readonly species: PrjSpecies | undefined;
}

export interface Filter extends Numbered {
  readonly element: Typed;
}

export interface PrjLibrary {
  readonly species: readonly PrjSpecies[];
  /** The species that are simulated, in the order of the initial concentrations. */
  readonly contaminants: readonly PrjSpecies[];
  readonly levels: readonly Level[];
  readonly days: readonly PrjDay[];
  readonly weeks: readonly PrjWeek[];
  readonly windProfiles: readonly PrjWindProfile[];
  readonly reactions: readonly PrjReaction[];
  readonly filterElements: readonly Typed[];
  readonly filters: readonly Filter[];
  readonly sourceElements: readonly SourceElement[];
  readonly flowElements: readonly Typed[];
  readonly ductElements: readonly Typed[];
}

export const PRJ_DAY_TYPES = 12;
const WIND_FITS = ['linear', 'spline', 'harmonic'] as const;
const TEMPERATURE_UNITS = 5;

const FILTER_ELEMENT = /^\d+\s+[a-z][a-z\d]{2}\s+[\d.]/;
const SOURCE_ELEMENT = /^\d+\s+\S+\s+[a-z]{3}\s/;
const FLOW_ELEMENT = /^\d+\s+\d+\s+[a-z]{3}_/;

export function speciesNamed(words: Words, species: readonly PrjSpecies[]): PrjSpecies {
  const name = words.word('the species');
  return (
    species.find((it) => it.name === name) ?? words.fail(`there is no species ${quote(name)}.`)
  );
}

/** Reads the time of a schedule's point, of which the first is 00:00. Two at one time are a jump. */
export function readLaterTime(words: Words, before: number | undefined): number {
  const time = words.time('the time');
  if (before === undefined ? time === 0 : time >= before) return time;
  return words.fail("a schedule's times must rise from 00:00:00.");
}

function readSpecies(
  text: ContamText,
  version: number,
): Pick<PrjLibrary, 'species' | 'contaminants'> {
  const count = readCount(text, 'contaminants');
  const simulated = text.recordOf(count);
  const names = new Set<string>();
  const species = readSection(text, 'species', (words) => {
    text.description();
    const properties = {
      isTrace: words.skip(1, 'the simulation flag').integer('the non-trace flag', 0, 1) === 0,
      molarMass: words.number('the molar mass', 0),
      diameter: words.number('the mean diameter', 0),
      decay: words.skip(1, 'the density').number('the decay rate'),
      outdoor: words.skip(1, 'the diffusivity').number('the default concentration', 0),
      ...words
        .skip(version < 3.2 ? 1 : 2, 'a property')
        .skip(5)
        .nameAndSurplus(),
    };
    if (names.has(properties.name)) words.fail(`two species are called ${quote(properties.name)}.`);
    names.add(properties.name);
    return properties;
  });
  const contaminants: PrjSpecies[] = [];
  while (contaminants.length < count) contaminants.push(required(simulated, 'species', species));
  simulated.end();
  return { species, contaminants };
}

function readLevels(text: ContamText): Level[] {
  return readSection(text, 'levels', (words) => {
    const height = words.number('the elevation');
    const icons = words.skip(1, 'the height').integer('the number of icons');
    readLines(text, "a level's icons", icons, (icon) => icon.skip(4, 'a value of an icon'));
    return { height, name: words.skip(2).name() };
  });
}

function readDays(text: ContamText): PrjDay[] {
  return readSection(text, 'day schedules', (words) => {
    const count = words.integer('the number of points', 1);
    const isLinear = words.integer('the shape', 0, 1) === 1;
    text.description();
    let time: number | undefined;
    const points = readLines(text, 'a day schedule', count, (point) => {
      time = readLaterTime(point, time);
      return [time, point.number('the value')] as const;
    });
    return { isLinear, points, name: words.skip(2).name() };
  });
}

function readWeeks(text: ContamText, allDays: readonly PrjDay[]): PrjWeek[] {
  return readSection(text, 'week schedules', (words) => {
    const isTemperature = words.integer('the kind of unit') === TEMPERATURE_UNITS;
    text.description();
    const list = text.record('the days of a week schedule');
    const days = Array.from({ length: PRJ_DAY_TYPES }, () =>
      required(list, 'day schedule', allDays),
    );
    list.end();
    return { isTemperature, days, name: words.skip(1).name() };
  });
}

function readWindProfiles(text: ContamText): PrjWindProfile[] {
  return readSection(text, 'wind pressure profiles', (words) => {
    const count = words.integer('the number of points', 1);
    const fit = WIND_FITS[words.integer('the kind of fit', 1, WIND_FITS.length) - 1];
    text.description();
    const points = readLines(text, 'a wind pressure profile', count, (point) => {
      return [point.number('the angle', 0, 360), point.number('the coefficient')] as const;
    });
    return { fit, points, name: words.name() };
  });
}

function readReactions(text: ContamText, species: readonly PrjSpecies[]): PrjReaction[] {
  return readSection(text, 'kinetic reactions', (words) => {
    text.description();
    const rates = readLines(text, 'a reaction', words.integer('the number of rates'), (line) => ({
      product: speciesNamed(line, species),
      reactant: speciesNamed(line, species),
      rate: line.number('the rate'),
    }));
    return { rates, name: words.name() };
  });
}

function readFilters(
  text: ContamText,
  version: number,
): Pick<PrjLibrary, 'filterElements' | 'filters'> {
  const filterElements = readSection(text, 'filter elements', (words) => ({
    type: words.word('the type'),
    name: words.skip(3, 'a dimension').skip(2).name(),
    data: readData(text, FILTER_ELEMENT),
  }));
  const filters = readSection(
    text,
    'filters',
    (words) => {
      const element = required(words, 'filter element', filterElements);
      readLines(text, "a filter's loads", words.integer('the number of stages'), (stage) => {
        const count = stage.skip(1, 'the load').integer('the number of loads');
        readLines(text, "a filter's loads", count, (load) => load.rest('the load'));
      });
      if (version >= 3.5) words.name();
      return { element };
    },
    spareCounts(version),
  );
  return { filterElements, filters };
}

function readSourceElements(text: ContamText, species: readonly PrjSpecies[]): SourceElement[] {
  return readSection(text, 'source elements', (words) => ({
    species: words.peek(1) === 'sup' ? void words.word('') : speciesNamed(words, species),
    type: words.word('the type'),
    name: words.name(),
    data: readData(text, SOURCE_ELEMENT),
  }));
}

function readFlowElements(text: ContamText, what: string): Typed[] {
  return readSection(text, what, (words) => ({
    type: words.skip(1).word('the type'),
    name: words.name(),
    data: readData(text, FLOW_ELEMENT),
  }));
}

export function readLibrary(text: ContamText, version: number): PrjLibrary {
  const { species, contaminants } = readSpecies(text, version);
  const levels = readLevels(text);
  const days = readDays(text);
  return {
    species,
    contaminants,
    levels,
    days,
    weeks: readWeeks(text, days),
    windProfiles: readWindProfiles(text),
    reactions: readReactions(text, species),
    ...readFilters(text, version),
    sourceElements: readSourceElements(text, species),
    flowElements: readFlowElements(text, 'flow elements'),
    ductElements: readFlowElements(text, 'duct elements'),
  };
}
