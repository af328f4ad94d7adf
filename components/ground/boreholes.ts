import {
  defineComponent,
  InputError,
  quantity,
  warnAt,
  warnOfIdleKeys,
  z,
} from '../../src/component/index.ts';
import { requireOneOf } from '../building/names.ts';
import { SECONDS_PER_YEAR } from '../building/ports/climate.ts';
import { interpolate } from '../physics/numerics/interpolation.ts';
import {
  buriedKeys,
  BuriedLoop,
  buriedPorts,
  buriedReads,
  soilOf,
  type BuriedPipes,
  type BuriedPorts,
} from './buried-loop.ts';
import { boreholeResistance, CONDUCTIVITY, Pipe, pipeKeys } from './pipes.ts';
import {
  evenRateResponse,
  evenTemperatureResponse,
  type BoreholeField,
  type Position,
} from './response/borehole-field.ts';
import type { GFunction } from './response/line-source.ts';

const MOST_HOLES = 2500;
/** In ln(t/tₛ). Before this a g-function still rises. */
const NEARLY_STEADY = 2;
const HERE = ['parameters'];

const holes = z.int().min(1);
const SPACING = quantity('m', { above: 0, plausible: { min: 2, max: 100 } });

const parameters = z.strictObject({
  ...buriedKeys,
  grid: z.tuple([holes, holes]).optional().describe('The holes along each side of a rectangle.'),
  spacing: z
    .union([SPACING.transform((both) => [both, both]), z.tuple([SPACING, SPACING])])
    .prefault(6)
    .describe('Of the grid: one value, or one for each side.'),
  positions: z
    .array(z.tuple([quantity('m'), quantity('m')]))
    .min(1)
    .optional()
    .describe('Of each hole, for any other layout.'),
  count: holes.optional().describe('The number of holes, for a `gFunction`.'),
  gFunction: z
    .array(z.tuple([z.number(), z.number()]))
    .min(2)
    .optional()
    .describe('Rows of ln(t/ts) and g, with ts = length²/(9·diffusivity), in place of a layout.'),
  referenceRatio: quantity('1', { above: 0, max: 0.1 })
    .optional()
    .describe('The radius over the length that `gFunction` was made for. Its own if left out.'),
  uniform: z
    .enum(['temperature', 'heatRate'])
    .default('temperature')
    .describe('What all holes share along their walls. Holes in parallel share a temperature.'),
  length: quantity('m', { above: 0, plausible: { min: 10, max: 500 } }).describe('Of each hole.'),
  buriedDepth: quantity('m', { min: 0, plausible: { max: 30 } })
    .default(1)
    .describe('Of the top of each hole.'),
  radius: quantity('m', { above: 0, plausible: { max: 0.5 } })
    .default(0.075)
    .describe('Of each hole.'),
  resistance: quantity('m K/W', { above: 0, plausible: { min: 0.02, max: 0.6 } })
    .optional()
    .describe('From the mean fluid to the wall. From the pipes, grout and flow if left out.'),
  pipe: z
    .strictObject({
      ...pipeKeys,
      centresApart: quantity('m', { above: 0 })
        .optional()
        .describe("Of a U-tube's two legs. If left out, each is halfway out to the wall."),
      tubes: z.int().min(1).max(2).default(1).describe('U-tubes in each hole, in parallel.'),
    })
    .prefault({})
    .describe('Polyethylene of 32 mm, unless given.'),
  grout: z
    .strictObject({
      conductivity: CONDUCTIVITY.default(1.5).describe('For heat.'),
      heatCapacity: quantity('J/m3 K', { min: 0, plausible: { max: 1e7 } })
        .default(3.8e6)
        .describe('By volume.'),
    })
    .prefault({})
    .describe('What fills the hole round the pipes.'),
  fluidCapacity: quantity('J/m K', { min: 0 })
    .optional()
    .describe('Of all that follows the fluid in a metre of hole. Its pipes and water if left out.'),
});

type Given = z.output<typeof parameters>;

function positionsOf({ grid, spacing, positions, radius }: Given): Position[] {
  const path = [...HERE, grid ? 'grid' : 'positions'];
  const count = grid ? grid[0] * grid[1] : positions!.length;
  if (count > MOST_HOLES) {
    const remedy = 'Give a count and a gFunction instead.';
    throw new InputError(`has ${count} holes, and the most is ${MOST_HOLES}. ${remedy}`, { path });
  }
  const all: Position[] = grid
    ? Array.from({ length: count }, (_, i) => [
        (i % grid[0]) * spacing[0],
        Math.floor(i / grid[0]) * spacing[1],
      ])
    : positions!;
  all.forEach(([x, y], i) => {
    const first = all.findIndex(([u, v]) => Math.hypot(x - u, y - v) < 2 * radius);
    if (first === i) return;
    const fault = `the holes at [${all[first].join(', ')}] and [${x}, ${y}] overlap`;
    throw new InputError(`${fault}. Set them at least ${2 * radius} m apart.`, {
      path: grid ? [...HERE, 'spacing'] : [...path, i],
    });
  });
  return all;
}

/** Before its first row a table follows one hole alone, and after its last it stays level. */
function tabulated(given: Given, single: BoreholeField): GFunction {
  const { length, radius, diffusivity } = single;
  const rows = given.gFunction!;
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const turn = rows.findIndex(([at], i) => i > 0 && at <= rows[i - 1][0]);
  if (turn > 0) {
    throw new InputError('must be later than the row before.', {
      path: [...HERE, 'gFunction', turn],
    });
  }
  const steady = length ** 2 / (9 * diffusivity);
  if (last[0] < NEARLY_STEADY) {
    const years = ((steady * Math.exp(last[0])) / SECONDS_PER_YEAR).toPrecision(2);
    warnAt([...HERE, 'gFunction'], `ends after ${years} years, and is taken as level from there.`);
  }
  // Eskilson's correction for another radius.
  const shift = given.referenceRatio ? Math.log((given.referenceRatio * length) / radius) : 0;
  const alone = evenRateResponse(single);
  const offset = first[1] + shift - alone(steady * Math.exp(first[0]));
  return (seconds) => {
    const at = Math.log(seconds / steady);
    return Math.max(at < first[0] ? alone(seconds) + offset : interpolate(rows, at) + shift, 0);
  };
}

function responseOf(given: Given, diffusivity: number): { count: number; g: GFunction } {
  requireOneOf(given, ['grid', 'positions', 'gFunction'], HERE);
  const { length, buriedDepth, radius, count } = given;
  const shape = { length, buriedDepth, radius, diffusivity };
  if (!given.grid) warnOfIdleKeys(HERE, ['spacing'], 'without a grid');
  if (given.gFunction) {
    warnOfIdleKeys(HERE, ['uniform', 'buriedDepth'], 'beside a gFunction');
    if (count) return { count, g: tabulated(given, { ...shape, positions: [[0, 0]] }) };
    throw new InputError('is missing. Give the number of holes that the gFunction is for.', {
      path: [...HERE, 'count'],
    });
  }
  warnOfIdleKeys(HERE, ['count', 'referenceRatio'], 'without a gFunction');
  const positions = positionsOf(given);
  const respond = given.uniform === 'heatRate' ? evenRateResponse : evenTemperatureResponse;
  return { count: positions.length, g: respond({ ...shape, positions }) };
}

/** The legs of the U-tubes, evenly round the hole's axis. */
function legsOf({ pipe, radius }: Given): Position[] {
  const { tubes, outerRadius, centresApart = radius } = pipe;
  const offset = centresApart / 2;
  const least = outerRadius / Math.sin(Math.PI / (2 * tubes));
  // Pipes that just touch may seem to overlap by rounding.
  if (offset < 0.99 * least || offset + outerRadius > 1.01 * radius) {
    const fault = `legs of ${outerRadius} m radius, ${centresApart} m apart, overlap each other or the wall of a hole of ${radius} m radius`;
    throw new InputError(`${fault}. Change centresApart or a radius.`, { path: [...HERE, 'pipe'] });
  }
  return Array.from({ length: 2 * tubes }, (_, i) => [
    offset * Math.cos((Math.PI * i) / tubes),
    offset * Math.sin((Math.PI * i) / tubes),
  ]);
}

export default defineComponent<Given, BuriedPipes, BuriedPorts>({
  name: 'ground/boreholes',
  summary: 'Vertical boreholes on a water loop, with the memory of the ground over decades',
  parameters,
  prepare(setup) {
    const given = setup.parameters;
    const { radius, grout, pipe: tubing } = given;
    const soil = soilOf(setup);
    const pipe = new Pipe(tubing, given.fluid, [...HERE, 'pipe']);
    const legs = legsOf(given);
    const { count, g } = responseOf(given, soil.conductivity / soil.heatCapacity);
    const withoutFilm = boreholeResistance({
      radius,
      pipes: legs,
      pipeRadius: tubing.outerRadius,
      pipeResistance: pipe.wallResistance,
      grout: grout.conductivity,
      ground: soil.conductivity,
    });
    const groutArea = Math.PI * (radius ** 2 - legs.length * tubing.outerRadius ** 2);
    return {
      length: count * given.length,
      soil,
      g,
      fluidCapacity: given.fluidCapacity ?? legs.length * pipe.heatCapacity,
      groutCapacity: groutArea * grout.heatCapacity,
      resistance: (massFlow) =>
        given.resistance ??
        withoutFilm + pipe.filmResistance(massFlow / (count * tubing.tubes)) / legs.length,
      undisturbed: ({ mean }) => ({ mean, cosine: 0, sine: 0 }),
    };
  },
  ports: buriedPorts,
  traits: () => ({ remembersStart: true, sitsOutWarmup: true }),
  reads: buriedReads,
  create: (context) => new BuriedLoop(context),
});
