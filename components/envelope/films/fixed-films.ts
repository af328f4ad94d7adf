import { warmingAt } from '../../building/description/site.ts';
import type { Faces } from '../faces.ts';
import type { FaceLayout } from '../layout.ts';
import type { FilmCoefficients } from '../options.ts';
import { sideOf } from '../walls.ts';
import type { EnvelopeWeather } from '../weather.ts';
import type { FilmSetting } from './films.ts';

/** Sets constant films, which stand for convection and radiation together and lead to the air. */
export class FixedFilms {
  private readonly layout: FaceLayout;
  private readonly faces: Faces;
  private readonly weather: EnvelopeWeather;
  private readonly outdoorFaces: Int32Array;
  private readonly warming: Float64Array;

  constructor(setting: FilmSetting, covered: Int32Array, coefficients: FilmCoefficients) {
    const { layout, faces, ports: weather, site } = setting;
    this.layout = layout;
    this.faces = faces;
    this.weather = weather;
    this.outdoorFaces = covered.filter((face) => layout.zoneOf[face] === layout.zoneCount);
    this.warming = Float64Array.from(this.outdoorFaces, (face) =>
      warmingAt(site, layout.wallOf(face).polygon!.centroid[2]),
    );
    for (const face of covered) {
      faces.convection[face] = faces.toAir[face] =
        layout.fixedConvectionOf(face) ?? coefficients[this.kindOf(face)];
    }
  }

  update(): void {
    const { outdoorFaces } = this;
    const { ambient, toAir, outdoorAir } = this.faces;
    for (let i = 0; i < outdoorFaces.length; i++) {
      const face = outdoorFaces[i];
      outdoorAir[face] = this.weather.outdoorTemperature[0] + this.warming[i];
      ambient[face] = toAir[face] * outdoorAir[face];
    }
  }

  /** As seen from the zone: the underside of a floor is a ceiling only to a zone below. */
  private kindOf(face: number): keyof FilmCoefficients {
    const { layout } = this;
    if (layout.wallOf(face).isGlazed) return 'window';
    return sideOf(layout.upOf(layout.zoneOf[face] < layout.zoneCount ? face : face ^ 1));
  }
}
