/** The entries of a loop's list of `parts`. Each has one key that tells its kind. */
import { z } from '../../../../src/component/index.ts';
import { scheduleSchema } from '../../../building/calendar/schedules.ts';
import { coolingCoilSchema, heatingCoilSchema } from '../../coils/schema.ts';
import { coolerSchema } from '../../parts/evaporative-cooler.ts';
import { fanSchema } from '../../parts/fan.ts';
import { humidifierSchema } from '../../parts/humidifier.ts';
import { PART_TEMPERATURE } from '../../parts/quantities.ts';
import { recoverySchema } from '../../parts/recovery.ts';

export const resetPoints = z
  .array(z.tuple([PART_TEMPERATURE, PART_TEMPERATURE]))
  .min(2, 'must list two points or more.')
  .refine(
    (points) => points.every(([outdoor], i) => i === 0 || outdoor > points[i - 1][0]),
    'must rise in outdoor temperature.',
  );

const entry = {
  name: z.string().min(1).optional().describe('Labels it in the results. Its kind if left out.'),
  setPoint: scheduleSchema
    .optional()
    .describe("Its own, in °C. It follows the loop's if left out."),
  outdoorReset: resetPoints
    .optional()
    .describe('In place of `setPoint`: pairs of an outdoor temperature and the set point.'),
  heldAt: z
    .enum(['outlet', 'supply', 'mixer'])
    .optional()
    .describe(
      "Where the set point is to be met: at its `outlet`, after the fans' heat at the `supply`, or for a part in the outdoor air after the `mixer`. If left out, the outlet for its own, or else the nearest of the others.",
    ),
  coolingCoil: coolingCoilSchema.optional(),
  heatingCoil: heatingCoilSchema.optional(),
};

function oneOf<Entry extends object>(
  schema: z.ZodType<Entry>,
  kinds: (keyof Entry & string)[],
): z.ZodType<Entry> {
  return schema.refine(
    (given) => kinds.filter((kind) => given[kind] !== undefined).length === 1,
    `needs exactly one of ${kinds.join(', ')}.`,
  );
}

const outdoorPart = z.strictObject({ ...entry, recovery: recoverySchema.optional() });

const part = z.strictObject({
  ...entry,
  fan: fanSchema.optional(),
  mixer: z
    .strictObject({
      parts: z
        .array(
          oneOf(outdoorPart, ['recovery', 'coolingCoil', 'heatingCoil']).meta({
            id: 'outdoorPart',
            title: 'part in the outdoor air',
          }),
        )
        .default([])
        .describe('What the outdoor air passes first, in order.'),
    })
    .optional()
    .describe(
      "Relieves return air and takes in the loop's `outdoorAir`. Only fans may come before it.",
    ),
  cooler: coolerSchema.optional(),
  backupCoil: heatingCoilSchema
    .optional()
    .describe('Adds the heat that the coils before it cannot give.'),
  humidifier: humidifierSchema.optional(),
  maximumTemperature: PART_TEMPERATURE.optional().describe('A coil warms the air no further.'),
  maximumOutdoorTemperature: PART_TEMPERATURE.optional().describe(
    'A coil is off in warmer weather.',
  ),
});

export const PART_KINDS = [
  'fan',
  'mixer',
  'recovery',
  'cooler',
  'coolingCoil',
  'heatingCoil',
  'backupCoil',
  'humidifier',
] as const;

export type PartInput = z.output<typeof part> & Pick<z.output<typeof outdoorPart>, 'recovery'>;

export const partsSchema: z.ZodType<PartInput[]> = z
  .array(
    oneOf(
      part,
      PART_KINDS.filter((kind) => kind !== 'recovery'),
    ).meta({
      id: 'loopPart',
      title: 'part of a loop',
    }),
  )
  .describe('Needed. In the order of the air, from the return to the supply. One must be a fan.');
