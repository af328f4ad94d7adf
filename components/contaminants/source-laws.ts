/**
 * Sources and sinks, each in the form S = G − D·C: an emission G, kg/s, and a removal D, kg of air
 * per second, both at least zero. The laws are those of Grot (1991, NISTIR 4585) and of Dols and
 * Polidoro (2020, NIST Technical Note 1887 revision 1).
 */
import { SECONDS_PER_HOUR, type Memory } from '../../src/component/index.ts';

/** What the laws read and add to in a step. */
export interface SourceSurroundings {
  /** The length of the step, s. */
  readonly seconds: number;
  /** 1/s over the step, or zero if a steady state is wanted. */
  readonly storageRate: number;
  readonly levels: Float64Array;
  /** By zone: kg/m³, kg, and Pa above the outdoors. */
  readonly density: Float64Array;
  readonly airMass: Float64Array;
  readonly pressure: Float64Array;
  /** By cell, that is one species in one zone. */
  readonly emission: Float64Array;
  readonly removal: Float64Array;
  readonly concentration: Float64Array;
}

export interface SourcePlacement {
  readonly zone: number;
  readonly cell: number;
  /** Its index in `levels`. */
  readonly level: number;
}

export interface SourceLaw {
  /** Adds G and D for the step. */
  add(): void;
  /** Advances a store of its own, once the concentrations are known. */
  settle?(): void;
  /** Whether its level has risen further than it follows. */
  missesLevel?(): boolean;
}

/** Sets a law to work in one zone. */
export type LawMaker = (
  at: SourcePlacement,
  around: SourceSurroundings,
  memory: Memory,
) => SourceLaw;

export function constant(emission: number, removal: number): LawMaker {
  return ({ cell, level }, around) => ({
    add() {
      around.emission[cell] += emission * around.levels[level];
      around.removal[cell] += removal * around.levels[level];
    },
  });
}

/** G = coefficient·Δp^exponent while the zone is Δp below the outdoors, as for soil gas. */
export function pressureDriven(coefficient: number, exponent: number): LawMaker {
  return ({ zone, cell, level }, around) => ({
    add() {
      const suction = Math.max(-around.pressure[zone], 0);
      around.emission[cell] += coefficient * suction ** exponent * around.levels[level];
    },
  });
}

/** D is a multiple of the zone's air mass (a rate, 1/s) or of its density (a flow, m³/s). */
export function removal(of: 'airMass' | 'density', factor: number): LawMaker {
  return ({ zone, cell, level }, around) => {
    const basis = around[of];
    return {
      add: () => void (around.removal[cell] += factor * basis[zone] * around.levels[level]),
    };
  };
}

/** The mass, kg, that a source gives off between two ages, s. */
export type Release = (from: number, to: number) => number;

/** A source that starts anew whenever its level rises from zero, and keeps the level that it rose to. */
export function ageing(release: Release): LawMaker {
  return ({ cell, level }, around, memory) => {
    const age = memory.state('age', { unit: 's' });
    const strength = memory.state('strength', { unit: '1' });
    const lastLevel = memory.state('lastLevel', { unit: '1' });
    return {
      add() {
        const { seconds, levels } = around;
        if (lastLevel[0] === 0 && levels[level] > 0) {
          age[0] = 0;
          strength[0] = levels[level];
        }
        lastLevel[0] = levels[level];
        around.emission[cell] += (strength[0] * release(age[0], age[0] + seconds)) / seconds;
        age[0] += seconds;
      },
      missesLevel: () => lastLevel[0] > strength[0] * (1 + 1e-9),
    };
  };
}

export function burst(mass: number): Release {
  return (from) => (from === 0 ? mass : 0);
}

/** G = initial·exp(−t/τ) */
export function exponentialDecay(initial: number, timeConstant: number): Release {
  return (from, to) =>
    -initial *
    timeConstant *
    Math.exp(-from / timeConstant) *
    Math.expm1((from - to) / timeConstant);
}

/** G = rate·max(t, after)^−exponent, with times in hours. */
export function powerLawDecay(rate: number, after: number, exponent: number): Release {
  const early = rate * (after / SECONDS_PER_HOUR) ** -exponent;
  const total = (age: number): number => {
    if (age <= after) return early * age;
    const growth = Math.log(age / after);
    const power = 1 - exponent;
    return early * after * (1 + (power === 0 ? growth : Math.expm1(power * growth) / power));
  };
  return (from, to) => total(to) - total(from);
}

/** G = highest·exp(−½·(ln(t/at)/width)²), by Simpson's rule. */
export function peak(highest: number, at: number, width: number): Release {
  const shape = (age: number): number => Math.exp(-0.5 * (Math.log(age / at) / width) ** 2);
  return (from, to) =>
    (highest * (to - from) * (shape(from) + 4 * shape((from + to) / 2) + shape(to))) / 6;
}

export interface SorbingSurface {
  /** The air that the surface clears is this flow, m³/s, plus this mass flow, kg/s. */
  readonly volumeFlow: number;
  readonly massFlow: number;
  /** The share of its load that it gives back each second, and the level that scales that. */
  readonly release: number;
  readonly releaseLevel: number;
  /** kg */
  readonly initialLoad: number;
}

/** A surface with the load L: dL/dt = D·C − r·L, implicit in both C and L. */
export function reservoir(surface: SorbingSurface): LawMaker {
  return ({ zone, cell, level }, around, memory) => {
    const load = memory.state('load', { unit: 'kg', initial: surface.initialLoad });
    const uptake = (): number =>
      (surface.volumeFlow * around.density[zone] + surface.massFlow) * around.levels[level];
    const release = (): number => surface.release * around.levels[surface.releaseLevel];
    return {
      add() {
        const { storageRate } = around;
        const kept = release() > 0 ? storageRate / (storageRate + release()) : 1;
        around.emission[cell] += kept * release() * load[0];
        around.removal[cell] += kept * uptake();
      },
      settle() {
        const { storageRate, concentration } = around;
        if (storageRate + release() === 0) return;
        const gain = storageRate * load[0] + uptake() * concentration[cell];
        load[0] = gain / (storageRate + release());
      },
    };
  };
}
