/** A component with no bearing on the others, which kills its process at the step that TRIP_AT counts. */
import { defineComponent, output, z } from 'stepwell/component';

export default defineComponent({
  name: 'test/tripwire',
  parameters: z.strictObject({ canSerialize: z.boolean() }),
  ports: () => ({ steps: output('1', { record: true }) }),
  traits: ({ parameters }) => parameters,
  create({ parameters, ports, totals }) {
    // Only replay can bring back what a plain array holds.
    const steps = parameters.canSerialize ? totals(1) : [0];
    return {
      step: () => void (ports.steps[0] = steps[0]),
      commit() {
        if (++steps[0] === Number(process.env.TRIP_AT)) process.kill(process.pid, 'SIGKILL');
      },
    };
  },
});
