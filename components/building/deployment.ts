/** What is drawn over a surface at times: blinds and movable insulation. */
import { InputError, quantity, z, type DataPath } from '../../src/component/index.ts';
import { FRACTION, scheduleSchema, type Schedule, type ScheduleLibrary } from './schedules.ts';

const share = quantity('1', { min: 0, max: 1 });
const temperature = quantity('degC', { min: -100, max: 100 }).optional();
const side = z.enum(['inside', 'outside']);

const deploymentSchema = z
  .strictObject({
    schedule: scheduleSchema.default(1),
    during: z.enum(['day', 'night']).optional(),
    sunAbove: quantity('W/m2', { min: 0 }).optional(),
    outdoorsAbove: temperature,
    outdoorsBelow: temperature,
    zoneAbove: temperature,
  })
  .prefault({});

export const blindSchema = z.strictObject({
  side: side.default('inside'),
  solarTransmittance: share,
  solarReflectance: share,
  visibleTransmittance: share.optional(),
  resistance: quantity('m2 K/W', { min: 0 }).default(0),
  deployed: deploymentSchema,
});

export const movableInsulationSchema = z.strictObject({
  side: side.default('outside'),
  resistance: quantity('m2 K/W', { above: 0 }),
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
