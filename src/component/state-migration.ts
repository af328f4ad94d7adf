/** Takes up a state that other code saved: an earlier release, or another version of a component. */
import { RunError } from './errors.ts';
import type { ManagedMemory } from './memory.ts';
import { columnsOf, everyNth, savedColumns, type Column, type SavedState } from './saved-state.ts';

/**
 * Today's names for the numbers of a state that was saved without any, in their order there. Names in
 * a list of their own took turns, number by number. A name that this instance lacks is passed over.
 */
export type UnnamedOrder = readonly (string | readonly string[])[];

export interface Migration {
  readonly major: number;
  migrateState?(values: Float64Array, majorVersion: number): Float64Array;
  unnamedOrder(names: readonly string[]): UnnamedOrder | undefined;
  /** True in warm-up, whose totals no result holds. */
  readonly areTotalsMoot: boolean;
}

type Found = Map<string, { values: Float64Array; unit?: string; kind?: Column['kind'] }>;

function checkCount(saved: number, own: number): void {
  if (saved === own) return;
  throw new RunError(`the saved state has ${saved} values, but this model has ${own}.`);
}

function namePositions(doubles: Float64Array, memory: ManagedMemory, migration: Migration): Found {
  const arrays = memory.arrays.map((it) => ({ ...it, columns: columnsOf(it, it.values) }));
  const lengths = new Map([
    ...arrays.flatMap(({ columns }) => columns.map((it) => [it.name, it.values.length] as const)),
    ...memory.formerArrays.map(({ name, length }) => [name, length] as const),
  ]);
  const order =
    migration.unnamedOrder([...lengths.keys()]) ??
    arrays.filter(({ optional }) => !optional).map(({ columns }) => columns.map((it) => it.name));
  const found: Found = new Map();
  let end = 0;
  for (const entry of order) {
    const names = [entry].flat().filter((name) => lengths.has(name));
    const count = names.reduce((sum, name) => sum + lengths.get(name)!, 0);
    const part = doubles.subarray(end, (end += count));
    if (end > doubles.length) continue;
    names.forEach((name, i) => found.set(name, { values: everyNth(part, i, names.length) }));
  }
  checkCount(doubles.length, end);
  return found;
}

/** Why a column cannot have what was saved under its name, if it cannot. */
function misfitOf({ name, unit, values }: Column, found: Found): string | undefined {
  const saved = found.get(name);
  if (!saved) return `the saved state lacks "${name}".`;
  if (saved.values.length !== values.length)
    return `the saved "${name}" has ${saved.values.length} values, but this model has ${values.length}.`;
  if (saved.unit && unit && saved.unit !== unit)
    return `the saved "${name}" is in ${saved.unit}, but this model's is in ${unit}.`;
  return undefined;
}

function loadByName(found: Found, memory: ManagedMemory, { areTotalsMoot }: Migration): void {
  const writes: (() => void)[] = [];
  const unused = new Set([...found].flatMap(([name, it]) => (it.kind === 'state' ? [name] : [])));
  const formers = memory.formerArrays.filter(({ name }) => found.has(name));
  for (const array of memory.arrays) {
    columnsOf(array, array.values).forEach((column, place, { length: stride }) => {
      const { name, kind, values } = column;
      const misfit = misfitOf(column, found);
      const isSpared = (array.optional && !found.has(name)) || (kind === 'totals' && areTotalsMoot);
      unused.delete(name);
      if (misfit && !isSpared && values.length > 0) throw new RunError(misfit);
      if (misfit) return;
      const saved = found.get(name)!.values;
      writes.push(() => saved.forEach((value, i) => (array.values[place + i * stride] = value)));
    });
  }
  for (const { name, length, take } of formers) {
    const misfit = misfitOf(
      { name, kind: 'state', unit: '', values: new Float64Array(length) },
      found,
    );
    if (misfit) throw new RunError(misfit);
    unused.delete(name);
    writes.push(() => take?.(found.get(name)!.values));
  }
  const [stray] = unused;
  if (stray) throw new RunError(`the saved state has "${stray}", which this model lacks.`);
  memory.rollBack();
  for (const write of writes) write();
  memory.accept();
}

/** Refuses a state that does not fit, before any of it is applied. */
export function loadOtherState(
  saved: SavedState,
  memory: ManagedMemory,
  migration: Migration,
): void {
  const { major, doubles } = saved;
  if (major !== migration.major) {
    const migrated = major < migration.major && migration.migrateState?.(doubles, major);
    if (!migrated) {
      throw new RunError(
        `the state was saved by version ${major} of the component, not ${migration.major}.`,
      );
    }
    checkCount(migrated.length, memory.save().length);
    return memory.load(migrated);
  }
  const columns = savedColumns(saved);
  const found: Found = columns.every(({ name }) => name.startsWith('#'))
    ? namePositions(doubles, memory, migration)
    : new Map(columns.map((column) => [column.name, column]));
  loadByName(found, memory, migration);
}
