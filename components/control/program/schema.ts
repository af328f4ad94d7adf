import { z } from '../../../src/component/index.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import { named } from '../../building/names.ts';

const times = z.number().default(1);

const readingSchema = z
  .strictObject({
    from: z.string().optional().describe("Another component's output."),
    label: z.string().default('').describe('Its element, such as a zone.'),
    unit: z.string().default('1').describe('To which it is converted.'),
    delayed: z.boolean().default(true).describe('Whether it is the value of the last step.'),
    schedule: scheduleSchema.optional().describe('In place of `from`.'),
    meter: z
      .string()
      .optional()
      .describe('In place of `from`: the W of a `fuel` or a `fuel/use`, in the last step.'),
    times: times.describe('Multiplies it.'),
    overStep: z.boolean().default(false).describe('Multiplies it by the step, so that W give J.'),
  })
  .refine(
    ({ from, schedule, meter }) =>
      [from, schedule, meter].filter((it) => it !== undefined).length === 1,
    'needs exactly one of from, schedule and meter.',
  )
  .meta({ id: 'programReading', title: 'reading' });

const targetSchema = z
  .strictObject({
    to: z.string().describe('The name of the output, which joins inputs of that name.'),
    labels: z.array(z.string()).min(1).default(['']).describe('Its elements, such as zones.'),
    unit: z.string().default('1').describe('Of the output.'),
    times: times.describe("Multiplies the actuator's value."),
    otherwise: scheduleSchema.describe(
      'The output while the actuator is NULL: a value or a schedule.',
    ),
    whileOff: z
      .number()
      .default(0)
      .describe('The output while that schedule is `off`, come what may.'),
  })
  .meta({ id: 'programTarget', title: 'target' });

export const programsSchema = z.strictObject({
  sensors: named(z.array(readingSchema)).describe(
    'Variables that are each the sum of some readings.',
  ),
  constants: named(z.number()).describe(
    'Variables that all programs share, with their first values.',
  ),
  actuators: named(z.array(targetSchema)).describe(
    'Variables that drive outputs. They start as NULL.',
  ),
  programs: named(
    z.strictObject({
      when: z
        .enum(['step', 'start', 'called'])
        .default('step')
        .describe('At each step, at the start of each phase, or only by RUN.'),
      lines: z.array(z.string()).describe('Its statements.'),
    }),
  ).describe('They run in this order.'),
});

export type Programs = z.output<typeof programsSchema>;
export type Reading = z.output<typeof readingSchema>;
export type Target = z.output<typeof targetSchema>;
