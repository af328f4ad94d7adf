import { defineComponent, InputError } from '../../../src/component/index.ts';
import { mapNamed } from '../../building/names.ts';
import { MaterialLibrary } from '../materials.ts';
import { resolveDetail } from './detail.ts';
import { ConductionModel, conductionPorts, type ConductionPlan } from './model.ts';
import { conductionSchema } from './schema.ts';
import { Terminals } from './terminals.ts';

export default defineComponent({
  name: 'field/conduction',
  summary: 'Thermal bridges in two or three dimensions, with ψ, χ and the coldest inside face',
  parameters: conductionSchema,
  prepare({ parameters, building }): ConductionPlan {
    const path = ['parameters', 'details'];
    if (parameters.details.size === 0) throw new InputError('needs at least one.', { path });
    const setting = {
      library: new MaterialLibrary(parameters.materials, building),
      terminals: new Terminals(building),
      walls: new Map(),
    };
    const details = mapNamed(parameters.details, path, (given, where, name) =>
      resolveDetail(given, where, name, setting),
    );
    return { details, terminals: setting.terminals.list };
  },
  ports: ({ prepared }) => conductionPorts(prepared),
  reads: () => ['materials'],
  create: (context) => new ConductionModel(context),
});
