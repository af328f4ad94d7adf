import { lookUp } from '../../building/names.ts';
import { defineEnvelope } from '../component.ts';
import { ImplicitWalls } from '../conduction/implicit-walls.ts';
import { gradedCells, meshWalls } from '../conduction/mesh.ts';
import { hygrothermalShape } from './options.ts';
import { moisturePorts } from './ports.ts';
import { selectWalls } from './selection.ts';
import { HygrothermalWalls } from './wall-set.ts';

export default defineEnvelope({
  name: 'envelope/hygrothermal',
  summary: 'The envelope with heat and moisture in porous walls, driving rain and phase change',
  isHygrothermal: true,
  parameters: hygrothermalShape,
  ports({ prepared, parameters, warn }) {
    const { porous, melting } = selectWalls(prepared, parameters.constructions);
    const walls = new Map(porous.map(({ wall }) => [wall.name, wall]));
    for (const name of parameters.vapourCoefficients.surfaces.keys()) {
      lookUp(walls, 'hygrothermal surface', name, [
        'parameters',
        'vapourCoefficients',
        'surfaces',
        name,
      ]);
    }
    if (porous.length + melting.length === 0) {
      warn('No wall has moisture or a phase change, so all of them conduct heat alone.');
    }
    return moisturePorts(prepared.building, [...walls.values()]);
  },
  traits: ({ prepared, parameters }) => ({
    remembersStart: selectWalls(prepared, parameters.constructions).porous.length > 0,
  }),
  conduction(context, faces) {
    const { constructions, meshRefinement } = context.parameters;
    const selection = selectWalls(context.prepared, constructions);
    const thermal = meshWalls(selection.thermal, (layers) => gradedCells(layers, meshRefinement));
    return [
      new ImplicitWalls(context, faces, thermal),
      new HygrothermalWalls(context, faces, selection),
    ];
  },
});
