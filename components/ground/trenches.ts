import { defineComponent, InputError, quantity, sumOver, z } from '../../src/component/index.ts';
import { waveAtDepth } from '../building/ports/climate.ts';
import {
  buriedKeys,
  BuriedLoop,
  buriedPorts,
  buriedReads,
  soilOf,
  type BuriedPipes,
  type BuriedPorts,
} from './buried-loop.ts';
import { Pipe, pipeKeys } from './pipes.ts';
import { buriedPipesResponse, type PipePlace } from './response/line-source.ts';

const MOST_PIPES = 400;
const HERE = ['parameters'];

const DEPTH = quantity('m', { above: 0, plausible: { min: 0.3, max: 10 } });

const parameters = z.strictObject({
  ...buriedKeys,
  length: quantity('m', { above: 0, plausible: { min: 5 } }).describe('Of each trench.'),
  count: z.int().min(1).default(1).describe('Trenches side by side, in parallel on the loop.'),
  spacing: quantity('m', { above: 0, plausible: { max: 50 } })
    .default(3)
    .describe('Between their centres.'),
  pipes: z
    .array(
      z.union([DEPTH.transform((depth): PipePlace => [0, depth]), z.tuple([quantity('m'), DEPTH])]),
    )
    .min(1)
    .describe(
      "In each trench, in series: a depth, or the offset from the trench's centre and a depth.",
    ),
  coil: z
    .strictObject({
      diameter: quantity('m', { above: 0, plausible: { max: 3 } }).describe('Of its turns.'),
      pitch: quantity('m', { above: 0 }).describe('From one turn to the next.'),
      upright: z.boolean().default(false).describe('Whether it stands on edge, or lies flat.'),
    })
    .optional()
    .describe('Makes each of `pipes` the centre of a coil.'),
  pipe: z.strictObject(pipeKeys).prefault({}).describe('Polyethylene of 32 mm, unless given.'),
});

type Given = z.output<typeof parameters>;

/** Metres of pipe in a metre of coil. */
const windingOf = ({ coil }: Given): number =>
  coil ? 1 + (Math.PI * coil.diameter) / coil.pitch : 1;

/** A coil counts as straight pipes across its diameter. */
function placesOf(given: Given): PipePlace[] {
  const { count, spacing, pipes, coil, pipe } = given;
  const strands = Math.round(windingOf(given));
  if (count * pipes.length * strands > MOST_PIPES) {
    const fault = `makes ${count * pipes.length * strands} pipes side by side, and the most is ${MOST_PIPES}`;
    throw new InputError(`${fault}. Use fewer and longer trenches.`, { path: [...HERE, 'count'] });
  }
  const inTrench = pipes.flatMap(([x, depth]) =>
    Array.from({ length: strands }, (_, i): PipePlace => {
      const offset = (coil?.diameter ?? 0) * ((i + 0.5) / strands - 0.5);
      return coil?.upright ? [x, depth + offset] : [x + offset, depth];
    }),
  );
  const all = Array.from({ length: count }, (_, i) =>
    inTrench.map(([x, depth]): PipePlace => [x + i * spacing, depth]),
  ).flat();
  all.forEach(([x, depth], i) => {
    const first = all.findIndex(([u, v]) => Math.hypot(x - u, depth - v) < 1.99 * pipe.outerRadius);
    if (first === i && depth > pipe.outerRadius) return;
    const other = first === i ? 'the surface' : 'another';
    const place = `${+x.toFixed(3)} m across and ${+depth.toFixed(3)} m deep`;
    throw new InputError(`the pipe ${place} overlaps ${other}. Move it.`, {
      path: [...HERE, 'pipes'],
    });
  });
  return all;
}

export default defineComponent<Given, BuriedPipes, BuriedPorts>({
  name: 'ground/trenches',
  summary: 'Horizontal pipes or coils on a water loop, in soil that follows the seasons',
  parameters,
  prepare(setup) {
    const given = setup.parameters;
    const soil = soilOf(setup);
    const diffusivity = soil.conductivity / soil.heatCapacity;
    const pipe = new Pipe(given.pipe, given.fluid, [...HERE, 'pipe']);
    const places = placesOf(given);
    return {
      length: given.count * given.pipes.length * given.length * windingOf(given),
      soil,
      g: buriedPipesResponse(places, given.pipe.outerRadius, diffusivity),
      fluidCapacity: pipe.heatCapacity,
      groutCapacity: 0,
      resistance: (massFlow) => pipe.wallResistance + pipe.filmResistance(massFlow / given.count),
      undisturbed(surface) {
        const waves = places.map(([, depth]) => waveAtDepth(surface, depth, diffusivity));
        return {
          mean: surface.mean,
          cosine: sumOver(waves, ({ cosine }) => cosine) / waves.length,
          sine: sumOver(waves, ({ sine }) => sine) / waves.length,
        };
      },
      notes: given.coil && ['Coils count as straight pipes across their diameter, which is rough.'],
    };
  },
  ports: buriedPorts,
  traits: () => ({ remembersStart: true, sitsOutWarmup: true }),
  reads: buriedReads,
  create: (context) => new BuriedLoop(context),
});
