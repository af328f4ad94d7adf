import type { PaneOptics } from '../../../physics/optics/pane-optics.ts';

/** Solar properties are at normal incidence. The front faces outside. */
export interface Pane {
  /** m */
  readonly thickness: number;
  /** W/(m K) */
  readonly conductivity: number;
  readonly solarTransmittance: number;
  readonly frontReflectance: number;
  readonly backReflectance: number;
  readonly frontEmittance: number;
  readonly backEmittance: number;
  readonly visible: PaneOptics;
}
