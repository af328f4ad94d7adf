import { quantity, z } from '../../../src/component/index.ts';
import { approach } from '../../physics/numerics/approach.ts';
import { fastCubeRoot } from '../../physics/numerics/cube-root.ts';
import { FixedPower } from '../../physics/numerics/fixed-power.ts';
import { DRY_AIR_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { Air } from '../air/air.ts';
import { model } from './quantities.ts';
import type { ZoneAir } from './zone-air.ts';

const LEAKAGE = quantity('1', { min: 0, max: 0.9 }).default(0);

const ductShape = {
  zone: z
    .string()
    .optional()
    .describe('The zone that it runs through, or `outdoors`. The first return plenum if left out.'),
  upstreamLeakage: LEAKAGE.describe(
    "What leaks before the boxes, as a share of the fan's design flow.",
  ),
  downstreamLeakage: LEAKAGE.describe('The share of what leaves each box that leaks.'),
};

export const ductWallShape = {
  diameter: quantity('m', { above: 0, plausible: { max: 4 } }).describe('Inside.'),
  length: quantity('m', { above: 0 }).describe('Of the run through its zone.'),
  resistance: quantity('m2 K/W', { min: 0, plausible: { max: 4 } })
    .default(0)
    .describe('Of its wall and insulation, without the films.'),
};

export const ductSchema = z
  .discriminatedUnion('use', [
    model('duct/adiabatic', 'Only leaks.', ductShape),
    model('duct/round', 'Also conducts heat through its wall.', {
      ...ductShape,
      ...ductWallShape,
    }),
  ])
  .meta({ id: 'duct', title: 'duct', description: 'The supply duct, from the fan to the rooms.' });

type DuctInput = z.output<typeof ductSchema>;
type RoundDuct = z.output<z.ZodObject<typeof ductWallShape>>;

/** Pa·s */
const VISCOSITY = 1.82e-5;
/** W/(m·K) */
const CONDUCTIVITY = 0.026;
const PRANDTL_TERM = ((VISCOSITY * DRY_AIR_SPECIFIC_HEAT) / CONDUCTIVITY) ** 0.4;
const REYNOLDS_POWER = new FixedPower(0.8);
/** Each pass cuts the error of the outer film to less than a third. */
const FILM_PASSES = 5;
/** The exponent of pressure in the flow through seams. */
export const LEAK_EXPONENT = 0.6;

/**
 * The wall of a round duct in still air (Wray, 2003, LBNL-53410, with its resistances in series):
 * q = ε·ṁc·(T_around − T_in), ε = 1 − exp(−UA/ṁc), UA = A/(1/h_i + R + 1/h_o). Inside,
 * Nu = 0.023·Re^0.8·Pr^0.4 for turbulent flow; outside, h_o = 3.2·|T_surface − T_around|^(1/3).
 */
export class DuctWall {
  /** W/(m²·K) */
  insideFilm = 0;
  outsideFilm = 0;
  /** ε·ṁc, W/K */
  transferRate = 0;
  private readonly given: RoundDuct;
  private readonly area: number;

  constructor(given: RoundDuct) {
    this.given = given;
    this.area = Math.PI * given.diameter * given.length;
  }

  /** The heat that a flow of `air` gains from its surroundings, W. */
  gain(air: Air, massFlow: number, surroundings: number): number {
    const { area, given } = this;
    const difference = surroundings - air.temperature;
    this.transferRate = 0;
    if (!(massFlow > 0) || difference === 0) return 0;
    const capacityRate = massFlow * air.specificHeat();
    const reynolds = (4 * massFlow) / (Math.PI * given.diameter * VISCOSITY);
    this.insideFilm =
      (0.023 * CONDUCTIVITY * REYNOLDS_POWER.of(reynolds) * PRANDTL_TERM) / given.diameter;
    let acrossFilm = Math.abs(difference) / 3;
    for (let pass = 0; pass < FILM_PASSES; pass++) {
      this.outsideFilm = 3.2 * fastCubeRoot(acrossFilm);
      const conductance = area / (1 / this.insideFilm + given.resistance + 1 / this.outsideFilm);
      this.transferRate = capacityRate * approach(conductance / capacityRate);
      acrossFilm = (this.transferRate * Math.abs(difference)) / (this.outsideFilm * area);
    }
    return this.transferRate * difference;
  }
}

/** The trunk between an air handler and its boxes. What leaks has the state of its far end. */
export class Duct {
  readonly outlet = new Air();
  /** kg/s */
  leakFlow = 0;
  /** Through the wall into the air, W. */
  heatGain = 0;
  readonly wall: DuctWall | undefined;

  constructor(given: DuctInput) {
    this.wall = given.use === 'duct/round' ? new DuctWall(given) : undefined;
  }

  run(inlet: Air, leakFlow: number, surroundings: number): void {
    const { outlet } = this;
    this.leakFlow = leakFlow;
    this.heatGain = this.wall?.gain(inlet, inlet.massFlow - leakFlow / 2, surroundings) ?? 0;
    outlet.draw(inlet, inlet.massFlow).warm(this.heatGain);
    outlet.massFlow -= leakFlow;
  }

  /** Gives the zone around it what it lost in the last `run`, over a share `duty` of the step. */
  account(zone: ZoneAir, duty: number): void {
    zone.receive(this.outlet, duty * this.leakFlow);
    zone.heat -= duty * this.heatGain;
    zone.heatConductance += duty * (this.wall?.transferRate ?? 0);
  }
}
