/** What is drawn over a surface at times: blinds and movable insulation. */
import { InputError, quantity, z, type DataPath } from '../../../../src/component/index.ts';
import { AIR_LIMIT_RANGE, SHARE } from '../../quantities.ts';
import {
  FRACTION,
  scheduleSchema,
  type Schedule,
  type ScheduleLibrary,
} from '../../calendar/schedules.ts';

const temperature = quantity('degC', {
  min: -100,
  max: 100,
  plausible: AIR_LIMIT_RANGE,
}).optional();
const side = z.enum(['inside', 'outside']);

const deploymentSchema = z
  .strictObject({
    schedule: scheduleSchema
      .default(1)
      .describe('The share that is drawn while all the other keys hold.'),
    during: z.enum(['day', 'night']).optional().describe('Only while the sun is up, or down.'),
    sunAbove: quantity('W/m2', { min: 0, plausible: { max: 1500 } })
      .optional()
      .describe('Only while the sun on the outside face is above this.'),
    outdoorsAbove: temperature.describe('Only while the outdoor air is warmer.'),
    outdoorsBelow: temperature.describe('Only while the outdoor air is colder.'),
    zoneAbove: temperature.describe("Only if the zone's air was warmer at the start of the step."),
  })
  .meta({
    id: 'deployment',
    title: 'deployment',
    description: 'When it is drawn. Always, if left out.',
  })
  .prefault({});

export const blindSchema = z.strictObject({
  side: side.default('inside').describe('Of the glazing.'),
  solarTransmittance: SHARE.describe('The same at all angles. What passes is diffuse.'),
  solarReflectance: SHARE.describe('The same at all angles.'),
  visibleTransmittance: SHARE.optional().describe('For daylight. The solar value if left out.'),
  resistance: quantity('m2 K/W', { min: 0, plausible: { max: 5 } })
    .default(0)
    .describe('What it adds to the window, as a night shutter does.'),
  deployed: deploymentSchema,
});

export const movableInsulationSchema = z.strictObject({
  side: side.default('outside').describe('The face that it covers.'),
  resistance: quantity('m2 K/W', { above: 0, plausible: { max: 25 } }).describe(
    'What it adds to the surface.',
  ),
  deployed: deploymentSchema,
});

/** Deployed by the share that the schedule gives, while every condition that is given holds. */
export type Deployment = Readonly<Omit<z.output<typeof deploymentSchema>, 'schedule'>> & {
  readonly schedule: Schedule;
};

export interface MovableInsulation {
  readonly side: z.output<typeof side>;
  /** m² K/W */
  readonly resistance: number;
  readonly deployed: Deployment;
}

/** A sheet that scatters all the light that it passes. */
export interface Blind extends MovableInsulation {
  readonly solarTransmittance: number;
  readonly solarReflectance: number;
  readonly visibleTransmittance: number;
}

export function resolveMovableInsulation(
  { side, resistance, deployed }: z.output<typeof movableInsulationSchema>,
  path: DataPath,
  schedules: ScheduleLibrary,
): MovableInsulation {
  const schedule = schedules.resolve(
    deployed.schedule,
    [...path, 'deployed', 'schedule'],
    FRACTION,
  );
  return { side, resistance, deployed: { ...deployed, schedule } };
}

export function resolveBlind(
  given: z.output<typeof blindSchema>,
  path: DataPath,
  schedules: ScheduleLibrary,
): Blind {
  const { solarTransmittance, solarReflectance, visibleTransmittance = solarTransmittance } = given;
  if (solarTransmittance + solarReflectance > 1) {
    throw new InputError('transmittance and reflectance add up to more than 1. Lower one.', {
      path: [...path, 'solarReflectance'],
    });
  }
  const insulation = resolveMovableInsulation(given, path, schedules);
  return { ...insulation, solarTransmittance, solarReflectance, visibleTransmittance };
}
