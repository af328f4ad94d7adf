import { quantity } from '../../src/component/index.ts';
import { defineEnvelope } from './component.ts';
import { ImplicitWalls } from './implicit-walls.ts';
import { gradedCells, meshWalls } from './mesh.ts';

export default defineEnvelope({
  name: 'envelope/finite-volume',
  summary: 'Walls by implicit finite volumes, with sun, sky, windows and radiation in rooms.',
  parameters: {
    meshRefinement: quantity('1', { above: 0, max: 100 })
      .default(1)
      .describe('Multiplies the number of cells in each layer.'),
  },
  conduction(context, faces) {
    const { meshRefinement } = context.parameters;
    const walls = meshWalls(context.prepared.walls.opaque, (layers) =>
      gradedCells(layers, meshRefinement),
    );
    return [new ImplicitWalls(context, faces, walls)];
  },
});
