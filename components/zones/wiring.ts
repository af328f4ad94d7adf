/** Reads what other components told `zones` through the attributes of their outputs. */
import { InputError, suggest, type Source } from '../../src/component/index.ts';
import { MOST_PROFILE_POINTS } from '../building/ports/control-profile.ts';
import { OUTDOORS } from '../building/ports/ports.ts';
import { OUTSIDE, type PathEnds } from './air-paths.ts';

function nameOf({ role, port, label }: Source): string {
  return `${role}.${port}[${label}]`;
}

function indexBy(source: Source, attribute: string, indices: ReadonlyMap<string, number>): number {
  const name = String(source.attributes[attribute] ?? '');
  const index = indices.get(name);
  if (index !== undefined) return index;
  const remedy = suggest(name, indices.keys());
  throw new InputError(
    `${nameOf(source)} has ${attribute} "${name}", which is not a zone. ${remedy}`,
  );
}

export function pathEndsOf(sources: readonly Source[], zones: readonly string[]): PathEnds[] {
  const nodes = new Map(zones.map((name, i) => [name, i])).set(OUTDOORS, OUTSIDE);
  return sources.map((it) => ({ from: indexBy(it, 'from', nodes), to: indexBy(it, 'to', nodes) }));
}

/** Where each zone's points lie among the gathered temperatures and heats of control profiles. */
export function profileRangesOf(
  temperatures: readonly Source[],
  heats: readonly Source[],
  zones: readonly string[],
): { first: Int32Array; end: Int32Array } {
  const indices = new Map(zones.map((name, i) => [name, i]));
  const [first, end] = [new Int32Array(zones.length), new Int32Array(zones.length)];
  for (let point = 0; point < Math.max(temperatures.length, heats.length); point++) {
    const source = temperatures[point] ?? heats[point];
    if (temperatures[point]?.label !== heats[point]?.label) {
      throw new InputError(`${nameOf(source)} needs both a profileTemperature and a profileHeat.`);
    }
    const zone = indexBy(source, 'zone', indices);
    if (end[zone] === 0) first[zone] = end[zone] = point;
    const { role } = temperatures[first[zone]];
    if (end[zone]++ !== point || role !== source.role) {
      throw new InputError(
        `zone "${zones[zone]}" is offered two control profiles, by ${role} and by ${source.role}. Keep one.`,
      );
    }
    if (end[zone] - first[zone] > MOST_PROFILE_POINTS) {
      throw new InputError(
        `${nameOf(source)}: a profile has at most ${MOST_PROFILE_POINTS} points.`,
      );
    }
  }
  return { first, end };
}
