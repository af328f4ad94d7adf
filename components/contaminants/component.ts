import { defineComponent } from '../../src/component/index.ts';
import { BASIC_KEYS } from '../building/description/keys.ts';
import { Multizone } from './multizone.ts';
import { planOf } from './plan.ts';
import { contaminantPorts } from './ports.ts';
import { contaminantsSchema } from './schema.ts';

/** These age, or keep what they take up. */
const LASTING_SOURCES = ['decaying', 'powerLaw', 'peak', 'burst', 'deposition', 'sorption'];

export default defineComponent({
  name: 'contaminants/multizone',
  summary: 'Gases and particles carried between well-mixed zones',
  parameters: contaminantsSchema,
  prepare: planOf,
  ports: ({ prepared, parameters }) => contaminantPorts(prepared, parameters.ageOfAir),
  traits: ({ parameters: { sources } }) => ({
    remembersStart: [...sources.values()].some(({ type }) => LASTING_SOURCES.includes(type)),
  }),
  reads: () => BASIC_KEYS,
  create: (context) => new Multizone(context),
});
