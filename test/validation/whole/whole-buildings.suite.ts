/**
 * EnergyPlus files with their own systems, against EnergyPlus. `WHOLE=Office,Furnace` runs only those
 * whose names hold one of the words. shortfalls.json lists what is known to miss: such a figure
 * fails if it gets worse, or if it is mended and stays listed. `WHOLE_RECORD=1` rewrites that list.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runBatch } from '../batch.ts';
import { within, type Check, type Suite } from '../check.ts';
import { figuresOf, readBuildings, type Figure } from './buildings.ts';

const LIST = join(import.meta.dirname, 'shortfalls.json');
/** A known miss may grow by this share of its limit, which is room for rounding and no more. */
const ROOM = 0.1;
const SPREAD = ['SmallOffice', 'FurnaceWithDXSystem', '5ZoneWaterCooled_Baseboard'];
const WEEK = ['--from', '04-10', '--to', '04-16'];

function checkOf(building: string, { name, value, unit, limit }: Figure, known?: number): Check {
  const label = `${building} ${name}`;
  if (limit === undefined) return within(`${label} (small)`, value, -Infinity, Infinity, unit);
  if (known === undefined) return within(label, value, -limit, limit, unit);
  const worst = Math.abs(known) + ROOM * limit;
  const [low, high] = known > 0 ? [limit, worst] : [-worst, -limit];
  return { ...within(label, value, low, high, unit), isShortfall: true };
}

/** A file that is refused, or whose run fails, has the one figure `stops`. */
function outcomeOf(building, run): Figure[] {
  if (!(run instanceof Error)) return figuresOf(building, run.summary);
  console.log(`${building.name}: ${run.message.split('\n').slice(1, 4).join('\n  ')}`);
  return [{ name: 'stops', value: 1, unit: '', limit: 0.5 }];
}

async function* sameInProcesses(buildings) {
  const jobs = buildings.flatMap(({ name, args }) => [
    [name, [...args, ...WEEK]],
    [`${name} apart`, [...args, ...WEEK, '--processes']],
  ]);
  const runs = await runBatch(Object.fromEntries(jobs));
  for (const { name } of buildings) {
    const differs = runs[name].csv !== runs[`${name} apart`].csv;
    yield within(`${name} differs with --processes`, Number(differs), 0, 0);
  }
}

const suite: Suite = async function* (shared) {
  const { WHOLE = '', WHOLE_RECORD } = process.env;
  const words = WHOLE.toLowerCase().split(',');
  const buildings = readBuildings(shared)
    .filter(({ name }) => words.some((word) => name.toLowerCase().includes(word)))
    .sort((a, b) => b.seconds - a.seconds);
  const shortfalls = JSON.parse(readFileSync(LIST, 'utf8'));
  const jobs = buildings.map(({ name, args }) => [name, [...args, '--report-step', '24h']]);
  const runs = await runBatch(Object.fromEntries(jobs), { keepGoing: true });
  for (const building of buildings) {
    const figures = outcomeOf(building, runs[building.name]);
    if (WHOLE_RECORD) {
      const misses = figures.filter(({ value, limit = Infinity }) => Math.abs(value) > limit);
      const listed = misses.map(({ name, value }) => [name, Number(value.toPrecision(4))]);
      shortfalls[building.name] = misses.length > 0 ? Object.fromEntries(listed) : undefined;
    }
    const known = shortfalls[building.name] ?? {};
    yield* figures.map((figure) => checkOf(building.name, figure, known[figure.name]));
    for (const name of Object.keys(known).filter((it) => !figures.some((one) => one.name === it))) {
      yield within(`${building.name} "${name}" is listed, and no longer found`, 1, 0, 0);
    }
  }
  if (WHOLE_RECORD) writeFileSync(LIST, `${JSON.stringify(shortfalls, null, 2)}\n`);
  if (WHOLE) return;
  yield* sameInProcesses(
    buildings.filter(({ name }) => SPREAD.includes(name) && !(runs[name] instanceof Error)),
  );
};

export default suite;
