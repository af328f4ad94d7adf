/** A user's component with a store, a gather and a stage. */
import { defineComponent, gather, output, store } from 'stepwell/component';

const HEAT = { name: 'heat', balance: 'heat', flowUnit: 'W', potentialUnit: 'degC' };
const CAPACITY = 1e5;

export default defineComponent({
  name: 'fixture/room',
  ports: () => ({
    heat: store(HEAT, { labels: ['room'], start: 10, record: true }),
    energy: gather('J'),
    share: output('1', { stage: 'thermostat', dependsOn: [] }),
  }),
  create({ ports: { heat, share }, state }) {
    const temperature = state(1, 10);
    return {
      stages: { thermostat: () => void (share[0] = (20 - temperature[0]) / 10) },
      step({ seconds }) {
        const inertia = CAPACITY / seconds;
        heat.potential[0] = temperature[0] =
          (inertia * temperature[0] + heat.source[0]) / (inertia + heat.conductance[0]);
      },
    };
  },
});
