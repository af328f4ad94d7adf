/** A species, and the units in which people speak of it. Inside, every amount is a mass. */
import { InputError, parseQuantity, warnAt, type DataPath } from '../../src/component/index.ts';
import { STANDARD_DENSITY } from '../physics/air/densities.ts';
import { massPerBecquerel, RADON } from '../physics/air/radon.ts';
import type { SpeciesAmount, SpeciesInput } from './schema.ts';

/** g/mol */
const AIR_MOLAR_MASS = 28.9645;

const BY_VOLUME = /pp[mb]|%/;
/** Humid tropical air holds this much vapour, kg/kg, and heavy work gives off a fifth of this, kg/s. */
const MOST_PLAUSIBLE_FRACTION = 0.03;
const MOST_PLAUSIBLE_EMISSION = 1e-3;

/** What need not be given for a species of this name: g/mol, and s. */
const WELL_KNOWN = new Map<string, Pick<SpeciesInput, 'molarMass' | 'halfLife'>>([
  ['CO2', { molarMass: 44.01 }],
  ['CO', { molarMass: 28.01 }],
  ['NO2', { molarMass: 46.01 }],
  ['O3', { molarMass: 48.0 }],
  ['SF6', { molarMass: 146.06 }],
  ['formaldehyde', { molarMass: 30.03 }],
  ['radon', RADON],
]);

/** One way to state an amount: its unit, and the mass in one of that, or what it takes to know. */
type Form = readonly [unit: string, mass: number | undefined, needs?: string];

export class Species {
  readonly name: string;
  /** g/mol */
  readonly molarMass: number | undefined;
  /** Of the gas, over that of air: its share by mass over its share by volume. */
  readonly relativeDensity: number | undefined;
  /** 1/s */
  readonly decay: number;
  /** The unit of its concentrations in the summary. */
  readonly unit: string;
  /** The mass fraction that one of `unit` stands for. */
  readonly unitFraction: number;

  constructor(name: string, given: SpeciesInput, path: DataPath) {
    const { molarMass, halfLife = 'none' } = { ...WELL_KNOWN.get(name), ...given };
    this.name = name;
    this.molarMass = molarMass;
    this.relativeDensity = molarMass && molarMass / AIR_MOLAR_MASS;
    this.decay = halfLife === 'none' ? 0 : Math.LN2 / halfLife;
    this.unit = given.unit ?? (this.massPerBecquerel ? 'Bq/m3' : molarMass ? 'ppm' : 'ug/m3');
    this.unitFraction = this.concentration(`1 ${this.unit}`, [...path, 'unit']);
  }

  /** kg/kg. Parts per million are by volume. */
  concentration(given: SpeciesAmount, path: DataPath): number {
    const isByVolume = BY_VOLUME.test(String(given));
    return this.read(given, path, [
      isByVolume ? ['1', this.relativeDensity, 'a molarMass'] : ['kg/kg', 1],
      ['kg/m3', 1 / STANDARD_DENSITY],
      this.activity('Bq/m3', 1 / STANDARD_DENSITY),
      this.activity('Bq/kg', 1),
    ]);
  }

  /**
   * A concentration that the air has, or is held against, in kg/kg. One that is `isScaled` by
   * something else can be right at any size.
   */
  level(given: SpeciesAmount, path: DataPath, isScaled = false): number {
    const fraction = this.concentration(given, path);
    const isBare = !Number.isNaN(Number(given));
    const remedy = isBare
      ? `A bare number is in kg per kg of air. Did you mean "${given} ${this.unit}"?`
      : 'Check it and its unit.';
    const isByVolume = BY_VOLUME.test(String(given));
    const share = isByVolume ? fraction / (this.relativeDensity ?? NaN) : fraction;
    if (share > 1 + 1e-9 && !isScaled) {
      throw new InputError(`${given} is more than all of the air. ${remedy}`, { path });
    }
    if (isBare && fraction > (isScaled ? 1 : MOST_PLAUSIBLE_FRACTION)) {
      warnAt(path, `${given} is implausible. ${remedy}`);
    }
    return fraction;
  }

  /** What one person gives off, kg/s. */
  emission(given: SpeciesAmount, path: DataPath): number {
    const rate = this.mass(given, path, 's');
    if (!Number.isNaN(Number(given)) && rate > MOST_PLAUSIBLE_EMISSION) {
      const meant = `${given} ${this.molarMass ? 'L/s' : 'mg/s'}`;
      warnAt(path, `${given} kg/s is implausible for one person. Did you mean "${meant}"?`);
    }
    return rate;
  }

  /** kg, or kg over the units of `per`, such as `m2 s`. */
  mass(given: SpeciesAmount, path: DataPath, per = ''): number {
    const over = per.includes(' ') ? `/(${per})` : per && `/${per}`;
    const gasDensity = this.molarMass && (STANDARD_DENSITY * this.molarMass) / AIR_MOLAR_MASS;
    return this.read(given, path, [
      [`kg${over}`, 1],
      [`m3${over}`, gasDensity, 'a molarMass'],
      this.activity(`Bq${over}`, 1),
    ]);
  }

  private get massPerBecquerel(): number | undefined {
    if (!this.molarMass || this.decay === 0) return undefined;
    return massPerBecquerel(this.molarMass, this.decay);
  }

  private activity(unit: string, scale: number): Form {
    const mass = this.massPerBecquerel;
    return [unit, mass && mass * scale, 'a molarMass and a halfLife'];
  }

  private read(given: SpeciesAmount, path: DataPath, forms: readonly Form[]): number {
    for (const [unit, mass, needs] of forms) {
      const value = typeof given === 'number' ? given : quantityIn(unit, given);
      if (value === undefined) continue;
      if (!(value >= 0 && value < Infinity)) {
        throw new InputError(`must be at least 0, not ${given}.`, { path });
      }
      if (mass !== undefined) return value * mass;
      throw new InputError(`to read "${given}", give species "${this.name}" ${needs}.`, { path });
    }
    const units = forms.map(([unit]) => (unit === '1' ? 'ppm' : unit)).join(', ');
    throw new InputError(`"${given}" must be a number in a unit like ${units}.`, { path });
  }
}

function quantityIn(unit: string, text: string): number | undefined {
  try {
    return parseQuantity(text, unit);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
