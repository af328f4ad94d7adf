import { defineComponent } from '../../../src/component/index.ts';
import { BASIC_KEYS, SHAPE_KEYS, AIR_EXCHANGE_KEYS } from '../../building/description/keys.ts';
import { NetworkModel } from './model.ts';
import { planNetwork } from './plan.ts';
import { networkPorts } from './ports.ts';
import { networkSchema } from './schema.ts';

export default defineComponent({
  name: 'airflow/network',
  summary: 'Flows through leaks, openings, ducts and fans, driven by wind, stack and systems',
  parameters: networkSchema,
  prepare: planNetwork,
  ports: ({ prepared }) => networkPorts(prepared),
  reads: () => [...BASIC_KEYS, ...SHAPE_KEYS, ...AIR_EXCHANGE_KEYS, 'leakage'],
  create: (context) => new NetworkModel(context),
});
