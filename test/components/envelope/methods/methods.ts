import { Faces } from '../../../../components/envelope/faces.ts';
import { ImplicitWalls } from '../../../../components/envelope/conduction/implicit-walls.ts';
import { gradedCells, meshOf } from '../../../../components/envelope/conduction/mesh.ts';
import { Bdf2Walls } from '../../../../components/envelope/conduction/bdf2-walls.ts';
import {
  explicitEulerWalls,
  ExplicitWalls,
} from '../../../../components/envelope/conduction/explicit-walls.ts';
import {
  cellsNoFasterThan,
  foldFastNodes,
} from '../../../../components/envelope/conduction/mesh-rule.ts';
import { ModalWalls } from '../../../../components/envelope/conduction/modal-walls.ts';
import { modesOf } from '../../../../components/envelope/conduction/modes.ts';
import { Stencil } from '../../../../components/envelope/conduction/stencil.ts';
import { ManagedMemory } from '../../../../src/component/memory.ts';

const meshed = (cells) => [{ index: 0, area: 1, mesh: meshOf(cells) }];

/** Each makes a square metre of wall. `fastest` is the time constant of a cell, s. */
export const METHODS = {
  'implicit-euler': (memory, faces, layers, { refinement = 1 }) =>
    new ImplicitWalls(memory, faces, meshed(gradedCells(layers, refinement))),
  bdf2: (memory, faces, layers, { refinement = 1 }) =>
    new Bdf2Walls(memory, faces, meshed(gradedCells(layers, refinement))),
  'explicit-euler': (memory, faces, layers, { refinement = 1 }) =>
    explicitEulerWalls(memory, faces, meshed(gradedCells(layers, refinement)), refinement),
  'dufort-frankel': (
    memory,
    faces,
    layers,
    { wallStep = 60, fastest = wallStep, falseStorage },
  ) => {
    const walls = foldFastNodes(meshed(cellsNoFasterThan(layers, fastest)), fastest);
    const stencilOf = (mesh) => new Stencil(mesh, 'dufort-frankel', wallStep);
    return new ExplicitWalls(memory, faces, walls, stencilOf, falseStorage);
  },
  'transfer-functions': (memory, faces, layers, { falseStorage }) =>
    new ModalWalls(memory, faces, [{ index: 0, area: 1, modes: modesOf(layers) }], falseStorage),
};

/**
 * A wall that starts at 0 °C. The function returned steps it to given face temperatures or, with a
 * `film` in W/(m²·K), to given temperatures of the air. It tells the flows of heat, W.
 */
export function wallBy(method, layers, { film, ...options } = {}) {
  const memory = new ManagedMemory();
  const faces = new Faces(memory, 1);
  const falseStorage = new Float64Array(1);
  const set = METHODS[method](memory, faces, layers, { ...options, falseStorage });
  const { self, cross, history, temperature } = faces;
  set.start();
  return (seconds, outside, inside) => {
    const step = { seconds };
    set.respond(step);
    temperature.set([outside, inside]);
    if (film) {
      const [outer, inner] = [self[0] + film, self[1] + film];
      const [outerSource, innerSource] = [history[0] + film * outside, history[1] + film * inside];
      const determinant = outer * inner - cross[0] * cross[1];
      temperature[0] = (inner * outerSource + cross[0] * innerSource) / determinant;
      temperature[1] = (outer * innerSource + cross[1] * outerSource) / determinant;
    }
    const stored = set.advance(step);
    set.commit(step);
    return {
      stored,
      falselyStored: falseStorage[0],
      outside: faces.conducted(0),
      inside: faces.conducted(1),
    };
  };
}
