import type { Memory } from '../../../src/component/index.ts';
import { YEARLY, waveAt, type YearlyWave } from '../../building/ports/climate.ts';
import type { Probe } from './diffusion.ts';
import type { ReducedField } from './reduction.ts';

/** A reduced field in use. */
export interface Piece {
  readonly reduced: ReducedField;
  /** Its metres or its number. A negative one takes its heat away from the others'. */
  readonly weight: number;
  /** The terminal of the network that each of its environments is. */
  readonly terminals: readonly number[];
}

/** Joins pieces that are the same field between the same terminals. Any other stays the very same object. */
export function merged(pieces: readonly Piece[]): Piece[] {
  const all: Piece[] = [];
  for (const piece of pieces) {
    const i = all.findIndex(
      (it) => it.reduced === piece.reduced && String(it.terminals) === String(piece.terminals),
    );
    if (i < 0) all.push(piece);
    else all[i] = { ...piece, weight: all[i].weight + piece.weight };
  }
  return all;
}

/** Where one environment of a piece meets its terminal. */
interface Contact {
  readonly terminal: number;
  /** The piece's first mode. */
  readonly first: number;
  /** By mode: b, and the heat that a unit of z keeps the terminal from giving in a step. */
  readonly gains: Float64Array;
  readonly recalls: Float64Array;
}

/**
 * Reduced fields between shared terminals, stepped exactly for temperatures θ that hold over the
 * step. The mean heat from the terminals into the solids is then `conductances`·θ + `recalled`.
 */
export class ModalNetwork {
  /** θ, °C. */
  readonly temperatures: Float64Array;
  /** W/K, row by row. */
  readonly conductances: Float64Array;
  /** W */
  readonly recalled: Float64Array;
  private readonly pieces: readonly Piece[];
  private readonly values: Float64Array;
  /** The first mode of each piece. */
  private readonly firstModes: number[] = [];
  private readonly times: Float64Array;
  private readonly contents: Float64Array;
  /** The share of the way to b·θ that each mode goes in a step. */
  private readonly shares: Float64Array;
  private readonly targets: Float64Array;
  /** Those of each piece, and all of them. */
  private readonly contactsOf: readonly (readonly Contact[])[];
  private readonly contacts: readonly Contact[];
  private seconds = NaN;
  private slowest = Infinity;

  constructor(pieces: readonly Piece[], terminalCount: number, memory: Memory) {
    const modes = pieces.flatMap((piece) => piece.reduced.modes.map((mode) => ({ piece, mode })));
    pieces.reduce(
      (first, { reduced }, i) => (this.firstModes[i] = first) + reduced.modes.length,
      0,
    );
    this.pieces = pieces;
    this.temperatures = new Float64Array(terminalCount);
    this.conductances = new Float64Array(terminalCount ** 2);
    this.recalled = new Float64Array(terminalCount);
    this.values = memory.state('modes', { length: modes.length });
    this.times = Float64Array.from(modes, ({ mode }) => mode.time);
    this.contents = Float64Array.from(modes, ({ piece, mode }) => piece.weight * mode.content);
    this.shares = new Float64Array(modes.length);
    this.targets = new Float64Array(modes.length);
    this.contactsOf = pieces.map(({ reduced, terminals }, p) =>
      terminals.map((terminal, e) => ({
        terminal,
        first: this.firstModes[p],
        gains: Float64Array.from(reduced.modes, ({ gains }) => gains[e]),
        recalls: new Float64Array(reduced.modes.length),
      })),
    );
    this.contacts = this.contactsOf.flat();
  }

  /** Keeps modes that are slower than this, in s, as they are. */
  holdSlowerThan(seconds: number): void {
    this.slowest = seconds;
    this.seconds = NaN;
  }

  /** Sets the state that these waves at the terminals leave at `clock`, after many years. */
  startPeriodic(waves: readonly YearlyWave[], clock: number): void {
    this.values.fill(0);
    for (const { terminal, first, gains } of this.contacts) {
      const { mean, cosine, sine } = waves[terminal];
      gains.forEach((gain, k) => {
        const lag = YEARLY * this.times[first + k];
        const damped = {
          mean,
          cosine: (cosine - lag * sine) / (1 + lag * lag),
          sine: (sine + lag * cosine) / (1 + lag * lag),
        };
        this.values[first + k] += gain * waveAt(damped, clock);
      });
    }
  }

  /** Works out `conductances` and `recalled` for a step. */
  plan(seconds: number): void {
    const { recalled, values, contacts } = this;
    if (seconds !== this.seconds) this.resize(seconds);
    for (let t = 0; t < recalled.length; t++) recalled[t] = 0;
    for (let c = 0; c < contacts.length; c++) {
      const { terminal, first, recalls } = contacts[c];
      let sum = 0;
      for (let k = 0; k < recalls.length; k++) sum += recalls[k] * values[first + k];
      recalled[terminal] -= sum;
    }
  }

  /** The mean heat from a terminal into the solids over the planned step, W. */
  inflow(terminal: number): number {
    const { temperatures, conductances } = this;
    const row = terminal * temperatures.length;
    let flow = this.recalled[terminal];
    for (let t = 0; t < temperatures.length; t++) flow += conductances[row + t] * temperatures[t];
    return flow;
  }

  /** Takes the planned step, and returns the rate at which the solids stored heat, W. */
  advance(): number {
    const { values, contacts, targets, temperatures, shares, contents } = this;
    for (let c = 0; c < contacts.length; c++) {
      const { terminal, first, gains } = contacts[c];
      const temperature = temperatures[terminal];
      for (let k = 0; k < gains.length; k++) targets[first + k] += gains[k] * temperature;
    }
    let stored = 0;
    for (let k = 0; k < values.length; k++) {
      const change = shares[k] * (targets[k] - values[k]);
      targets[k] = 0;
      values[k] += change;
      stored += contents[k] * change;
    }
    return stored / this.seconds;
  }

  /** The present values of a piece's modes. */
  valuesOf(piece: Piece): Float64Array {
    const first = this.firstModes[this.pieces.indexOf(piece)];
    return this.values.subarray(first, first + piece.reduced.modes.length);
  }

  /** Reads a probe in a piece, as it is now. */
  reader(piece: Piece, probe: Probe): () => number {
    const { modes, environments } = piece.reduced.weightsOf(probe);
    const [weights, values] = [Float64Array.from(modes), this.valuesOf(piece)];
    const { terminals } = piece;
    return () => {
      let sum = 0;
      for (let k = 0; k < weights.length; k++) sum += weights[k] * values[k];
      for (let e = 0; e < terminals.length; e++)
        sum += environments[e] * this.temperatures[terminals[e]];
      return sum;
    };
  }

  private resize(seconds: number): void {
    const { conductances, contactsOf } = this;
    const count = this.temperatures.length;
    this.seconds = seconds;
    conductances.fill(0);
    this.pieces.forEach(({ reduced, weight, terminals }, p) => {
      terminals.forEach((t, e) => (conductances[t * count + t] += weight * reduced.direct[e]));
      reduced.modes.forEach(({ time, gains }, own) => {
        const k = this.firstModes[p] + own;
        const isHeld = time > this.slowest;
        this.shares[k] = isHeld ? 0 : -Math.expm1(-seconds / time);
        // The mean of z over the step keeps this share of its start.
        const kept = isHeld ? 1 : (this.shares[k] * time) / seconds;
        terminals.forEach((row, e) => {
          contactsOf[p][e].recalls[own] = weight * kept * gains[e];
          terminals.forEach((column, f) => {
            conductances[row * count + column] -= weight * (1 - kept) * gains[e] * gains[f];
          });
        });
      });
    });
  }
}
