import { Faces } from '../../../components/envelope/faces.ts';
import { ImplicitWalls } from '../../../components/envelope/conduction/implicit-walls.ts';
import { gradedCells, meshOf } from '../../../components/envelope/conduction/mesh.ts';
import { ManagedMemory } from '../../../src/component/memory.ts';

export function slab(thickness, conductivity, density, specificHeat) {
  return { resistance: thickness / conductivity, heatCapacity: thickness * density * specificHeat };
}

/**
 * A square metre of wall that starts at 0 °C. The function returned steps it to given face
 * temperatures, and tells the heat that entered at each face and the heat stored, in W.
 */
export function loneWall(layers, refinement = 1) {
  const memory = new ManagedMemory();
  const faces = new Faces(memory, 1);
  const mesh = meshOf(gradedCells(layers, refinement));
  const walls = new ImplicitWalls(memory, faces, [{ index: 0, area: 1, mesh }]);
  return (seconds, outside, inside) => {
    walls.respond({ seconds, time: 0, clock: 0, repeat: false });
    faces.temperature[0] = outside;
    faces.temperature[1] = inside;
    const stored = walls.advance();
    walls.commit();
    return { stored, outside: faces.conducted(0), inside: faces.conducted(1) };
  };
}
