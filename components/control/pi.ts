import { defineComponent, input, output, quantity, z } from '../../src/component/index.ts';

const parameters = z
  .strictObject({
    unit: z.string().default('degC').describe('Of the inputs `measured` and `setPoint`.'),
    setPoint: z.number().optional().describe('Holds unless the input `setPoint` is wired.'),
    outputUnit: z.string().default('1').describe('Of the output `command`.'),
    gain: quantity('1').describe('Command per unit below the set point; negative to cool.'),
    integralTime: quantity('s', { above: 0 }).optional().describe('Without it, control is P only.'),
    bias: z.number().default(0).describe('The command at the start, with no error.'),
    minimum: z.number().default(0).describe('The lowest command.'),
    maximum: z.number().default(1).describe('The highest command.'),
  })
  .refine(({ minimum, maximum }) => minimum < maximum, {
    message: 'must be above `minimum`.',
    path: ['maximum'],
  });

/**
 * u = clamp(K·e + I) and dI/dt = K·e/T, with e the set point less the measured value, by implicit
 * Euler. Against wind-up, I moves only until u reaches its limit (conditional integration; Åström
 * and Hägglund, 2006).
 */
export default defineComponent({
  name: 'control/pi',
  summary: 'A proportional-integral controller with limits and anti-windup',
  parameters,
  ports: ({ parameters: { unit, setPoint, outputUnit, minimum, maximum } }) => ({
    measured: input(unit),
    setPoint: input(unit, { default: setPoint }),
    command: output(outputUnit, { min: minimum, max: maximum, record: true }),
  }),
  create({ parameters, ports: { measured, setPoint, command }, state }) {
    const { gain, integralTime = Infinity, bias, minimum, maximum } = parameters;
    const integral = state('integral', { initial: bias });
    const act = (seconds: number): void => {
      const proportional = gain * (setPoint[0] - measured[0]);
      const wanted = integral[0] + (proportional * seconds) / integralTime;
      const lowest = Math.min(integral[0], minimum - proportional);
      const highest = Math.max(integral[0], maximum - proportional);
      integral[0] = Math.min(Math.max(wanted, lowest), highest);
      command[0] = Math.min(Math.max(proportional + integral[0], minimum), maximum);
    };
    return { beginPhase: () => act(0), step: ({ seconds }) => act(seconds) };
  },
});
