import { quantity, z } from '../../../src/component/index.ts';
import { defineEnvelope } from '../component.ts';
import { ImplicitWalls } from '../conduction/implicit-walls.ts';
import { gradedCells, meshWalls } from '../conduction/mesh.ts';
import { Bdf2Walls } from '../conduction/bdf2-walls.ts';
import { explicitEulerWalls } from '../conduction/explicit-walls.ts';

export default defineEnvelope({
  name: 'envelope/finite-volume',
  summary: 'Walls by finite volumes, with sun, sky, windows and radiation in rooms',
  parameters: {
    method: z
      .enum(['implicit-euler', 'bdf2', 'explicit-euler'])
      .default('implicit-euler')
      .describe('How walls step in time.'),
    meshRefinement: quantity('1', { above: 0, max: 100 })
      .default(1)
      .describe('Multiplies the number of cells in each layer.'),
  },
  conduction(context, faces) {
    const { method, meshRefinement } = context.parameters;
    const walls = meshWalls(context.prepared.walls.opaque, (layers) =>
      gradedCells(layers, meshRefinement),
    );
    if (method === 'bdf2') return [new Bdf2Walls(context, faces, walls)];
    if (method === 'explicit-euler')
      return [explicitEulerWalls(context, faces, walls, meshRefinement)];
    return [new ImplicitWalls(context, faces, walls)];
  },
});
