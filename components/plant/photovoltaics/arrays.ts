/** What a photovoltaic array makes of the sun that falls on it. */
import { InputError, quantity, z, type DataPath } from '../../../src/component/index.ts';
import { requireOneOf } from '../../building/names.ts';
import { ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import { CAPACITY_RANGE } from '../../building/quantities.ts';

/** Modules are rated at this irradiance, W/m², and cell temperature, °C. */
const RATED_IRRADIANCE = 1000;
const RATED_TEMPERATURE = 25;
/** Boltzmann's constant over the charge of an electron, V/K. */
const VOLTS_PER_KELVIN = 8.6173e-5;

/** a, b (s/m) and ΔT (K) of King, Boyson and Kratochvil (2004), for glass on a polymer sheet. */
const MOUNTINGS = {
  openRack: { a: -3.56, b: -0.075, rise: 3 },
  insulatedBack: { a: -2.81, b: -0.0455, rise: 0 },
};

const moduleSchema = z.strictObject({
  voltage: quantity('V', { above: 0 }).describe(
    'At the maximum power point, at 1000 W/m² and 25 °C.',
  ),
  current: quantity('A', { above: 0 }).describe('At the same point.'),
  cellsInSeries: z.int().min(1).describe('In one module.'),
  diodeFactor: quantity('1', { above: 0 }).describe('Of a cell.'),
  currentCoefficient: quantity('1/K', { plausible: { min: -0.005, max: 0.005 } }).describe(
    'The relative change of that current as the cells warm.',
  ),
  voltageCoefficient: quantity('V/K', { plausible: { min: -5, max: 5, slips: [] } }).describe(
    'The change of that voltage as the cells warm.',
  ),
  coefficients: z
    .tuple([z.number(), z.number(), z.number(), z.number()])
    .describe('C0 to C3 of the Sandia model.'),
  trackingVoltage: quantity('V', { above: 0 }).describe(
    'The most at which the inverters track, which sets the length of the strings.',
  ),
});

export const arraySchema = z.strictObject({
  capacity: quantity('W', { above: 0, plausible: CAPACITY_RANGE })
    .optional()
    .describe('Direct-current power at 1000 W/m² and 25 °C. Give this or `module`.'),
  temperatureCoefficient: quantity('1/K', { min: -0.02, max: 0.02 })
    .optional()
    .describe('The relative change of `capacity` as the cells warm; −0.0047/K if left out.'),
  module: moduleSchema
    .optional()
    .describe('The Sandia model of a module. Whole strings of them fill the `inverterCapacity`.'),
  tilt: quantity('deg', { min: 0, max: 180 }).describe('From horizontal.'),
  azimuth: quantity('deg').describe('Where it faces, clockwise from north.'),
  mounting: z
    .enum(['openRack', 'insulatedBack'])
    .default('openRack')
    .describe('Sets how warm the cells get.'),
  losses: quantity('1', { min: 0, max: 1 })
    .default(0.14)
    .describe('The share lost to dirt, reflection, mismatch and wiring.'),
  inverterCapacity: quantity('W', { above: 0, plausible: CAPACITY_RANGE })
    .optional()
    .describe('The most alternating-current power. Unlimited if left out.'),
  inverterEfficiency: quantity('1', { above: 0, max: 1 })
    .default(0.96)
    .describe('Alternating over direct-current power.'),
});

type ArrayInput = z.output<typeof arraySchema>;
type Module = z.output<typeof moduleSchema>;

/** Direct current, W, at a share of the rated irradiance and a cell temperature in °C. */
type DirectPower = (suns: number, cellTemperature: number) => number;

/** The longest strings that the inverters can track, and as many as they can take. */
export function layOutArrays(
  { voltage, current, trackingVoltage }: Pick<Module, 'voltage' | 'current' | 'trackingVoltage'>,
  inverterCapacity: number,
): { series: number; parallel: number } {
  const series = Math.floor(trackingVoltage / voltage);
  return { series, parallel: Math.floor(inverterCapacity / (series * voltage * current)) };
}

/** The maximum power point of the Sandia model (King, Boyson and Kratochvil, 2004). */
function sandia(module: Module, inverterCapacity: number | undefined, path: DataPath): DirectPower {
  const { series, parallel } = layOutArrays(module, inverterCapacity ?? 0);
  if (series < 1) {
    const fault = `must be at least the module's ${module.voltage} V.`;
    throw new InputError(fault, { path: [...path, 'module', 'trackingVoltage'] });
  }
  if (parallel < 1) {
    const string = Math.ceil(series * module.voltage * module.current);
    const fault = `sets the number of modules, and must be at least the ${string} W of one string.`;
    throw new InputError(fault, { path: [...path, 'inverterCapacity'] });
  }
  const [c0, c1, c2, c3] = module.coefficients;
  return (suns, temperature) => {
    const warming = temperature - RATED_TEMPERATURE;
    const dimming =
      VOLTS_PER_KELVIN * module.diodeFactor * (temperature + ZERO_CELSIUS) * Math.log(suns);
    const current =
      module.current * suns * (c0 + c1 * suns) * (1 + module.currentCoefficient * warming);
    const voltage =
      module.voltage +
      module.cellsInSeries * dimming * (c2 + c3 * dimming) +
      module.voltageCoefficient * warming;
    return series * parallel * current * voltage;
  };
}

/** Alternating current, W, from irradiance in W/m², air temperature in °C and wind in m/s. */
export type ArrayPower = (irradiance: number, airTemperature: number, windSpeed: number) => number;

/**
 * With a `capacity`, the power is capacity·(E/1000)·(1 + γ·(T − 25)), with the defaults of PVWatts
 * (Dobos, 2014). The cells are at T = T_air + E·exp(a + b·wind) + ΔT·E/1000.
 */
export function createArray(given: ArrayInput, path: DataPath): ArrayPower {
  requireOneOf(given, ['capacity', 'module'], path);
  if (given.module && given.temperatureCoefficient !== undefined) {
    throw new InputError('cannot go with module, which has coefficients of its own. Remove it.', {
      path: [...path, 'temperatureCoefficient'],
    });
  }
  const { capacity = 0, module, temperatureCoefficient = -0.0047, inverterCapacity } = given;
  const { a, b, rise } = MOUNTINGS[given.mounting];
  const delivered = (1 - given.losses) * given.inverterEfficiency;
  const directPower: DirectPower = module
    ? sandia(module, inverterCapacity, path)
    : (suns, cell) => capacity * suns * (1 + temperatureCoefficient * (cell - RATED_TEMPERATURE));
  return (irradiance, airTemperature, windSpeed) => {
    if (irradiance <= 0) return 0;
    const suns = irradiance / RATED_IRRADIANCE;
    const cell = airTemperature + irradiance * Math.exp(a + b * windSpeed) + rise * suns;
    return Math.min(Math.max(delivered * directPower(suns, cell), 0), inverterCapacity ?? Infinity);
  };
}
