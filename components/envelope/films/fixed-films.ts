import { quantity, z } from '../../../src/component/index.ts';
import type { Faces } from '../faces.ts';
import type { Layout } from '../layout.ts';
import { sideOf } from '../walls.ts';
import type { Weather } from '../weather.ts';

const coefficient = quantity('W/m2 K', { above: 0 });

const coefficientsSchema = z.union([
  coefficient.transform((all) => ({ wall: all, roof: all, floor: all, window: all })),
  z.strictObject({
    wall: coefficient.describe('For upright opaque faces.'),
    roof: coefficient.describe('For roofs and ceilings.'),
    floor: coefficient.describe('For floors.'),
    window: coefficient.describe('For glazing.'),
  }),
]);

export const surfaceCoefficientsSchema = z
  .strictObject({
    inside: coefficientsSchema
      .optional()
      .describe('Of faces in zones: one for all, or by kind. Worked out in each step if left out.'),
    outside: coefficientsSchema.optional().describe('The same for faces outdoors.'),
  })
  .default({})
  .describe('Constant coefficients for convection and long-wave radiation together.');

type Coefficients = z.output<typeof coefficientsSchema>;

/** Sets constant films, which stand for convection and radiation together and lead to the air. */
export class FixedFilms {
  private readonly layout: Layout;
  private readonly faces: Faces;
  private readonly weather: Weather;
  private readonly outdoorFaces: Int32Array;

  constructor(
    layout: Layout,
    faces: Faces,
    weather: Weather,
    covered: Int32Array,
    coefficients: Coefficients,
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
  private kindOf(face: number): keyof Coefficients {
    const { layout } = this;
    if (layout.wallOf(face).isGlazed) return 'window';
    return sideOf(layout.upOf(layout.zoneOf[face] < layout.zoneCount ? face : face ^ 1));
  }
}
