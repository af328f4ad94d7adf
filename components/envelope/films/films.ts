import type { Site } from '../../building/description/site.ts';
import type { Faces } from '../faces.ts';
import type { IncidentSun } from '../sun/incident-sun.ts';
import type { FaceLayout } from '../layout.ts';
import type { EnvelopeOptions } from '../options.ts';
import type { EnvelopePorts } from '../ports.ts';
import type { SurfaceBalance } from '../balance/surface-balance.ts';

/** Writes `ambient`, `toAir`, `toRadiant` and `convection` of some faces, for the coming step. */
export interface Films {
  update(): void;
}

export interface FilmSetting {
  readonly site: Site;
  readonly options: EnvelopeOptions;
  readonly layout: FaceLayout;
  readonly faces: Faces;
  readonly ports: EnvelopePorts;
  readonly balance: SurfaceBalance;
  readonly sun: IncidentSun;
}
