/** The latent heat of a phase-change material. */
import { InputError, quantity, z, type DataPath } from '../../../../src/component/index.ts';
import { checkRising, pointsSchema, type Points } from './moisture-points.ts';
import type { Bulk } from './moisture.ts';
import { AIR_RANGE, TEMPERATURE, temperatureWithin } from '../../quantities.ts';

export const phaseChangeSchema = z
  .union([
    z.strictObject({
      latentHeat: quantity('J/kg', { above: 0, plausible: { min: 1000 } }).describe(
        'Of melting, spread over a bell curve of temperature.',
      ),
      temperature: temperatureWithin(AIR_RANGE).describe('At the peak of that curve.'),
      width: quantity('deltaK', { above: 0 }).default(1).describe('Its standard deviation.'),
    }),
    z.strictObject({
      table: pointsSchema(TEMPERATURE, quantity('J/kg', { min: 0 })).describe(
        'In place of those: rows of temperature and the latent heat held, both rising.',
      ),
    }),
  ])
  .meta({
    id: 'phaseChange',
    title: 'phase change',
    description:
      'The latent heat of a material that melts. Only `envelope/hygrothermal` models it.',
  });

type PhaseChangeInput = z.output<typeof phaseChangeSchema>;

/** A bell is cut off at this many widths from its peak, and into this many pieces. */
const REACH = 4;
const PIECES = 64;

/** The integral of a specific heat that follows exp(−½·((T − temperature)/width)²). */
function bell(given: Extract<PhaseChangeInput, { width: number }>): Points {
  const { latentHeat, temperature, width } = given;
  const offsetOf = (piece: number): number => REACH * ((2 * piece) / PIECES - 1);
  const sums = [0];
  for (let i = 0; i < PIECES; i++) sums.push(sums[i] + Math.exp(-(offsetOf(i + 0.5) ** 2) / 2));
  return sums.map((sum, i) => [
    temperature + width * offsetOf(i),
    (latentHeat * sum) / sums[PIECES],
  ]);
}

/** The latent heat that a layer holds, J/m², against its temperature. */
export function resolveMelting(
  given: Bulk & { readonly phaseChange?: PhaseChangeInput },
  subject: string,
  path: DataPath,
): Points | undefined {
  const { phaseChange, thickness = 0, density = 0 } = given;
  if (!phaseChange) return undefined;
  const where = [...path, 'phaseChange'];
  if (thickness * density === 0) {
    throw new InputError(`${subject} has no mass to melt. Give it a thickness and a density.`, {
      path: where,
    });
  }
  if ('table' in phaseChange) {
    checkRising(phaseChange.table, 0, `the temperatures of ${subject}`, [...where, 'table']);
    checkRising(phaseChange.table, 1, `the latent heat of ${subject}`, [...where, 'table']);
  }
  const points = 'table' in phaseChange ? phaseChange.table : bell(phaseChange);
  return points.map(([temperature, heat]) => [temperature, heat * density * thickness]);
}
