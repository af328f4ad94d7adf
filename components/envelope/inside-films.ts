import { STEFAN_BOLTZMANN } from '../physics/black-body.ts';
import { fastCubeRoot } from '../physics/cube-root.ts';
import { ZERO_CELSIUS } from '../physics/psychrometrics.ts';
import { GlazingConvection, LEAST_CONVECTION, naturalConvectionFactor } from './convection.ts';
import type { Faces } from './faces.ts';
import type { Layout } from './layout.ts';
import { radiantFactors } from './radiant-network.ts';
import type { SurfaceBalance } from './surface-balance.ts';
import { slopeHeight } from './walls.ts';
import type { Weather } from './weather.ts';

/** The power of ΔT in h. */
const OPAQUE_EXPONENT = 1 / 3;
const GLAZING_EXPONENT = 1 / 4;

/**
 * Natural convection and long-wave radiation on the faces that look into zones.
 *
 * The flux h·ΔT, with h ∝ |ΔT|ⁿ, is replaced by its tangent at the start of the step. Holding h
 * instead would make a face without mass swing from step to step, and would be a step late.
 */
export class InsideFilms {
  private readonly layout: Layout;
  private readonly faces: Faces;
  private readonly weather: Weather;
  private readonly balance: SurfaceBalance;
  /** These are by face. */
  private readonly whenWarm: Float64Array;
  private readonly whenCool: Float64Array;
  private readonly glazing: readonly (GlazingConvection | undefined)[];
  private readonly radiation: Float64Array;

  constructor(layout: Layout, faces: Faces, weather: Weather, balance: SurfaceBalance) {
    const { areaOf } = layout;
    this.layout = layout;
    this.faces = faces;
    this.weather = weather;
    this.balance = balance;
    this.whenWarm = areaOf.map((_, face) => naturalConvectionFactor(layout.upOf(face)));
    this.whenCool = areaOf.map((_, face) => naturalConvectionFactor(-layout.upOf(face)));
    this.glazing = Array.from(areaOf, (_, face) => {
      const { isGlazed, polygon } = layout.wallOf(face);
      return isGlazed ? new GlazingConvection(slopeHeight(polygon!), layout.upOf(face)) : undefined;
    });
    this.radiation = new Float64Array(areaOf.length);
    for (let zone = 0; zone < layout.zoneCount; zone++) {
      const inZone = layout.facesIn(zone);
      const factors = radiantFactors(
        inZone.map((face) => areaOf[face]),
        inZone.map((face) => layout.finishOf(face).emittance),
      );
      inZone.forEach((face, i) => (this.radiation[face] = STEFAN_BOLTZMANN * factors[i]));
    }
  }

  update(): void {
    const { whenWarm, whenCool, radiation } = this;
    const { roomFaces, firstRoomFace, zoneCount } = this.layout;
    const { temperature, convection, ambient, toAir, toRadiant } = this.faces;
    const pressure = this.weather.barometricPressure[0];
    for (let zone = 0; zone < zoneCount; zone++) {
      const air = this.balance.air[zone];
      const node = this.balance.radiant[zone] + ZERO_CELSIUS;
      for (let i = firstRoomFace[zone]; i < firstRoomFace[zone + 1]; i++) {
        const face = roomFaces[i];
        const excess = temperature[face] - air;
        const glazing = this.glazing[face];
        const natural = glazing
          ? glazing.coefficient(temperature[face], air, pressure)
          : (excess > 0 ? whenWarm[face] : whenCool[face]) * fastCubeRoot(Math.abs(excess));
        const h = Math.max(LEAST_CONVECTION, natural);
        const growth = h * (glazing ? GLAZING_EXPONENT : OPAQUE_EXPONENT);
        convection[face] = h;
        toAir[face] = h + growth;
        ambient[face] = growth * excess;

        const kelvin = temperature[face] + ZERO_CELSIUS;
        toRadiant[face] = radiation[face] * (kelvin * kelvin + node * node) * (kelvin + node);
      }
    }
  }
}
