import { cavitiesOf } from './cavity-films.ts';
import type { Films, FilmSetting } from './films.ts';
import { FixedFilms } from './fixed-films.ts';
import { InsideFilms } from './inside-films.ts';
import { OutsideFilms } from './outside-films.ts';
import { ViewFactorExchange } from './view-factor-exchange.ts';

/** The films that the options ask for, in the order in which to update them. */
export function filmsOf(setting: FilmSetting): Films[] {
  const { options, layout, faces } = setting;
  const { inside, outside } = options.surfaceCoefficients;
  const films: Films[] = [
    outside ? new FixedFilms(setting, layout.outdoorFaces, outside) : new OutsideFilms(setting),
    inside ? new FixedFilms(setting, layout.roomFaces, inside) : new InsideFilms(setting),
    ...(inside ? [] : cavitiesOf(setting)),
  ];
  if (options.longWave === 'viewFactors') films.push(new ViewFactorExchange(layout, faces));
  return films;
}
