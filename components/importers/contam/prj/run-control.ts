/** The head of a project: weather, files, what to simulate and when. */
import type { MonthDay } from '../../../../src/component/index.ts';
import type { Location } from '../../../physics/optics/sun.ts';
import { quote, type ContamText, type Words } from '../../../building/file-text/contam-text.ts';
import { closeSection } from './sections.ts';

const OLDEST = 3.1;
const NEWEST = 3.5;
const STANDARD_GRAVITY = 9.8055;

export interface Instant extends MonthDay {
  /** Seconds after midnight. */
  readonly time: number;
}

export interface NamedFile {
  /** As the project has it, which is often a path on another machine; undefined for none. */
  readonly written: string | undefined;
  readonly line: number;
}

/** In SI units, with kelvin. */
export interface PrjRunControl {
  readonly version: number;
  readonly title: string;
  /** How far ContamW turns the building, degrees. */
  readonly north: number;
  readonly steadyWeather: Readonly<
    Record<
      | 'temperature'
      | 'pressure'
      | 'windSpeed'
      | 'windDirection'
      | 'relativeHumidity'
      | 'dayType'
      | 'line',
      number
    >
  >;
  readonly files: Readonly<
    Record<'weather' | 'species' | 'continuous' | 'discrete' | 'pressures', NamedFile>
  >;
  readonly site: Location & { readonly line: number };
  /** 0 steady, 1 transient, or more for balancing and tests. The pressure is in Pa. */
  readonly airflow: Readonly<Record<'mode' | 'testPressure' | 'line', number>>;
  readonly adjustsForTemperature: boolean;
  /** 0 none, 1 steady, 2 transient or 3 cyclic. */
  readonly contaminants: { readonly mode: number; readonly line: number };
  readonly isBackwardEuler: boolean;
  readonly hasOneDimensionalZones: boolean;
  readonly density: Readonly<Record<'followsPressure' | 'followsHeight' | 'storesMass', boolean>>;
  readonly dates: Readonly<
    Record<'steady' | 'start' | 'end', Instant> & Record<'step' | 'listStep' | 'line', number>
  >;
  readonly restart: { readonly isUsed: boolean; readonly line: number };
  readonly gravity: number;
  readonly couplesToCfd: boolean;
}

function readVersion(text: ContamText): number {
  const first = text.data('its first line');
  const version = Number(/^Contam[WX]\s+(\d+\.\d)/i.exec(first)?.[1]);
  if (Number.isNaN(version)) {
    text.fail(`a CONTAM project starts with "ContamW" and its version, not ${quote(first)}.`);
  }
  if (version >= OLDEST && version <= NEWEST) return version;
  const remedy = version < OLDEST ? ` Open it in ContamW 3.4 and save it again.` : '';
  return text.fail(
    `this project is of version ${version}; ${OLDEST} to ${NEWEST} can be read.${remedy}`,
  );
}

/** Takes a line of exactly `count` values. */
function settings(text: ContamText, what: string, count: number): Words {
  const words = text.record(what);
  if (words.left !== count) words.fail(`${what} should be ${count} values, not ${words.left}.`);
  return words;
}

function flag(words: Words, what: string): boolean {
  return words.integer(what, 0, 1) === 1;
}

function readSteadyWeather(text: ContamText): PrjRunControl['steadyWeather'] {
  const words = settings(text, 'the steady weather', 10);
  settings(text, 'the weather of the wind pressure test', 10);
  return {
    temperature: words.number('the outdoor temperature in K', 183.15, 343.15),
    pressure: words.number('the barometric pressure', 31_000, 120_000),
    windSpeed: words.number('the wind speed', 0, 60),
    windDirection: words.number('the wind direction', 0, 360),
    relativeHumidity: words.number('the relative humidity', 0),
    dayType: words.integer('the day type', 1, 12),
    line: words.line,
  };
}

function readFiles(text: ContamText): PrjRunControl['files'] {
  const [weather, species, continuous, discrete, pressures] = Array.from({ length: 6 }, () => {
    const written = text.data('the names of its files');
    return { written: written === 'null' ? undefined : written, line: text.line };
  });
  text.description();
  settings(text, 'the origin of the wind pressure file', 5);
  const use = settings(text, 'the settings of the wind pressure file', 8).rest('');
  const isUsed = use
    .split(' ')
    .slice(5, 7)
    .some((it) => it !== '0');
  return {
    weather,
    species,
    continuous,
    discrete,
    pressures: isUsed ? pressures : { ...pressures, written: undefined },
  };
}

function readSite(text: ContamText): PrjRunControl['site'] {
  const words = settings(text, 'the location', 7);
  return {
    latitude: words.number('the latitude'),
    longitude: words.number('the longitude'),
    timeZone: words.number('the time zone'),
    elevation: words.number('the altitude'),
    line: words.line,
  };
}

type Solvers = Pick<
  PrjRunControl,
  | 'airflow'
  | 'adjustsForTemperature'
  | 'contaminants'
  | 'isBackwardEuler'
  | 'hasOneDimensionalZones'
  | 'density'
>;

function readSolvers(text: ContamText): Solvers {
  const airflow = settings(text, 'the airflow settings', 9);
  const linear = settings(text, "the linear solver's settings", 6).skip(5, 'a solver setting');
  const cyclic = settings(text, 'the contaminant settings', 6);
  settings(text, 'the settings for non-trace species', 8);
  const trace = settings(text, 'the settings for trace species', 8).skip(6, 'a solver setting');
  settings(text, "CVODE's settings", 7);
  const method = settings(text, 'the choice of transport solver', 6);
  settings(text, "CVODE's tolerances", 4);
  const density = settings(text, 'the density settings', 7);
  const solver = method.integer('the transport solver');
  return {
    airflow: {
      mode: airflow.integer('the kind of airflow simulation'),
      testPressure: airflow.skip(6, 'a solver setting').number('the test pressure'),
      line: airflow.line,
    },
    adjustsForTemperature: flag(linear, 'Tadj'),
    contaminants: {
      mode: cyclic.integer('the kind of contaminant simulation', 0, 3),
      line: cyclic.line,
    },
    isBackwardEuler: solver === 0 && trace.number('gamma') === 1,
    hasOneDimensionalZones: solver === 1 && flag(method, 'sim_1dz'),
    density: {
      followsPressure: flag(density.skip(4, 'a solver setting'), 'densZP'),
      followsHeight: flag(density, 'stackD'),
      storesMass: flag(density, 'dodMdt'),
    },
  };
}

function readDates(text: ContamText): PrjRunControl['dates'] {
  const words = settings(text, 'the dates and steps', 9);
  const instant = (what: string): Instant => ({
    ...words.date(`${what} date`),
    time: words.time(`${what} time`),
  });
  return {
    steady: instant('the steady'),
    start: instant('the first'),
    end: instant('the last'),
    step: words.time('the time step') || words.fail('the time step must be above zero.'),
    listStep: words.time('the output step'),
    line: words.line,
  };
}

/** What is left chooses outputs and differs by version. Only air density and gravity are a pair. */
function readRest(text: ContamText): Pick<PrjRunControl, 'gravity' | 'couplesToCfd'> {
  const records: Words[] = [];
  while (text.peek() !== '-999') records.push(text.record('the end of the run control'));
  closeSection(text, 'run control settings');
  const constants = records.find(({ left }) => left === 2)?.skip(1, 'the standard density');
  return {
    gravity: constants?.number('gravity', 0) ?? STANDARD_GRAVITY,
    couplesToCfd: (records.at(-1)?.peek() ?? '0') !== '0',
  };
}

export function readRunControl(text: ContamText): PrjRunControl {
  const version = readVersion(text);
  const title = text.description();
  const drawing = settings(text, "the drawing's settings", 11).skip(6);
  settings(text, "the drawing's scale", 6);
  const head = {
    north: drawing.number('relative north'),
    steadyWeather: readSteadyWeather(text),
    files: readFiles(text),
    site: readSite(text),
    ...readSolvers(text),
    dates: readDates(text),
  };
  const words = settings(text, 'the restart settings', 3);
  const restart = { isUsed: words.integer('the restart flag') !== 0, line: words.line };
  return { version, title, ...head, restart, ...readRest(text) };
}
