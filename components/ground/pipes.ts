/** Pipes, their fluid, and the resistances between that and the ground. All are per metre. */
import { InputError, quantity, z, type DataPath } from '../../src/component/index.ts';
import { WATER_DENSITY } from '../physics/air/densities.ts';
import { WATER_SPECIFIC_HEAT } from '../physics/air/psychrometrics.ts';
import { factorCholesky, solveCholesky } from '../physics/numerics/cholesky.ts';
import { between, clamp } from '../physics/numerics/interpolation.ts';
import type { Position } from './response/borehole-field.ts';

/** Of polyethylene, J/(m³·K). */
const PIPE_HEAT_CAPACITY = 1.8e6;
const LAMINAR_NUSSELT = 3.66;
const [LAST_LAMINAR, FIRST_TURBULENT] = [2300, 4000];

export const CONDUCTIVITY = quantity('W/m K', { above: 0, plausible: { min: 0.1, max: 10 } });

export const pipeKeys = {
  outerRadius: quantity('m', { above: 0, plausible: { max: 0.1 } })
    .default(0.016)
    .describe('Half of the outer diameter.'),
  wall: quantity('m', { above: 0 }).default(0.003).describe('Its thickness.'),
  conductivity: quantity('W/m K', { above: 0 }).default(0.4).describe('Of the wall.'),
};

export const fluidSchema = z
  .strictObject({
    freezingPoint: quantity('degC', { min: -60, max: 10 })
      .default(0)
      .describe('The run warns if the fluid gets colder.'),
    viscosity: quantity('Pa s', { above: 0, plausible: { max: 0.05 } })
      .default(1.3e-3)
      .describe('Antifreeze raises it, and may make the flow laminar.'),
    conductivity: CONDUCTIVITY.default(0.58).describe('For the film in the pipe.'),
  })
  .prefault({})
  .describe('Water, unless given. It carries heat as the water of the loop does.');

type PipeInput = z.output<z.ZodObject<typeof pipeKeys>>;

export class Pipe {
  /** m·K/W */
  readonly wallResistance: number;
  /** Of the fluid and the wall, J/(m·K). */
  readonly heatCapacity: number;
  private readonly bore: number;
  private readonly fluid: z.output<typeof fluidSchema>;

  constructor(given: PipeInput, fluid: z.output<typeof fluidSchema>, path: DataPath) {
    const { outerRadius, wall, conductivity } = given;
    if (wall >= outerRadius) {
      throw new InputError(`must be less than the outerRadius of ${outerRadius} m.`, {
        path: [...path, 'wall'],
      });
    }
    const inner = outerRadius - wall;
    this.bore = 2 * inner;
    this.fluid = fluid;
    this.wallResistance = Math.log(outerRadius / inner) / (2 * Math.PI * conductivity);
    this.heatCapacity =
      Math.PI * inner ** 2 * WATER_DENSITY * WATER_SPECIFIC_HEAT +
      Math.PI * (outerRadius ** 2 - inner ** 2) * PIPE_HEAT_CAPACITY;
  }

  /** 1/(π·λ·Nu), with Gnielinski's Nu where the flow, in kg/s, is turbulent. */
  filmResistance(massFlow: number): number {
    const { viscosity, conductivity } = this.fluid;
    const reynolds = (4 * massFlow) / (Math.PI * this.bore * viscosity);
    const prandtl = (viscosity * WATER_SPECIFIC_HEAT) / conductivity;
    const turbulent = Math.max(reynolds, FIRST_TURBULENT);
    const friction = (0.79 * Math.log(turbulent) - 1.64) ** -2 / 8;
    const nusselt =
      (friction * (turbulent - 1000) * prandtl) /
      (1 + 12.7 * Math.sqrt(friction) * (Math.cbrt(prandtl ** 2) - 1));
    const share = clamp((reynolds - LAST_LAMINAR) / (FIRST_TURBULENT - LAST_LAMINAR), 0, 1);
    return 1 / (Math.PI * conductivity * between(LAMINAR_NUSSELT, nusselt, share));
  }
}

/** A borehole's cross-section. Lengths are in m, and conductivities in W/(m·K). */
export interface GroutedPipes {
  readonly radius: number;
  readonly pipes: readonly Position[];
  readonly pipeRadius: number;
  /** From the fluid to the outside of a pipe, m·K/W. */
  readonly pipeResistance: number;
  readonly grout: number;
  readonly ground: number;
}

/**
 * The rise of each pipe's fluid over the borehole's wall, for 1 W/m from each, row by row. These are
 * line sources in the grout, the multipoles of order zero (Hellström 1991).
 */
export function resistanceMatrix(section: GroutedPipes): Float64Array {
  const { radius, pipes, pipeRadius, pipeResistance, grout, ground } = section;
  const contrast = (grout - ground) / (grout + ground);
  const entries = pipes.flatMap(([x, y], i) =>
    pipes.map(([u, v], j) => {
      const apart = i === j ? pipeRadius : Math.hypot(x - u, y - v);
      const image = Math.hypot(radius ** 2 - x * u - y * v, y * u - x * v) / radius ** 2;
      const inGrout = -(Math.log(apart / radius) + contrast * Math.log(image));
      return inGrout / (2 * Math.PI * grout) + (i === j ? pipeResistance : 0);
    }),
  );
  return Float64Array.from(entries);
}

/** From fluid at one temperature in all pipes to the borehole's wall. */
export function boreholeResistance(section: GroutedPipes): number {
  const matrix = resistanceMatrix(section);
  const rates = new Float64Array(section.pipes.length).fill(1);
  factorCholesky(matrix, rates.length);
  solveCholesky(matrix, rates);
  return 1 / rates.reduce((sum, rate) => sum + rate);
}
