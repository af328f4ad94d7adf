/** When something is drawn over a surface, and the plainest such thing: movable insulation. */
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
const irradiance = quantity('W/m2', { min: 0, plausible: { max: 1500 } }).optional();
export const side = z.enum(['inside', 'outside']);

export const deploymentSchema = z
  .strictObject({
    schedule: scheduleSchema
      .default(1)
      .describe('The share that is drawn while all the other keys hold.'),
    during: z.enum(['day', 'night']).optional().describe('Only while the sun is up, or down.'),
    sunAbove: irradiance.describe('Only while the sun on the outside face is above this.'),
    sunFull: irradiance.describe(
      'The share then grows from nothing at `sunAbove` to all of it at this.',
    ),
    horizontalSunAbove: irradiance.describe('Only while the sun on open ground is above this.'),
    outdoorsAbove: temperature.describe('Only while the outdoor air is warmer.'),
    outdoorsBelow: temperature.describe('Only while the outdoor air is colder.'),
    zoneAbove: temperature.describe("Only if the zone's air was warmer at the start of the step."),
    zoneBelow: temperature.describe('Only if it was colder.'),
    againstGlare: z
      .boolean()
      .default(true)
      .describe("Whether daylight's `maximumGlare` may draw it besides, over a window."),
  })
  .meta({
    id: 'deployment',
    title: 'deployment',
    description: 'When it is drawn. Always, if left out.',
  })
  .prefault({});

export const movableInsulationSchema = z.strictObject({
  side: side.default('outside').describe('The face that it covers.'),
  resistance: quantity('m2 K/W', { above: 0, plausible: { max: 25 } }).describe(
    'What it adds to the surface.',
  ),
  solarAbsorptance: SHARE.optional().describe(
    'Outdoors. If left out, that of the face, as far as the transmittance allows.',
  ),
  solarTransmittance: SHARE.default(0).describe(
    'Outdoors: the share of the sun that transparent insulation passes to the face.',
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
  readonly solarAbsorptance?: number;
  readonly solarTransmittance: number;
  readonly deployed: Deployment;
}

/** `path` is that of what is deployed. */
export function resolveDeployment(
  given: z.output<typeof deploymentSchema>,
  path: DataPath,
  schedules: ScheduleLibrary,
): Deployment {
  const where = [...path, 'deployed'];
  if (given.sunFull !== undefined && given.sunFull <= (given.sunAbove ?? 0)) {
    throw new InputError('must be above sunAbove. Raise it, or remove it.', {
      path: [...where, 'sunFull'],
    });
  }
  const schedule = schedules.resolve(given.schedule, [...where, 'schedule'], FRACTION);
  return { ...given, schedule };
}

export function resolveMovableInsulation(
  given: z.output<typeof movableInsulationSchema>,
  path: DataPath,
  schedules: ScheduleLibrary,
): MovableInsulation {
  if (given.solarTransmittance + (given.solarAbsorptance ?? 0) > 1) {
    throw new InputError('transmittance and absorptance add up to more than 1. Lower one.', {
      path: [...path, 'solarAbsorptance'],
    });
  }
  return { ...given, deployed: resolveDeployment(given.deployed, path, schedules) };
}
