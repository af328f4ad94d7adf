/** Half of an oscillator, which burns a set count of operations in each step. */
import { defineComponent, input, output, z } from 'stepwell/component';

export default defineComponent({
  name: 'bench/spring',
  parameters: z.strictObject({
    own: z.string(),
    other: z.string(),
    gain: z.number(),
    work: z.int(),
  }),
  ports: ({ parameters: { own, other } }) => ({
    u: input('1', { from: other }),
    [own]: output('1', { timing: 'end' }),
  }),
  create({ parameters: { own, gain, work }, ports, state }) {
    const [x, burnt, u, y] = [state(1, 1), state(1), ports.u, ports[own]];
    return {
      step({ seconds }) {
        for (let i = 0; i < work; i++) burnt[0] = Math.cos(burnt[0]);
        y[0] = x[0] += seconds * gain * u[0];
      },
    };
  },
});
