import { STEFAN_BOLTZMANN } from '../../physics/optics/black-body.ts';
import { fastCubeRoot } from '../../physics/numerics/cube-root.ts';
import { extentOf } from '../../physics/geometry/geometry.ts';
import { ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import {
  constantConvection,
  GlazingConvection,
  LEAST_CONVECTION,
  naturalConvectionFactor,
} from './convection.ts';
import type { Faces } from '../faces.ts';
import type { FilmSetting } from './films.ts';
import type { FaceLayout } from '../layout.ts';
import type { EnvelopePorts } from '../ports.ts';
import { openFactor, radiantFactors } from './radiant-network.ts';
import type { SurfaceBalance } from '../balance/surface-balance.ts';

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
  private readonly layout: FaceLayout;
  private readonly faces: Faces;
  private readonly ports: EnvelopePorts;
  private readonly balance: SurfaceBalance;
  /** These are by face. The first two are h itself where the exponent is zero. */
  private readonly whenWarm: Float64Array;
  private readonly whenCool: Float64Array;
  private readonly exponents: Float64Array;
  private readonly glazing: readonly (GlazingConvection | undefined)[];
  private readonly radiation: Float64Array;

  constructor({ layout, faces, ports, balance, options }: FilmSetting) {
    const { areaOf } = layout;
    this.layout = layout;
    this.faces = faces;
    this.ports = ports;
    this.balance = balance;
    const isNatural = (face: number): boolean =>
      (layout.convectionModelOf(face) ?? options.insideConvection) === 'natural';
    const byTilt = (face: number, sign: number): number =>
      layout.fixedConvectionOf(face) ??
      (isNatural(face) ? naturalConvectionFactor : constantConvection)(sign * layout.upOf(face));
    this.whenWarm = areaOf.map((_, face) => byTilt(face, 1));
    this.whenCool = areaOf.map((_, face) => byTilt(face, -1));
    this.exponents = areaOf.map((_, face) => {
      if (!isNatural(face) || layout.fixedConvectionOf(face)) return 0;
      return layout.wallOf(face).isGlazed ? GLAZING_EXPONENT : OPAQUE_EXPONENT;
    });
    this.glazing = Array.from(this.exponents, (exponent, face) => {
      if (exponent !== GLAZING_EXPONENT) return undefined;
      return new GlazingConvection(extentOf(layout.wallOf(face).polygon!)[1], layout.upOf(face));
    });
    this.radiation = new Float64Array(areaOf.length);
    for (let zone = 0; zone < layout.zoneCount; zone++) {
      const inZone = layout.facesIn(zone);
      const factors = radiantFactors(
        inZone.map((face) => areaOf[face]),
        inZone.map((face) => layout.finishOf(face).emittance),
      );
      inZone.forEach((face, i) => {
        const factor = layout.wallOf(face).isOpen ? openFactor(factors[i]) : factors[i];
        this.radiation[face] = STEFAN_BOLTZMANN * factor;
      });
    }
  }

  readonly update = (): void => {
    const { whenWarm, whenCool, exponents, radiation } = this;
    const { roomFaces, firstRoomFace, zoneCount } = this.layout;
    const { temperature, convection, ambient, toAir, toRadiant, airOffset } = this.faces;
    const pressure = this.ports.barometricPressure[0];
    for (let zone = 0; zone < zoneCount; zone++) {
      const air = this.balance.air[zone];
      const least = Math.max(LEAST_CONVECTION, this.ports.forcedConvection[zone]);
      const node = this.balance.radiant[zone] + ZERO_CELSIUS;
      for (let i = firstRoomFace[zone]; i < firstRoomFace[zone + 1]; i++) {
        const face = roomFaces[i];
        const excess = temperature[face] - air - airOffset[face];
        let h = excess > 0 ? whenWarm[face] : whenCool[face];
        if (exponents[face] === OPAQUE_EXPONENT) h *= fastCubeRoot(Math.abs(excess));
        else if (exponents[face] > 0)
          h = this.glazing[face]!.coefficient(temperature[face], air + airOffset[face], pressure);
        const growth = h > least ? h * exponents[face] : 0;
        if (h < least) h = least;
        convection[face] = h;
        toAir[face] = h + growth;
        ambient[face] = growth * excess;

        const kelvin = temperature[face] + ZERO_CELSIUS;
        toRadiant[face] = radiation[face] * (kelvin * kelvin + node * node) * (kelvin + node);
      }
    }
  };
}
