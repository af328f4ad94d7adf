/** The conductances of a coil of round tubes in flat fins (Elmahdy and Mitalas, 1977). */
import { quantity, z } from '../../../src/component/index.ts';
import { DRY_AIR_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import type { Air } from '../air/air.ts';

const LENGTH = quantity('m', { above: 0 });
const AREA = quantity('m2', { above: 0 });
const CONDUCTIVITY = quantity('W/m K', { above: 0 });
const BY_AIR = 'Sized for the air flow if left out.';
const BY_TUBES = 'Follows from the tubes if left out.';

export const finnedTubesSchema = z
  .strictObject({
    rows: quantity('1', { min: 1 }).default(4).describe('Of tubes, along the air flow.'),
    rowSpacing: LENGTH.default(0.026).describe('Between the rows.'),
    depth: LENGTH.optional().describe(`Along the air flow. ${BY_TUBES}`),
    tubesPerRow: quantity('1', { above: 0 })
      .optional()
      .describe('Sized for the water if left out.'),
    innerDiameter: LENGTH.default(0.01445).describe('Of a tube.'),
    outerDiameter: LENGTH.default(0.0159).describe('Of a tube.'),
    innerArea: AREA.optional().describe(`Of all tubes. ${BY_TUBES}`),
    outerArea: AREA.optional().describe(`Of all tubes, without the fins. ${BY_TUBES}`),
    tubeConductivity: CONDUCTIVITY.default(386).describe('Of the wall.'),
    freeArea: AREA.optional().describe(`The least that the air flows through. ${BY_AIR}`),
    finArea: AREA.optional().describe(`Of all fins. ${BY_AIR}`),
    finHeight: LENGTH.optional().describe(`Across the tubes of a row. ${BY_AIR}`),
    finThickness: LENGTH.default(0.0015).describe('Of a fin.'),
    finSpacing: LENGTH.default(0.0018).describe('Between the fins.'),
    finConductivity: CONDUCTIVITY.default(204).describe('Of a fin.'),
  })
  .refine((it) => it.outerDiameter > it.innerDiameter, {
    path: ['outerDiameter'],
    message: 'must be more than the inner diameter.',
  });

export type FinnedTubesInput = z.output<typeof finnedTubesSchema>;

/** The proportions of a usual coil: for each kg/s of air or water, and lengths of tube times π. */
const USUAL = {
  finHeight: 0.335,
  freeArea: 0.44,
  finArea: 78.5,
  tubesPerRow: 13.75,
  fewestTubes: 3,
  innerLength: 4.4,
  outerLength: 4.1,
};
/** Pa·s */
const AIR_VISCOSITY = 1.846e-5;
/** kg/m³ */
const WATER_DENSITY = 1000;
/** m²·K/W */
const FOULING = 5e-5;
/** Of the water in a chilled coil, for its film, °C. */
const MEAN_WATER_TEMPERATURE = 10;
/** Fins are taken as at least this much wider than their tubes. */
const LEAST_FIN_RATIO = 1.05;

/** One of `copies` equal coils. Its flows and conductances are those of all of them. */
export class FinnedTubes {
  private readonly given: FinnedTubesInput;
  private readonly copies: number;
  private readonly innerArea: number;
  private readonly tubeSection: number;
  private readonly freeArea: number;
  private readonly airArea: number;
  private readonly finShare: number;
  private readonly hydraulicDiameter: number;
  /** Of the straight fin that is as efficient as the ring round a tube (Schmidt, 1949), m. */
  private readonly finLength: number;
  /** Colburn's j is this factor times the Reynolds number to this power. */
  private readonly factor: number;
  private readonly power: number;

  /** The design flows, in kg/s, size what is not given. */
  constructor(given: FinnedTubesInput, copies: number, airFlow: number, waterFlow: number) {
    const { rows, rowSpacing, innerDiameter, outerDiameter, finThickness, finSpacing } = given;
    const air = airFlow / copies;
    const perRow =
      given.tubesPerRow ??
      Math.max(Math.floor((USUAL.tubesPerRow * waterFlow) / copies) + 1, USUAL.fewestTubes);
    const tubes = rows * perRow;
    const depth = given.depth ?? rows * rowSpacing;
    const finArea = given.finArea ?? USUAL.finArea * air;
    const sheet = (given.finHeight ?? USUAL.finHeight * air) * depth;
    const ratio = Math.max(
      Math.sqrt((4 * sheet) / (Math.PI * tubes)) / outerDiameter,
      LEAST_FIN_RATIO,
    );
    const ring = (outerDiameter * (ratio - 1)) / 2;
    this.given = given;
    this.copies = copies;
    this.innerArea = given.innerArea ?? USUAL.innerLength * innerDiameter * tubes;
    this.tubeSection = (perRow * Math.PI * innerDiameter ** 2) / 4;
    this.freeArea = given.freeArea ?? USUAL.freeArea * air;
    this.airArea = finArea + (given.outerArea ?? USUAL.outerLength * outerDiameter * tubes);
    this.finShare = finArea / this.airArea;
    this.hydraulicDiameter = (4 * this.freeArea * depth) / this.airArea;
    this.finLength = ring * (1 + 0.35 * Math.log(ratio));
    this.factor =
      0.159 * (finThickness / this.hydraulicDiameter) ** -0.065 * (finThickness / ring) ** 0.141;
    this.power =
      -0.323 *
      (finSpacing / ring) ** 0.049 *
      ((ratio * outerDiameter) / rowSpacing) ** 0.549 *
      (finThickness / finSpacing) ** -0.028;
  }

  /** False if it was sized for no flow, or for one that is not yet known. */
  get hasSize(): boolean {
    return this.hydraulicDiameter > 0 && this.innerArea > 0 && this.factor > 0;
  }

  /** From the water to the outside of the tubes, W/K. */
  waterSide(waterFlow: number): number {
    const { innerDiameter, outerDiameter, tubeConductivity } = this.given;
    const speed = waterFlow / (this.copies * WATER_DENSITY * this.tubeSection);
    const film =
      (1429 * (1 + 0.0146 * MEAN_WATER_TEMPERATURE) * speed ** 0.8) / innerDiameter ** 0.2;
    const wall = (outerDiameter - innerDiameter) / (2 * tubeConductivity);
    return (this.copies * this.innerArea) / (1 / film + FOULING + wall);
  }

  /** From dry tubes and fins to the air, W/K. */
  drySide(air: Air): number {
    const film = this.dryFilm(air);
    return film * this.usefulArea(film);
  }

  /** The same when they are wet, given the slope of saturated air's enthalpy in J/(kg·K). */
  wetSide(air: Air, saturationSlope: number): number {
    const reynolds = this.reynolds(air);
    const film = this.dryFilm(air) * (1.425 + reynolds * (-0.51e-3 + reynolds * 0.263e-6));
    return film * this.usefulArea((film * saturationSlope) / DRY_AIR_SPECIFIC_HEAT);
  }

  private reynolds(air: Air): number {
    const flux = ((1 + air.humidityRatio) * air.massFlow) / (this.copies * this.freeArea);
    return (this.hydraulicDiameter * flux) / AIR_VISCOSITY;
  }

  /** W/(m²·K). The 1.23 is the Prandtl number to the power of −2/3. */
  private dryFilm(air: Air): number {
    const flux = ((1 + air.humidityRatio) * air.capacityRate()) / (this.copies * this.freeArea);
    return 1.23 * this.factor * this.reynolds(air) ** this.power * flux;
  }

  private usefulArea(film: number): number {
    const { finConductivity, finThickness } = this.given;
    const x = this.finLength * Math.sqrt((2 * film) / (finConductivity * finThickness));
    return this.copies * this.airArea * (1 - this.finShare * (1 - Math.tanh(x) / x));
  }
}
