import type { Faces } from '../faces.ts';
import type { FaceLayout } from '../layout.ts';
import type { FilmCoefficients } from '../options.ts';
import { sideOf } from '../walls.ts';
import type { EnvelopeWeather } from '../weather.ts';

/** Sets constant films, which stand for convection and radiation together and lead to the air. */
export class FixedFilms {
  private readonly layout: FaceLayout;
  private readonly faces: Faces;
  private readonly weather: EnvelopeWeather;
  private readonly outdoorFaces: Int32Array;

  constructor(
    layout: FaceLayout,
    faces: Faces,
    weather: EnvelopeWeather,
    covered: Int32Array,
    coefficients: FilmCoefficients,
  ) {
    this.layout = layout;
    this.faces = faces;
    this.weather = weather;
    this.outdoorFaces = covered.filter((face) => layout.zoneOf[face] === layout.zoneCount);
    for (const face of covered) {
      faces.convection[face] = faces.toAir[face] =
        layout.fixedConvectionOf(face) ?? coefficients[this.kindOf(face)];
    }
  }

  update(): void {
    const { outdoorFaces } = this;
    const { ambient, toAir } = this.faces;
    for (let i = 0; i < outdoorFaces.length; i++) {
      ambient[outdoorFaces[i]] = toAir[outdoorFaces[i]] * this.weather.outdoorTemperature[0];
    }
  }

  /** As seen from the zone: the underside of a floor is a ceiling only to a zone below. */
  private kindOf(face: number): keyof FilmCoefficients {
    const { layout } = this;
    if (layout.wallOf(face).isGlazed) return 'window';
    return sideOf(layout.upOf(layout.zoneOf[face] < layout.zoneCount ? face : face ^ 1));
  }
}
