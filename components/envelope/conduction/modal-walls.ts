import type { Memory, Step } from '../../../src/component/index.ts';
import type { ConductionSet } from './conduction.ts';
import { insideFace, outsideFace, type Faces } from '../faces.ts';
import type { FacePairs, Modes } from './modes.ts';

/** β·Δt beyond which a mode keeps nothing, e⁻²⁰, from one step to the next. */
const FORGOTTEN = 20;

interface ModalWall {
  readonly index: number;
  readonly area: number;
  /** One object for all walls of a construction. */
  readonly modes: Modes;
}

/** A construction's transfer function for one length of step. */
class Coefficients {
  readonly modes: Modes;
  /** The number of modes that outlast the step. */
  live = 0;
  /** e^(−β·Δt) and (1 − e^(−β·Δt))/(β·Δt) of each. */
  readonly decays: Float64Array;
  readonly gains: Float64Array;
  /** The flux at the end of the step for a rise of 1 K over it, beyond the steady one, W/(m²·K). */
  readonly ramp: FacePairs = { outside: 0, across: 0, inside: 0 };
  /** The heat by which the other modes lag for that rise on either face, J/(m²·K). */
  readonly settledLag = { outside: 0, inside: 0 };
  private seconds = NaN;

  constructor(modes: Modes) {
    this.modes = modes;
    this.decays = new Float64Array(modes.rates.length);
    this.gains = new Float64Array(modes.rates.length);
  }

  liveAfter(seconds: number): number {
    const { rates } = this.modes;
    let count = 0;
    while (count < rates.length && rates[count] * seconds < FORGOTTEN) count++;
    return count;
  }

  prepare(seconds: number): void {
    if (seconds === this.seconds) return;
    const { capacity, rates, outside, inside } = this.modes;
    const { decays, gains, ramp, settledLag } = this;
    this.seconds = seconds;
    this.live = this.liveAfter(seconds);
    ramp.outside = capacity.outside / seconds;
    ramp.across = capacity.across / seconds;
    ramp.inside = capacity.inside / seconds;
    for (let k = 0; k < this.live; k++) {
      const exponent = rates[k] * seconds;
      decays[k] = Math.exp(-exponent);
      gains[k] = -Math.expm1(-exponent) / exponent;
      const unfilled = decays[k] / exponent;
      ramp.outside -= unfilled * outside[k] * outside[k];
      ramp.across -= unfilled * outside[k] * inside[k];
      ramp.inside -= unfilled * inside[k] * inside[k];
    }
    settledLag.outside = settledLag.inside = 0;
    for (let k = this.live; k < rates.length; k++) {
      const share = (outside[k] + inside[k]) / (rates[k] * rates[k] * seconds);
      settledLag.outside += share * outside[k];
      settledLag.inside += share * inside[k];
    }
  }
}

interface SteppedWall extends ModalWall {
  readonly coefficients: Coefficients;
  /** z of each mode. Only those that outlasted the last step are up to date. */
  readonly lags: Float64Array;
  /** The outside and inside face after the last step, °C, and their rates over it, K/s. */
  readonly last: Float64Array;
  readonly slopes: Float64Array;
}

/**
 * Conduction transfer functions with one state z for each pole, which keeps them well conditioned at
 * any step. They are exact for face temperatures that are linear over each step:
 *
 *     z = e^(−β·Δt)·z° + v·ΔT·(1 − e^(−β·Δt))/(β·Δt),    q = U·(T − T′) + Σ v·z
 *
 * q is the flux at the end of the step, and the surface balance takes it for the whole step. What
 * that adds to the heat really stored is booked as false storage.
 */
export class ModalWalls implements ConductionSet {
  private readonly faces: Faces;
  private readonly walls: readonly SteppedWall[];
  private readonly lastSeconds: Float64Array;
  /** What each wall lacks of the heat of its steady state, Σ (v[0] + v[1])·z/β, J/m². */
  private readonly lagHeats: Float64Array;
  private readonly nextLagHeats: Float64Array;
  private readonly falseStorage: Float64Array;

  constructor(
    memory: Memory,
    faces: Faces,
    walls: readonly ModalWall[],
    falseStorage: Float64Array,
  ) {
    const distinct = new Set(walls.map((wall) => wall.modes));
    const byModes = new Map([...distinct].map((modes) => [modes, new Coefficients(modes)]));
    this.faces = faces;
    const stateOf = (
      { index }: ModalWall,
      name: string,
      length: number,
      unit: string,
    ): Float64Array => memory.within('wall', index).state(name, { length, unit, committed: true });
    this.walls = walls.map((wall) => ({
      ...wall,
      coefficients: byModes.get(wall.modes)!,
      lags: stateOf(wall, 'lags', wall.modes.rates.length, 'K'),
      last: stateOf(wall, 'last', 2, 'degC'),
      slopes: stateOf(wall, 'slopes', 2, 'K/s'),
    }));
    this.lastSeconds = memory.state('lastSeconds', { unit: 's', committed: true });
    this.lagHeats = memory.state('lagHeats', {
      length: walls.length,
      unit: 'J/m2',
      committed: true,
    });
    this.nextLagHeats = new Float64Array(walls.length);
    this.falseStorage = falseStorage;
  }

  start(): void {
    this.lastSeconds[0] = 0;
    this.lagHeats.fill(0);
    for (const { index, lags, last } of this.walls) {
      lags.fill(0);
      last.set(this.faces.temperature.subarray(outsideFace(index), insideFace(index) + 1));
    }
  }

  respond({ seconds }: Step): void {
    const { self, cross, history } = this.faces;
    for (let w = 0; w < this.walls.length; w++) {
      const { index, modes, coefficients, lags, last } = this.walls[w];
      coefficients.prepare(seconds);
      if (seconds < this.lastSeconds[0]) this.wake(this.walls[w]);
      const { live, decays, ramp } = coefficients;
      let outer = ramp.outside * last[0] + ramp.across * last[1];
      let inner = ramp.across * last[0] + ramp.inside * last[1];
      for (let k = 0; k < live; k++) {
        outer -= modes.outside[k] * decays[k] * lags[k];
        inner -= modes.inside[k] * decays[k] * lags[k];
      }
      self[outsideFace(index)] = modes.transmittance + ramp.outside;
      self[insideFace(index)] = modes.transmittance + ramp.inside;
      cross[outsideFace(index)] = cross[insideFace(index)] = modes.transmittance - ramp.across;
      history[outsideFace(index)] = outer;
      history[insideFace(index)] = inner;
    }
  }

  advance({ seconds }: Step): number {
    const { temperature } = this.faces;
    let stored = 0;
    let falselyStored = 0;
    for (let w = 0; w < this.walls.length; w++) {
      const { index, area, modes, coefficients, lags, last } = this.walls[w];
      const { capacity, rates, outside, inside } = modes;
      const { live, decays, gains, settledLag } = coefficients;
      const outerRise = temperature[outsideFace(index)] - last[0];
      const innerRise = temperature[insideFace(index)] - last[1];
      const steadyGain =
        (capacity.outside + capacity.across) * outerRise +
        (capacity.inside + capacity.across) * innerRise;
      let lagHeat = settledLag.outside * outerRise + settledLag.inside * innerRise;
      let unsteadyInflow = 0;
      for (let k = 0; k < live; k++) {
        const drive = outside[k] * outerRise + inside[k] * innerRise;
        const lag = decays[k] * lags[k] + gains[k] * drive;
        const share = (outside[k] + inside[k]) / rates[k];
        lagHeat += share * lag;
        unsteadyInflow += share * (lag * rates[k] * seconds - drive);
      }
      const unsteadyGain = this.lagHeats[w] - lagHeat;
      this.nextLagHeats[w] = lagHeat;
      stored += area * (steadyGain + unsteadyGain);
      falselyStored += area * (unsteadyInflow - unsteadyGain);
    }
    this.falseStorage[0] = falselyStored / seconds;
    return stored / seconds;
  }

  commit({ seconds }: Step): void {
    const { temperature } = this.faces;
    this.lastSeconds[0] = seconds;
    this.lagHeats.set(this.nextLagHeats);
    for (let w = 0; w < this.walls.length; w++) {
      const { index, modes, coefficients, lags, last, slopes } = this.walls[w];
      const { live, decays, gains } = coefficients;
      const outerRise = temperature[outsideFace(index)] - last[0];
      const innerRise = temperature[insideFace(index)] - last[1];
      for (let k = 0; k < live; k++) {
        const drive = modes.outside[k] * outerRise + modes.inside[k] * innerRise;
        lags[k] = decays[k] * lags[k] + gains[k] * drive;
      }
      slopes[0] = outerRise / seconds;
      slopes[1] = innerRise / seconds;
      last[0] = temperature[outsideFace(index)];
      last[1] = temperature[insideFace(index)];
    }
  }

  /** A shorter step needs modes that the last did not follow. They had settled on its slopes. */
  private wake({ modes, coefficients, lags, slopes }: SteppedWall): void {
    for (let k = coefficients.liveAfter(this.lastSeconds[0]); k < coefficients.live; k++)
      lags[k] = (modes.outside[k] * slopes[0] + modes.inside[k] * slopes[1]) / modes.rates[k];
  }
}
