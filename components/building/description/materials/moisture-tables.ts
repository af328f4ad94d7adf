/** Material functions as tables, since a year asks for each of them tens of millions of times. */
import type { Moisture } from './moisture.ts';
import { saturationPressure, ZERO_CELSIUS } from '../../../physics/air/psychrometrics.ts';

/**
 * The unknown for moisture is the wetness: a position in the tables, from 0 when dry to `SATURATED`.
 * It follows the logarithm of 1 − φ, as most of a material's water enters above φ = 0.99.
 */
export const SATURATED = 1024;
/** The tables resolve 1 − φ down to e to the minus this: a suction of 100 Pa. */
const E_FOLDS = 14;

/** Where each function lies in a row of a layer's table. */
export const WATER = 0;
export const LIQUID = 1;
export const PERMEANCE = 2;
export const COLUMNS = 3;

/** φ at each whole wetness. It is straight between them, as is every column. */
export const HUMIDITIES = Float64Array.from(
  { length: SATURATED + 1 },
  (_, row) => Math.expm1((-E_FOLDS * row) / SATURATED) / Math.expm1(-E_FOLDS),
);

/** The row at or below a wetness, which has a row after it. */
export function rowOf(wetness: number): number {
  return wetness <= 0 ? 0 : wetness >= SATURATED ? SATURATED - 1 : wetness | 0;
}

export function isInTables(wetness: number): boolean {
  return wetness >= 0 && wetness < SATURATED;
}

export function withinTables(wetness: number): number {
  return wetness < 0 ? 0 : wetness > SATURATED ? SATURATED : wetness;
}

export function humidityAt(wetness: number): number {
  const row = rowOf(wetness);
  return HUMIDITIES[row] + (withinTables(wetness) - row) * (HUMIDITIES[row + 1] - HUMIDITIES[row]);
}

export function wetnessAt(humidity: number): number {
  const row = rowOf(HUMIDITIES.findLastIndex((it) => it <= humidity));
  return row + (humidity - HUMIDITIES[row]) / (HUMIDITIES[row + 1] - HUMIDITIES[row]);
}

/** What every layer holds at saturation besides its isotherm, kg/m². It keeps the equations regular. */
const TRACE_OF_WATER = 1e-5;

/**
 * The water, kg/m², and the permeance of a whole layer, and its Kirchhoff potential: the liquid that
 * it would pass to a dry side, kg/(m²·s). A difference of that potential is exact for steady flow,
 * however steeply the conductivity varies within a cell. A layer without moisture is sealed.
 */
export function tabulateLayer(moisture: Moisture | undefined): Float64Array {
  const table = new Float64Array(COLUMNS * HUMIDITIES.length);
  let liquid = 0;
  HUMIDITIES.forEach((humidity, row) => {
    if (moisture && row > 0) liquid += moisture.liquidFlux(HUMIDITIES[row - 1], humidity);
    table[COLUMNS * row + WATER] = (moisture?.water(humidity) ?? 0) + TRACE_OF_WATER * humidity;
    table[COLUMNS * row + LIQUID] = liquid;
    table[COLUMNS * row + PERMEANCE] = moisture?.permeance(humidity) ?? 0;
  });
  return table;
}

/** Of the whole layer, kg/m². */
export function waterIn(table: Float64Array, wetness: number): number {
  const row = rowOf(wetness);
  const at = COLUMNS * row + WATER;
  return table[at] + (withinTables(wetness) - row) * (table[at + COLUMNS] - table[at]);
}

/** K */
export const REFERENCE_TEMPERATURE = 293.15;
const COLDEST = -100;
const ROWS_PER_KELVIN = 10;
const TEMPERATURE_ROWS = 300 * ROWS_PER_KELVIN;

/**
 * What drives vapour, Pa: its pressure p, or its density, scaled as p·T₀/T with T₀ at 20 °C. The
 * values at saturation are tabulated from −100 to 200 °C.
 */
export class VapourPotential {
  /** By temperature, at the last call of `saturated`, Pa/K. */
  slope = 0;
  private readonly isDensity: boolean;
  private readonly table: Float64Array;

  constructor(isDensity: boolean) {
    this.isDensity = isDensity;
    this.table = Float64Array.from({ length: TEMPERATURE_ROWS + 1 }, (_, row) => {
      const temperature = COLDEST + row / ROWS_PER_KELVIN;
      return saturationPressure(temperature) * this.perPascal(temperature);
    });
  }

  perPascal(temperature: number): number {
    return this.isDensity ? REFERENCE_TEMPERATURE / (temperature + ZERO_CELSIUS) : 1;
  }

  saturated(temperature: number): number {
    const position = (temperature - COLDEST) * ROWS_PER_KELVIN;
    const row =
      position <= 0 ? 0 : position >= TEMPERATURE_ROWS ? TEMPERATURE_ROWS - 1 : position | 0;
    const rise = this.table[row + 1] - this.table[row];
    this.slope = rise * ROWS_PER_KELVIN;
    return this.table[row] + Math.max(0, position - row) * rise;
  }
}

/** The latent heat in a layer that melts, J/m². It is straight between points, and level beyond. */
export class MeltingCurve {
  /** By temperature, at the last call of `heatAt`. */
  slope = 0;
  private readonly temperatures: Float64Array;
  private readonly heats: Float64Array;

  constructor(points: readonly (readonly number[])[]) {
    this.temperatures = Float64Array.from(points, (point) => point[0]);
    this.heats = Float64Array.from(points, (point) => point[1]);
  }

  heatAt(temperature: number): number {
    const { temperatures, heats } = this;
    let low = 0;
    let high = temperatures.length - 1;
    this.slope = 0;
    if (temperature <= temperatures[low]) return heats[low];
    if (temperature >= temperatures[high]) return heats[high];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (temperatures[middle] > temperature) high = middle;
      else low = middle;
    }
    this.slope = (heats[high] - heats[low]) / (temperatures[high] - temperatures[low]);
    return heats[low] + this.slope * (temperature - temperatures[low]);
  }
}
