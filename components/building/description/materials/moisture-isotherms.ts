/** Sorption isotherms: the water in a material, kg/m³, against the relative humidity φ. */
import { InputError, quantity, z, type DataPath } from '../../../../src/component/index.ts';
import { interpolate } from '../../../physics/numerics/interpolation.ts';
import { checkRising, pointsSchema } from './moisture-points.ts';
import { requireOneOf } from '../../names.ts';
import { SHARE } from '../../quantities.ts';

/** ρ·Rv·T of water at 20 °C, Pa. */
const KELVIN_PRESSURE = 1000 * 461.889 * 293.15;
/** Keeps the suction of a dry material finite. */
const LEAST_HUMIDITY = 1e-9;

const poreSchema = z.strictObject({
  share: quantity('1', { above: 0, max: 1 })
    .default(1)
    .describe('Of the water at saturation. The shares add up to 1.'),
  alpha: quantity('1/Pa', { above: 0 }).describe(
    'α, the inverse of the suction at which they drain.',
  ),
  n: quantity('1', { min: 1 }).describe('n, which is higher for pores of more even size.'),
  m: quantity('1', { above: 0 }).optional().describe('m; 1 − 1/n if left out.'),
});

export const isothermSchema = z.strictObject({
  table: pointsSchema(SHARE, quantity('kg/m3', { min: 0 }))
    .optional()
    .describe('Rows of relative humidity and water in kg/m³, rising to a humidity of 1.'),
  powers: z
    .array(z.tuple([z.number(), quantity('1', { above: 0 })]))
    .optional()
    .describe('Rows of a and b in Σ a·φᵇ, the kg of water in each kg of dry material.'),
  vanGenuchten: z
    .strictObject({
      saturation: quantity('kg/m3', { above: 0, plausible: { max: 1000 } }).describe(
        'The water that it holds at a humidity of 1.',
      ),
      pores: z.array(poreSchema).describe('A term for each size of pore.'),
    })
    .optional()
    .describe('saturation·Σ share·(1 + (α·s)ⁿ)⁻ᵐ, at the suction s.'),
});

type IsothermInput = z.output<typeof isothermSchema>;
type Isotherm = (humidity: number) => number;

/** Kelvin's law, Pa. */
export function suctionAt(humidity: number): number {
  return -KELVIN_PRESSURE * Math.log(Math.max(humidity, LEAST_HUMIDITY));
}

function tabulated(table: number[][], subject: string, path: DataPath): Isotherm {
  checkRising(table, 0, `the humidities of ${subject}`, path);
  checkRising(table, 1, `the isotherm of ${subject} is not monotonic: its water`, path);
  if (table.at(-1)![0] < 1) {
    const remedy = 'Add the water content at a humidity of 1.';
    throw new InputError(`the isotherm of ${subject} stops short. ${remedy}`, { path });
  }
  const points = table[0][0] > 0 ? [[0, 0], ...table] : table;
  return (humidity) => interpolate(points, humidity);
}

/** w = w_sat·Σ share·(1 + (α·s)ⁿ)⁻ᵐ at the suction s, with m = 1 − 1/n (van Genuchten 1980). */
function poreSum(given: NonNullable<IsothermInput['vanGenuchten']>, path: DataPath): Isotherm {
  const { saturation, pores } = given;
  const total = pores.reduce((sum, pore) => sum + pore.share, 0);
  if (Math.abs(total - 1) > 1e-3) {
    throw new InputError(`the shares of the pores must add up to 1, not ${total}.`, { path });
  }
  return (humidity) => {
    const suction = suctionAt(humidity);
    const filled = pores.reduce(
      (sum, { share, alpha, n, m = 1 - 1 / n }) => sum + share * (1 + (alpha * suction) ** n) ** -m,
      0,
    );
    return saturation * filled;
  };
}

function checkMonotonic(isotherm: Isotherm, subject: string, path: DataPath): void {
  for (let percent = 1; percent <= 100; percent++) {
    if (isotherm(percent / 100) > isotherm((percent - 1) / 100)) continue;
    const fault = `its water does not rise at a humidity of ${percent} %`;
    throw new InputError(
      `the isotherm of ${subject} is not monotonic: ${fault}. Check its coefficients and the density.`,
      { path },
    );
  }
}

/** `powers` are the terms of Σ a·φᵇ, in kg of water for each kg of the dry `density`. */
export function resolveIsotherm(
  given: IsothermInput,
  density: number,
  subject: string,
  path: DataPath,
): Isotherm {
  const { table, powers, vanGenuchten } = given;
  requireOneOf(given, ['table', 'powers', 'vanGenuchten'], path);
  if (table) return tabulated(table, subject, [...path, 'table']);
  const isotherm: Isotherm = powers
    ? (humidity) => density * powers.reduce((sum, [a, b]) => sum + a * humidity ** b, 0)
    : poreSum(vanGenuchten!, [...path, 'vanGenuchten']);
  checkMonotonic(isotherm, subject, path);
  return isotherm;
}
