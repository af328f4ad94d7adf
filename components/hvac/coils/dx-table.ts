import {
  between,
  extrapolate,
  segmentOf,
  shareAlong,
} from '../../physics/numerics/interpolation.ts';
import { findRoot } from '../../physics/numerics/roots.ts';
import type { PartPlace } from '../parts/place.ts';
import type { CoilInput } from './schema.ts';

type TableInput = Pick<CoilInput<'coil/dx-table'>, 'dryBulbs' | 'rows'>;
type Row = TableInput['rows'][number];

function distinctRising(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

/** A sensible capacity above the total is no wet point, so the line of the others replaces it. */
function wetSensible(rows: readonly Row[], column: number): number[] {
  const isWet = (row: Row): boolean => row.sensible[column] <= row.capacity;
  const wet = rows.filter(isWet);
  const [axis, values] = [wet.map((row) => row.wetBulb), wet.map((row) => row.sensible[column])];
  return rows.map((row) =>
    isWet(row) || wet.length < 2 ? row.sensible[column] : extrapolate(axis, values, row.wetBulb),
  );
}

/** How far above the entering wet bulb the end of the dry range is looked for, K. */
const DRY_RANGE = 40;

/**
 * A maker's table of gross capacities and compressor power, read by linear interpolation and
 * extrapolation. Below the wet bulb at which all of the capacity is sensible the coil is dry, and
 * keeps the figures of that wet bulb (Neymark and Judkoff, 2002, HVAC BESTEST).
 */
export class DxTable {
  /** Of the last look-up, W. */
  total = 0;
  sensible = 0;
  power = 0;
  private readonly outdoors: readonly number[];
  private readonly wetBulbs: readonly number[];
  private readonly dryBulbs: readonly number[];
  /** By outdoor temperature, then by wet bulb. */
  private readonly totals: readonly number[][];
  private readonly powers: readonly number[][];
  /** The same, for each dry bulb. */
  private readonly sensibles: readonly number[][][];
  private outdoor = NaN;
  private dryBulb = NaN;

  constructor({ dryBulbs, rows }: TableInput, place: PartPlace) {
    this.outdoors = distinctRising(rows.map((row) => row.outdoor));
    this.wetBulbs = distinctRising(rows.map((row) => row.wetBulb));
    this.dryBulbs = dryBulbs;
    this.check(rows, place);
    const grid = this.outdoors.map((outdoor) =>
      rows.filter((row) => row.outdoor === outdoor).sort((a, b) => a.wetBulb - b.wetBulb),
    );
    this.totals = grid.map((line) => line.map((row) => row.capacity));
    this.powers = grid.map((line) => line.map((row) => row.power));
    this.sensibles = dryBulbs.map((_, column) => grid.map((line) => wetSensible(line, column)));
  }

  lookUp(outdoor: number, dryBulb: number, enteringWetBulb: number): void {
    this.outdoor = outdoor;
    this.dryBulb = dryBulb;
    let wetBulb = enteringWetBulb;
    if (this.latentAt(wetBulb) < 0 && this.latentAt(wetBulb + DRY_RANGE) > 0) {
      wetBulb = findRoot(this.latentAt, wetBulb, wetBulb + DRY_RANGE);
    }
    this.total = Math.max(this.read(this.totals, wetBulb), 0);
    this.sensible = Math.max(this.total - Math.max(this.latentAt(wetBulb), 0), 0);
    this.power = Math.max(this.read(this.powers, wetBulb), 0);
  }

  private readonly latentAt = (wetBulb: number): number => {
    const column = segmentOf(this.dryBulbs, this.dryBulb);
    const sensible = between(
      this.read(this.sensibles[column], wetBulb),
      this.read(this.sensibles[column + 1], wetBulb),
      shareAlong(this.dryBulbs, column, this.dryBulb),
    );
    return this.read(this.totals, wetBulb) - sensible;
  };

  private read(grid: readonly number[][], wetBulb: number): number {
    const line = segmentOf(this.outdoors, this.outdoor);
    return between(
      extrapolate(this.wetBulbs, grid[line], wetBulb),
      extrapolate(this.wetBulbs, grid[line + 1], wetBulb),
      shareAlong(this.outdoors, line, this.outdoor),
    );
  }

  private check(rows: readonly Row[], place: PartPlace): void {
    const { outdoors, wetBulbs, dryBulbs } = this;
    if (distinctRising(dryBulbs).join() !== dryBulbs.join()) {
      throw place.refusal('must rise from one to the next.', 'dryBulbs');
    }
    const short = rows.findIndex(({ sensible }) => sensible.length !== dryBulbs.length);
    if (short >= 0) {
      throw place.refusal(
        `must list ${dryBulbs.length} capacities, one for each dry bulb.`,
        'rows',
        short,
        'sensible',
      );
    }
    const pairs = new Set(rows.map(({ outdoor, wetBulb }) => `${outdoor} ${wetBulb}`)).size;
    const isGrid = pairs === rows.length && pairs === outdoors.length * wetBulbs.length;
    if (isGrid && outdoors.length > 1 && wetBulbs.length > 1) return;
    const rule =
      'must pair each of two or more outdoor temperatures, once, with each of two or more wet bulbs.';
    throw place.refusal(rule, 'rows');
  }
}
