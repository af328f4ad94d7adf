import { DEGREE } from '../../physics/geometry/angles.ts';
import { STEFAN_BOLTZMANN } from '../../physics/optics/black-body.ts';
import { fastCubeRoot } from '../../physics/numerics/cube-root.ts';
import { FixedPower } from '../../physics/numerics/fixed-power.ts';
import { SEA_LEVEL_PRESSURE, ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import { conductivityOf, rayleighNumber, type Gas } from './gases.ts';

interface GapGeometry {
  /** m */
  readonly thickness: number;
  /** Along the slope, m. */
  readonly height: number;
  /** Degrees; 0 in a flat roof and 90 in a wall. */
  readonly tilt: number;
}

/** In whole degrees, of a plane whose outward normal has this upward part. */
export function tiltOf(up: number): number {
  return Math.round(Math.acos(Math.max(-1, Math.min(1, up))) / DEGREE);
}

/**
 * The sealed space between two panes that are opaque to long waves (ISO 15099:2003, 5.3):
 *
 *     h = Nu·k/d + σ·(T₁² + T₂²)·(T₁ + T₂)/(1/ε₁ + 1/ε₂ − 1)    W/(m²·K)
 *
 * It holds for gaps 5 to 110 times as high as thick. The gas is at sea-level pressure.
 */
export class GasGap {
  private readonly gas: Gas;
  private readonly thickness: number;
  private readonly aspect: number;
  private readonly tilt: number;
  private readonly radiation: number;

  constructor(gas: Gas, geometry: GapGeometry, outerEmittance: number, innerEmittance: number) {
    this.gas = gas;
    this.thickness = geometry.thickness;
    this.aspect = geometry.height / geometry.thickness;
    this.tilt = geometry.tilt;
    this.radiation = STEFAN_BOLTZMANN / (1 / outerEmittance + 1 / innerEmittance - 1);
  }

  /** W/(m²·K), between faces at these temperatures in °C. */
  conductance(outer: number, inner: number): number {
    const t1 = outer + ZERO_CELSIUS;
    const t2 = inner + ZERO_CELSIUS;
    return this.convection(outer, inner) + this.radiation * (t1 * t1 + t2 * t2) * (t1 + t2);
  }

  /** The part of that which the gas carries. */
  convection(outer: number, inner: number): number {
    const { gas, thickness } = this;
    const t1 = outer + ZERO_CELSIUS;
    const t2 = inner + ZERO_CELSIUS;
    const mean = (t1 + t2) / 2;
    const rayleigh = rayleighNumber(gas, mean, SEA_LEVEL_PRESSURE, thickness, t2 - t1);
    const nusselt = gapNusselt(rayleigh, this.aspect, inner > outer ? this.tilt : 180 - this.tilt);
    return (nusselt * conductivityOf(gas, mean)) / thickness;
  }
}

/** `tilt` is in degrees: 0 where heat flows straight up, and 180 where it flows down. */
export function gapNusselt(rayleigh: number, aspect: number, tilt: number): number {
  if (tilt < 60) return shallowNusselt(rayleigh, tilt);
  const vertical = verticalNusselt(rayleigh, aspect);
  if (tilt === 90) return vertical;
  if (tilt > 90) return 1 + (vertical - 1) * Math.sin(tilt * DEGREE);
  return vertical + ((steepNusselt(rayleigh, aspect) - vertical) * (90 - tilt)) / 30;
}

const WRIGHT_POWERS = {
  conductive: new FixedPower(2.2984755 - 2),
  transitional: new FixedPower(0.4134),
  squat: new FixedPower(0.272),
};

/** Wright (1996). */
function verticalNusselt(rayleigh: number, aspect: number): number {
  const tall =
    rayleigh > 5e4
      ? 0.0673838 * fastCubeRoot(rayleigh)
      : rayleigh > 1e4
        ? 0.028154 * WRIGHT_POWERS.transitional.of(rayleigh)
        : 1 + 1.7596678e-10 * rayleigh ** 2 * WRIGHT_POWERS.conductive.of(rayleigh);
  // Below this the correlation for squat gaps gives less than 1.
  const canBeSquat = rayleigh > 184 * aspect;
  return canBeSquat ? Math.max(tall, 0.242 * WRIGHT_POWERS.squat.of(rayleigh / aspect)) : tall;
}

/** At 60°: ElSherbiny, Raithby and Hollands (1982). */
function steepNusselt(rayleigh: number, aspect: number): number {
  const g = 0.5 / (1 + (rayleigh / 3160) ** 20.6) ** 0.1;
  const tall = (1 + ((0.0936 * rayleigh ** 0.314) / (1 + g)) ** 7) ** (1 / 7);
  return Math.max(tall, (0.104 + 0.175 / aspect) * rayleigh ** 0.283);
}

/** Below 60°: Hollands, Unny, Raithby and Konicek (1976). */
function shallowNusselt(rayleigh: number, tilt: number): number {
  const across = rayleigh * Math.cos(tilt * DEGREE);
  if (across <= 1708) return 1;
  const cells = (1 - 1708 / across) * (1 - (1708 * Math.sin(1.8 * tilt * DEGREE) ** 1.6) / across);
  return 1 + 1.44 * cells + Math.max(0, fastCubeRoot(across / 5830) - 1);
}
