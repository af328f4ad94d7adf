import type { Site } from '../../building/description/site.ts';
import type { Faces } from '../faces.ts';
import { FixedFilms } from './fixed-films.ts';
import type { IncidentSun } from '../sun/incident-sun.ts';
import { InsideFilms } from './inside-films.ts';
import type { Layout } from '../layout.ts';
import type { EnvelopeOptions } from '../options.ts';
import { OutsideFilms } from './outside-films.ts';
import type { EnvelopePorts } from '../ports.ts';
import type { SurfaceBalance } from '../balance/surface-balance.ts';
import { ViewFactorExchange } from './view-factor-exchange.ts';

/** Writes `ambient`, `toAir`, `toRadiant` and `convection` of some faces, for the coming step. */
export interface Films {
  update(): void;
}

export interface FilmSetting {
  readonly site: Site;
  readonly options: EnvelopeOptions;
  readonly layout: Layout;
  readonly faces: Faces;
  readonly ports: EnvelopePorts;
  readonly balance: SurfaceBalance;
  readonly sun: IncidentSun;
}

/** The films that the options ask for, in the order in which to update them. */
export function filmsOf(setting: FilmSetting): Films[] {
  const { options, layout, faces, ports } = setting;
  const { inside, outside } = options.surfaceCoefficients;
  const films: Films[] = [
    outside
      ? new FixedFilms(layout, faces, ports, layout.outdoorFaces, outside)
      : new OutsideFilms(setting),
    inside
      ? new FixedFilms(layout, faces, ports, layout.roomFaces, inside)
      : new InsideFilms(setting),
  ];
  if (options.longWave === 'viewFactors') films.push(new ViewFactorExchange(layout, faces));
  return films;
}
