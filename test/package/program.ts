/** A user's program, which check-install.sh compiles against the installed package and runs. */
import assert from 'node:assert/strict';
import { InputError, run, simulate, type RunEvent, type Summary } from 'stepwell';
import { defineComponent, output, quantity, z } from 'stepwell/component';

export const lamp = defineComponent({
  name: 'my/lamp',
  parameters: z.strictObject({ power: quantity('W') }),
  ports: () => ({ glow: output('W') }),
  create: ({ parameters, ports }) => ({
    step() {
      ports.glow[0] = parameters.power;
      // @ts-expect-error The names of ports are checked.
      void ports.gloom;
    },
  }),
});

const summary: Summary = await simulate('scenario.yaml', { to: '01-01' });
assert(summary.metrics['zone.room.temperature.min'].value > 19.9);
await assert.rejects(simulate('absent.yaml'), InputError);

const scenario = {
  stepwell: 1,
  time: { duration: 600 },
  components: { lamp: { use: 'my/lamp', power: '2 kW' } },
  record: ['lamp.glow'],
};
const events: RunEvent[] = [];
await run(scenario, { components: [lamp] }).forEach((event) => events.push(event));
assert.deepEqual(
  events.flatMap((event) => (event.type === 'row' ? [...event.values] : [])),
  [2000],
);

// @ts-expect-error Options are checked.
void (() => simulate(scenario, { processes: 'yes' }));
