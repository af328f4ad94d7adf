import type { StoreView } from '../../src/component/index.ts';
import type { AirPaths } from './air-paths.ts';
import type { CoupledZones, ZoneEquations } from './coupled-zones.ts';
import type { Profiles } from './profiles.ts';

interface AirBalanceParts {
  readonly paths: AirPaths;
  readonly coupled: CoupledZones;
  readonly profiles: Profiles;
  /** What each zone stores per unit of potential. */
  readonly capacity: Float64Array;
  /** By zone: what its height adds to the potential of the outdoor air. */
  readonly outdoorOffset: Float64Array;
  /** The potential at the start of a step, and then at its end. */
  readonly state: Float64Array;
  readonly junction: StoreView;
  /** Takes each zone's flow by its profile. */
  readonly profileFlow: Float64Array;
  /** Takes the terms outdoor air, unbalanced air, profile and storage. */
  readonly ledger: Float64Array;
}

/**
 * The balance of one quantity, heat or vapour, in the well-mixed air of all zones, by an implicit
 * Euler step with upwind flows:
 *
 *   C·(y − y₀)/h = a − b·y + c·Σ ṁ·(y_upstream − y) + q(y)
 *
 * The sum is over the flows into the zone, c is what a kilogram of air carries per unit of y, and
 * q is the profile. As much air is taken to leave as enters, so that y stays between its
 * neighbours' values even if the given flows do not balance.
 */
export class AirBalance {
  private readonly parts: AirBalanceParts;
  private readonly equations: ZoneEquations;
  /** The zones that pass no air to or from another. */
  private readonly loneZones: Int32Array;

  constructor(parts: AirBalanceParts) {
    const count = parts.state.length;
    const coupled = new Set(parts.coupled.zones);
    this.parts = parts;
    this.loneZones = Int32Array.from(parts.state.keys()).filter((zone) => !coupled.has(zone));
    this.equations = {
      conductance: new Float64Array(count),
      source: new Float64Array(count),
      profiles: parts.profiles,
      potential: parts.junction.potential,
      profileFlow: parts.profileFlow,
    };
  }

  /** Writes the junction's potential at the end of a step. */
  step(seconds: number, carried: number, outdoorPotential: number): void {
    const { coupled } = this.parts;
    this.assemble(seconds, carried, outdoorPotential);
    this.solveLoneZones();
    if (coupled.zones.length > 0) coupled.solve(this.equations, carried);
  }

  /** Moves the state on to that potential, and writes the ledger. It takes what `step` took. */
  advance(seconds: number, carried: number, outdoorPotential: number): void {
    const { paths, capacity, state, ledger, outdoorOffset } = this.parts;
    const { potential, profileFlow } = this.equations;
    let outdoorAir = 0;
    let unbalancedAir = 0;
    let profile = 0;
    let stored = 0;
    for (let zone = 0; zone < state.length; zone++) {
      const value = potential[zone];
      const outdoors = outdoorPotential + outdoorOffset[zone];
      outdoorAir += paths.fromOutdoors[zone] * outdoors - paths.toOutdoors[zone] * value;
      unbalancedAir -= paths.surplus[zone] * value;
      profile += profileFlow[zone];
      stored += capacity[zone] * (value - state[zone]);
      state[zone] = value;
    }
    ledger[0] = carried * outdoorAir;
    ledger[1] = carried * unbalancedAir;
    ledger[2] = profile;
    ledger[3] = stored / seconds;
  }

  private assemble(seconds: number, carried: number, outdoorPotential: number): void {
    const { paths, capacity, state, junction, outdoorOffset } = this.parts;
    const { conductance, source, potential } = this.equations;
    for (let zone = 0; zone < state.length; zone++) {
      const inertia = capacity[zone] / seconds;
      const outdoors = outdoorPotential + outdoorOffset[zone];
      const fromOutdoors = carried * paths.fromOutdoors[zone] * outdoors;
      conductance[zone] = inertia + junction.conductance[zone] + carried * paths.inflow[zone];
      source[zone] = inertia * state[zone] + junction.source[zone] + fromOutdoors;
      potential[zone] = state[zone];
    }
  }

  private solveLoneZones(): void {
    const { conductance, source, profiles, potential, profileFlow } = this.equations;
    for (let i = 0; i < this.loneZones.length; i++) {
      const zone = this.loneZones[i];
      const drive = source[zone];
      profiles.select(zone, conductance[zone], profiles.locate(zone, conductance[zone], drive));
      potential[zone] = profiles.offset + profiles.gain * drive;
      profileFlow[zone] = profiles.flowOffset + profiles.flowGain * drive;
    }
  }
}
