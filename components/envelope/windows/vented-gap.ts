import type { GapOpenings } from '../../building/description/fabric/blinds.ts';
import { roomAirDensity } from '../../physics/air/densities.ts';
import { DRY_AIR_SPECIFIC_HEAT, ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import { DEGREE } from '../../physics/geometry/angles.ts';
import { extentOf, type Polygon } from '../../physics/geometry/geometry.ts';
import { GasGap, tiltOf } from './gas-gap.ts';
import { GAS_PROPERTIES, GRAVITY } from './gases.ts';

/** Of the jet through an opening. */
const CONTRACTION = 0.6;
/** The speed and the temperature of the air are found by turns; this many leave about 1 %. */
const TURNS = 5;
/** The temperature for which `roomAirDensity` holds, K. */
const ROOM = ZERO_CELSIUS + 20;

/**
 * The air between glass and a blind, which buoyancy drives through the openings (ISO 15099:2003, 7.4).
 * At the speed v, both sides of a gap of depth d and height H meet it by
 *
 *     h = 2·hc + 4·v    W/(m²·K)
 *
 * with the conductance hc of the sealed gap. It comes in at Ta and nears their mean temperature Tm
 * over the length H₀ = ρ·cp·d·v/(2·h), so that on average it falls short of Tm by the share
 * φ = (H₀/H)·(1 − exp(−H/H₀)) of Tm − Ta. The stack pressure is spent on friction and the openings:
 *
 *     ρ·g·H·sin β·(1 − φ)·|Tm − Ta|/T = 12·μ·H·v/d² + ½·ρ·v²·(1 + Zin + Zout)
 */
export class VentedGap {
  /** W/(m²·K): from side to side, h·(1 − φ)/2, and from each side to the air that comes in, h·φ. */
  across = NaN;
  toAir = NaN;

  private readonly sealed: GasGap;
  private readonly depth: number;
  private readonly width: number;
  private readonly height: number;
  private readonly rise: number;
  private readonly openings: GapOpenings;

  constructor(window: Polygon, depth: number, openings: GapOpenings) {
    const [width, height] = extentOf(window);
    const tilt = tiltOf(window.normal[2]);
    this.sealed = new GasGap(GAS_PROPERTIES.air, { thickness: depth, height, tilt }, 1, 1);
    this.depth = depth;
    this.width = width;
    this.height = height;
    this.rise = height * Math.sin(tilt * DEGREE);
    this.openings = openings;
  }

  /** For its sides and the air around in °C, the open share of the blind, and a pressure in Pa. */
  update(outer: number, inner: number, air: number, holes: number, pressure: number): void {
    const { depth, height } = this;
    const still = 2 * this.sealed.convection(outer, inner);
    const excess = (outer + inner) / 2 - air;
    const kelvin = ZERO_CELSIUS + air + excess / 2;
    const density = (roomAirDensity(pressure) * ROOM) / kelvin;
    const [base, slope] = GAS_PROPERTIES.air.viscosity;
    const friction = (12 * (base + slope * kelvin) * height) / (depth * depth);
    const inertia = (density / 2) * this.losses(holes);
    const stack = (density * GRAVITY * this.rise * Math.abs(excess)) / kelvin;
    let h = still;
    let shortfall = 0;
    for (let turn = 0; turn < TURNS && inertia < Infinity && stack > 0; turn++) {
      const drive = stack * (1 - shortfall);
      const speed = (2 * drive) / (friction + Math.sqrt(friction ** 2 + 4 * inertia * drive));
      h = still + 4 * speed;
      const reach = (density * DRY_AIR_SPECIFIC_HEAT * depth * speed) / (2 * h * height);
      shortfall = reach * -Math.expm1(-1 / reach);
    }
    this.across = (h * (1 - shortfall)) / 2;
    this.toAir = h * shortfall;
  }

  /** 1 + Zin + Zout. The sides and the holes serve each end as far as the other end is open. */
  private losses(holes: number): number {
    const { top, bottom, left, right } = this.openings;
    const beside = ((left + right) / this.width + holes / this.depth) * (this.height / 2);
    const ofTop = top + bottom > 0 ? top / (top + bottom) : 0.5;
    const lossAt = (open: number): number => (1 / (CONTRACTION * open) - 1) ** 2;
    return 1 + lossAt(bottom + ofTop * beside) + lossAt(top + (1 - ofTop) * beside);
  }
}
