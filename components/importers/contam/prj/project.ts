/**
 * Reads a CONTAM project file, whose layout is that of appendix A of Dols and Polidoro (2020, NIST
 * Technical Note 1887 revision 1). Values are SI, and references are followed.
 */
import { ContamText, type Words } from '../../../building/file-text/contam-text.ts';
import { readColumn, readControlNodes, type Drive } from './controls.ts';
import { colours, readCfdFlag, readDrive, skipAddedName, type PrjContext } from './layouts.ts';
import {
  PRJ_DAY_TYPES,
  readLaterTime,
  readLibrary,
  speciesNamed,
  type SourceElement,
  type PrjSpecies,
} from './library.ts';
import { readNetwork, readPlace, type PrjNetwork, type PrjPlace, type PrjZone } from './network.ts';
import { readRunControl, type PrjRunControl } from './run-control.ts';
import {
  optional,
  readLines,
  readSection,
  required,
  spareCounts,
  type Numbered,
} from './sections.ts';

export interface PrjSource extends Numbered, Drive {
  readonly zone: PrjZone;
  readonly element: SourceElement;
  readonly multiplier: number;
  /** What a surface holds at first, in the element's own terms. */
  readonly initial: number;
}

/** Where a person is from each time of a day on. */
export interface PrjOccupancy extends Numbered {
  readonly name: string;
  readonly moves: readonly { readonly time: number; readonly place: PrjPlace | 'away' }[];
}

export interface PrjPerson extends Numbered {
  /** One for each day type, or none if the person is away. */
  readonly days: readonly (PrjOccupancy | undefined)[];
  /** How many people the record stands for. */
  readonly multiplier: number;
  /** kg/s, for all the people that the record stands for. */
  readonly emissions: readonly (Drive & { species: PrjSpecies; rate: number })[];
}

export interface Project extends PrjContext, PrjNetwork {
  readonly run: PrjRunControl;
  readonly sources: readonly PrjSource[];
  readonly people: readonly PrjPerson[];
}

function readSource(
  words: Words,
  context: PrjContext,
  zones: readonly PrjZone[],
): Omit<PrjSource, keyof Numbered> {
  const source = {
    zone: required(words, 'zone', zones),
    element: required(words, 'source element', context.sourceElements),
    ...readDrive(words, context),
    multiplier: words.number('the multiplier', 0),
    initial: words.number('the initial concentration', 0),
    column: readColumn(
      skipAddedName(words.skip(6, 'a coordinate').skip(1 + colours(context)), context),
      context.version,
    ),
  };
  readCfdFlag(words, context);
  return source;
}

function readOccupancies(text: ContamText, zones: readonly PrjZone[]): PrjOccupancy[] {
  return readSection(text, 'occupancy schedules', (words) => {
    text.description();
    let time: number | undefined;
    const moves = readLines(
      text,
      'an occupancy schedule',
      words.integer('the number of points', 1),
      (point) => {
        time = readLaterTime(point, time);
        const isAway = point.peek() === '0';
        const place = isAway ? ('away' as const) : readPlace(point, zones);
        point.skip(isAway ? 4 : 3, 'a coordinate');
        return { time, place };
      },
    );
    return { moves, name: words.skip(1).name() };
  });
}

function readPeople(
  text: ContamText,
  context: PrjContext,
  occupancies: readonly PrjOccupancy[],
): PrjPerson[] {
  return readSection(
    text,
    'exposures',
    (words) => {
      const emits = words.integer('the generation flag', 0, 1) === 1;
      const count = words.integer('the number of generation rates');
      const multiplier = words.number('the multiplier', 0);
      words.skip(colours(context));
      if (context.version >= 3.5) words.name();
      text.description();
      const list = text.record("an occupant's days");
      const days = Array.from({ length: PRJ_DAY_TYPES }, () =>
        optional(list, 'occupancy schedule', occupancies),
      );
      list.end();
      const emissions = readLines(text, "an occupant's generation rates", count, (line) => ({
        species: speciesNamed(line, context.species),
        week: optional(line, 'week schedule', context.weeks),
        rate: multiplier * line.number('the rate', 0),
        column: line.skip(1).left > 0 ? readColumn(line, context.version) : undefined,
      }));
      return { days, multiplier, emissions: emits ? emissions : [] };
    },
    spareCounts(context.version),
  );
}

export function readProject(bytes: Uint8Array, file: string): Project {
  const text = new ContamText(bytes, file);
  const run = readRunControl(text);
  const context = {
    version: run.version,
    ...readLibrary(text, run.version),
    controls: readControlNodes(text, run.version),
  };
  const network = readNetwork(text, context);
  const sources = readSection(
    text,
    'sources',
    (words) => readSource(words, context, network.zones),
    spareCounts(run.version),
  );
  const people = readPeople(text, context, readOccupancies(text, network.zones));
  return { run, ...context, ...network, sources, people };
}
