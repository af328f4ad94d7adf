/** A section of soil under one room, in the steady state or in time. */
import { sumOver, type Memory, type Table } from '../../../src/component/index.ts';
import { innerProduct } from '../../physics/numerics/cholesky.ts';
import { between } from '../../physics/numerics/interpolation.ts';
import type { Painting } from '../boxes.ts';
import { pictureTable } from '../picture.ts';
import type { RadonField, RadonState } from './radon-field.ts';

/** The table's pressures are SCALE·sinh(n·SPACING): 0.3 Pa apart near zero, and 35 % far from it. */
const [SCALE, SPACING] = [1, 0.3];

export interface FloorPlan {
  readonly name: string;
  readonly zone: string;
  /** In all copies of the zone, m. */
  readonly length: number;
  readonly painting: Painting;
  readonly field: RadonField;
  /** The environment that is the zone. */
  readonly room: number;
  /** Of each environment. The room's holds only if it `isFixed`. */
  readonly pressures: readonly number[];
  readonly isFixed: boolean;
}

/** Where the radon that the soil makes goes, in Bq/s for each metre. */
export const [TO_ROOM, TO_OUTDOORS, DECAYED, STORED] = [0, 1, 2, 3];

export class Floor {
  readonly plan: FloorPlan;
  readonly rates = new Float64Array(4);
  /** By n: the rates with a clean room, and what each Bq/m³ in it adds. Rows are solved as they are needed. */
  private readonly table = new Map<number, { clean: number[]; slopes: number[] }>();
  private readonly cells: Float64Array | undefined;

  /** With a memory, the soil's radon is stepped in time. */
  constructor(plan: FloorPlan, memory?: Memory) {
    this.plan = plan;
    this.cells = memory?.state('radon', { length: plan.field.capacities.length, unit: 'Bq/m3' });
  }

  /** Soil gas into the room, m³/s for each metre. */
  gasFlow(pressure: number): number {
    const { field, room, pressures } = this.plan;
    return field.gasInto(room, pressures.with(room, pressure));
  }

  start(pressure: number, concentration: number): void {
    this.cells?.set(this.solver(pressure)(concentration).cells);
  }

  /** Sets `rates`, for the room's pressure and concentration. */
  step(pressure: number, concentration: number, seconds: number): void {
    const { cells, rates } = this;
    if (cells) {
      const state = this.solver(pressure, seconds)(concentration, cells);
      const rise = state.cells.map((value, i) => value - cells[i]);
      rates.set([...this.ratesOf(state), innerProduct(this.plan.field.capacities, rise) / seconds]);
      cells.set(state.cells);
      return;
    }
    // A fixed pressure needs one row, at that very pressure.
    const n = this.plan.isFixed ? 0 : Math.floor(Math.asinh(pressure / SCALE) / SPACING);
    const [low, high] = [n, n + 1].map((it) =>
      this.plan.isFixed ? pressure : SCALE * Math.sinh(it * SPACING),
    );
    const share = high > low ? (pressure - low) / (high - low) : 0;
    const [below, above] = [this.row(n, low), share > 0 ? this.row(n + 1, high) : this.row(n, low)];
    for (let i = 0; i < STORED; i++) {
      const slope = between(below.slopes[i], above.slopes[i], share);
      rates[i] = between(below.clean[i], above.clean[i], share) + slope * concentration;
    }
  }

  picture(pressure: number, concentration: number): Table {
    const { name, painting, field } = this.plan;
    const cells = this.cells ?? this.solver(pressure)(concentration).cells;
    const outside = this.outside(concentration);
    return pictureTable({
      ...painting,
      title: `${name}, at the end of the run, with the room at ${pressure.toFixed(1)} Pa`,
      quantity: { name: 'radon', unit: 'kBq/m3' },
      grid: field.diffusion.mesh.grid,
      valueAt: (lines) => field.diffusion.atCorner(lines)!(cells, outside) / 1000,
    });
  }

  private outside(concentration: number): number[] {
    return this.plan.pressures.map((_, e) => (e === this.plan.room ? concentration : 0));
  }

  private solver(
    pressure: number,
    seconds?: number,
  ): (concentration: number, before?: Float64Array) => RadonState {
    const { field, pressures, room } = this.plan;
    const solve = field.at(pressures.with(room, pressure), seconds);
    return (concentration, before) => solve(this.outside(concentration), before);
  }

  private ratesOf({ outflows, decayed }: RadonState): number[] {
    const { room } = this.plan;
    return [outflows[room], sumOver(outflows.toSpliced(room, 1), (it) => it), decayed];
  }

  private row(n: number, pressure: number): { clean: number[]; slopes: number[] } {
    if (!this.table.has(n)) {
      const solve = this.solver(pressure);
      const [clean, unit] = [0, 1].map((concentration) => this.ratesOf(solve(concentration)));
      this.table.set(n, { clean, slopes: unit.map((rate, i) => rate - clean[i]) });
    }
    return this.table.get(n)!;
  }
}
