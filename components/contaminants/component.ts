import { defineComponent } from '../../src/component/index.ts';
import { Multizone } from './multizone.ts';
import { planOf } from './plan.ts';
import { contaminantPorts } from './ports.ts';
import { parametersSchema } from './schema.ts';

export default defineComponent({
  name: 'contaminants/multizone',
  summary: 'Gases and particles carried between well-mixed zones',
  parameters: parametersSchema,
  prepare: planOf,
  ports: ({ prepared, parameters }) => contaminantPorts(prepared, parameters.ageOfAir),
  create: (context) => new Multizone(context),
});
