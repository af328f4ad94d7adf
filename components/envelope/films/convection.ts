import { DEGREE } from '../../physics/geometry/angles.ts';
import { fastCubeRoot } from '../../physics/numerics/cube-root.ts';
import { ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import { conductivityOf, GAS_PROPERTIES, rayleighNumber } from '../windows/gases.ts';

/** Air is never quite still. This also keeps every face joined to its air. W/(m²·K) */
export const LEAST_CONVECTION = 0.1;

/**
 * The factor c of natural convection, h = c·|ΔT|^⅓ W/(m²·K), on a face warmer than the air (Walton
 * 1983). `up` is the upward part of the face's normal; negate it for a face cooler than the air.
 * It gives 1.31 on a wall, 1.52 where the air rises or sinks freely, and 0.76 where it is trapped.
 */
export function naturalConvectionFactor(up: number): number {
  return up >= 0 ? 9.482 / (7.238 - up) : 1.81 / (1.382 - up);
}

/**
 * The constant coefficient of a face warmer than the air, W/(m²·K), by the same `up` (Walton 1983).
 * The classes change 22.5° from level and from upright.
 */
export function constantConvection(up: number): number {
  if (Math.abs(up) < Math.sin(22.5 * DEGREE)) return 3.078;
  if (Math.abs(up) > Math.cos(22.5 * DEGREE)) return up > 0 ? 4.043 : 0.92;
  return up > 0 ? 3.873 : 2.283;
}

/** Natural convection on the room side of glazing (ISO 15099:2003, 8.3.2.2). */
export class GlazingConvection {
  private readonly height: number;
  /** Degrees from facing straight down. */
  private readonly tilt: number;
  private readonly sinTilt: number;
  /** The Rayleigh number at which the flow turns turbulent. */
  private readonly critical: number;

  /** `height` is along the slope, in m, and `up` is the upward part of the face's normal. */
  constructor(height: number, up: number) {
    this.height = height;
    this.tilt = Math.acos(-up) / DEGREE;
    this.sinTilt = Math.sqrt(1 - up * up);
    const acute = Math.min(this.tilt, 180 - this.tilt);
    this.critical = 2.5e5 * (Math.exp(0.72 * acute) / this.sinTilt) ** 0.2;
  }

  /** W/(m²·K), for temperatures in °C and a pressure in Pa. */
  coefficient(face: number, air: number, pressure: number): number {
    const film = ZERO_CELSIUS + air + (face - air) / 4;
    const rayleigh = rayleighNumber(GAS_PROPERTIES.air, film, pressure, this.height, face - air);
    const nusselt = this.nusselt(rayleigh, face < air ? this.tilt : 180 - this.tilt);
    return (nusselt * conductivityOf(GAS_PROPERTIES.air, film)) / this.height;
  }

  /** `tilt` is 0 where the air is least stable and 180 where it is most. */
  private nusselt(rayleigh: number, tilt: number): number {
    if (tilt < 15) return 0.13 * fastCubeRoot(rayleigh);
    if (tilt > 179) return 0.58 * rayleigh ** 0.2;
    const laminar = tilt > 90 ? rayleigh : Math.min(rayleigh, this.critical);
    const nusselt = 0.56 * Math.sqrt(Math.sqrt(laminar * this.sinTilt));
    if (laminar === rayleigh) return nusselt;
    return nusselt + 0.13 * (fastCubeRoot(rayleigh) - fastCubeRoot(laminar));
  }
}
