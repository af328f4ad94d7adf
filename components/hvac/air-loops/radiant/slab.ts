import type { Memory } from '../../../../src/component/index.ts';
import type { Layer } from '../../../building/description/materials/constructions.ts';

/** No cell takes longer than about this to pass heat on, s; and no layer has more cells. */
const CELL_TIME = 300;
const MOST_CELLS = 10;
/** Of a face to its room, by convection and radiation, W/(m²·K). */
const FILM = 8;

/**
 * A plane source of heat within a construction. Conduction is linear, so the envelope may go on
 * solving the construction without the source, if each face is given the flux that the source would
 * send it between faces at 0 °C. This keeps that field, and the whole one for the source's own
 * temperature. Nodes lie between cells, from the outside face in, and steps are implicit.
 */
export class Slab {
  /** After `prepare`: the source is at `idleTemperature + resistance·flux`, in °C and m²·K/W. */
  idleTemperature = NaN;
  resistance = NaN;
  /** The same for either face. */
  faceResistance = NaN;
  /** After `advance`, W/m². */
  outsideFlux = 0;
  insideFlux = 0;
  private readonly conductances: number[] = [];
  private readonly capacities = [0];
  private readonly source: number;
  private readonly whole: Float64Array;
  private readonly bySource: Float64Array;
  /** The flux of the last step, which the faces have had. */
  private readonly lastFlux: Float64Array;
  private readonly response: Float64Array;
  private readonly factors: Float64Array;

  constructor(layers: readonly Layer[], afterLayer: number, memory: Memory) {
    const { conductances, capacities } = this;
    const ends = layers.map(({ resistance, heatCapacity }) => {
      const cells = Math.min(
        Math.ceil(Math.sqrt((resistance * heatCapacity) / CELL_TIME)) || 1,
        MOST_CELLS,
      );
      for (let cell = 0; cell < cells; cell++) {
        capacities[capacities.length - 1] += heatCapacity / cells / 2;
        capacities.push(heatCapacity / cells / 2);
        conductances.push(cells / resistance);
      }
      return conductances.length;
    });
    const { length } = capacities;
    this.source = ends[afterLayer - 1];
    this.whole = memory.state('temperature', { length, unit: 'degC', initial: 20 });
    this.bySource = memory.state('bySource', { length, unit: 'deltaK' });
    this.lastFlux = memory.state('lastFlux', { unit: 'W/m2' });
    this.response = new Float64Array(length);
    this.factors = new Float64Array(length);
  }

  /** What the faces would be at without the source's flux, which they get a step late. */
  get pending(): number {
    return -this.faceResistance * this.lastFlux[0];
  }

  /** Takes the step without the source, between faces at these temperatures. */
  prepare(seconds: number, outside: number, inside: number): void {
    const { response, source, whole, conductances, capacities } = this;
    const last = response.length - 1;
    this.solve(response.fill(0), seconds, [0, 1], 0);
    const admittance =
      capacities[last] / seconds + conductances[last - 1] * (1 - response[last - 1]);
    this.solve(response.fill(0), seconds, [0, 0], 1);
    this.faceResistance = (conductances[last - 1] * response[last - 1]) / (FILM + admittance);
    this.solve(whole, seconds, [outside, inside], 0);
    this.solve(this.bySource, seconds, [0, 0], 0);
    this.idleTemperature = whole[source] + this.pending;
    this.resistance = response[source] + this.faceResistance;
  }

  /** Adds the source's flux over that step, W/m². */
  advance(flux: number): void {
    const { whole, bySource, response, conductances } = this;
    for (let i = 0; i < whole.length; i++) {
      whole[i] += flux * response[i];
      bySource[i] += flux * response[i];
    }
    this.lastFlux[0] = flux;
    this.outsideFlux = conductances[0] * bySource[1];
    this.insideFlux = conductances.at(-1)! * bySource.at(-2)!;
  }

  /** Steps a field in place, by the Thomas algorithm. */
  private solve(field: Float64Array, seconds: number, faces: [number, number], flux: number): void {
    const { conductances, capacities, factors } = this;
    const last = field.length - 1;
    [field[0], field[last]] = faces;
    for (let i = 1; i < last; i++) {
      const inertia = capacities[i] / seconds;
      const pivot = inertia + conductances[i - 1] * (1 - factors[i - 1]) + conductances[i];
      const given = inertia * field[i] + (i === this.source ? flux : 0);
      field[i] = (given + conductances[i - 1] * field[i - 1]) / pivot;
      factors[i] = conductances[i] / pivot;
    }
    for (let i = last - 1; i > 0; i--) field[i] += factors[i] * field[i + 1];
  }
}
