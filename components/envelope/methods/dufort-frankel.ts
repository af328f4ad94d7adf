import { InputError, quantity, type Setup } from '../../../src/component/index.ts';
import { defineEnvelope } from '../component.ts';
import { meshWalls, type Mesh } from '../conduction/mesh.ts';
import { ExplicitWalls } from '../conduction/explicit-walls.ts';
import { falseStoragePorts } from '../conduction/false-storage.ts';
import { cellsNoFasterThan, falseInertia, foldFastNodes } from '../conduction/mesh-rule.ts';
import { Stencil } from '../conduction/stencil.ts';

/** Time scales of the false inertia, s, at which it distorts hourly loads, and swamps them. */
const DOUBTFUL_INERTIA = 300;
const UNFIT_INERTIA = 1000;

function checkInertia(construction: string, seconds: number, warn: Setup<unknown>['warn']): void {
  const fault = `DuFort-Frankel gives "${construction}" a false inertia of ${seconds.toFixed(0)} s`;
  const remedy = 'Lower wallStep or meshRefinement.';
  if (seconds > UNFIT_INERTIA) {
    throw new InputError(`${fault}, over the limit of ${UNFIT_INERTIA} s. ${remedy}`, {
      path: ['parameters', 'wallStep'],
    });
  }
  if (seconds > DOUBTFUL_INERTIA) warn(`${fault}, which distorts hourly loads. ${remedy}`);
}

export default defineEnvelope({
  name: 'envelope/dufort-frankel',
  summary: 'As envelope/finite-volume, with walls by the explicit method of DuFort and Frankel',
  parameters: {
    wallStep: quantity('s', { min: 1 })
      .default(60)
      .describe('The longest sub-step in a wall. No cell is thinner than heat diffuses in it.'),
    meshRefinement: quantity('1', { above: 0, max: 10 })
      .default(1)
      .describe('Multiplies the number of cells. Above 1 it breaks the mesh rule.'),
  },
  ports: falseStoragePorts,
  conduction(context, faces) {
    const { wallStep, meshRefinement } = context.parameters;
    const { opaque } = context.prepared.walls;
    const fastest = wallStep / meshRefinement ** 2;
    const meshed = meshWalls(opaque, (layers) => cellsNoFasterThan(layers, fastest));
    const walls = foldFastNodes(meshed, fastest);
    const names = new Map(walls.map(({ mesh }, w) => [mesh, opaque[w].construction.name]));
    for (const [mesh, name] of names)
      checkInertia(name, falseInertia(mesh, wallStep), context.warn);
    const stencilOf = (mesh: Mesh): Stencil => new Stencil(mesh, 'dufort-frankel', wallStep);
    return [new ExplicitWalls(context, faces, walls, stencilOf, context.ports.methodHeat)];
  },
});
