/** What a surface may say besides its shape and construction: its films, and what lies behind it. */
import { InputError, quantity, z, type DataPath } from '../../src/component/index.ts';
import {
  movableInsulationSchema,
  resolveMovableInsulation,
  type MovableInsulation,
} from './deployment.ts';
import { lengthSchema } from './outlines.ts';
import { scheduleSchema, type Measure, type Schedule, type ScheduleLibrary } from './schedules.ts';
import { groundTemperatureSchema } from './site.ts';

const coefficient = quantity('W/m2 K', { above: 0 });
const weight = quantity('1').default(0);
const distance = quantity('m', { min: 0 });
const temperature = groundTemperatureSchema.optional();

export const convectionSchema = z.strictObject({
  inside: coefficient.optional(),
  outside: coefficient.optional(),
});

const groundSchema = z.discriminatedUnion('method', [
  z.strictObject({ method: z.literal('contact'), temperature }),
  z.strictObject({
    method: z.literal('iso13370'),
    exposedPerimeter: lengthSchema.optional(),
    depth: distance.optional(),
    wallThickness: distance.default(0.3),
    edgeInsulation: z
      .strictObject({
        resistance: quantity('m2 K/W', { above: 0 }),
        width: distance.default(0),
        depth: distance.default(0),
      })
      .optional(),
  }),
  z.strictObject({
    method: z.literal('fFactor'),
    fFactor: quantity('W/m K', { above: 0 }),
    exposedPerimeter: distance,
    temperature,
  }),
  z.strictObject({
    method: z.literal('cFactor'),
    cFactor: coefficient,
    depth: lengthSchema.optional(),
    temperature,
  }),
]);

const otherSideSchema = z.strictObject({
  temperature: scheduleSchema.default(0),
  outdoors: weight,
  ground: weight,
  zone: weight,
  wind: quantity('s/m').default(0),
  coefficient: coefficient.optional(),
});

export const detailsSchema = z.strictObject({
  convection: convectionSchema.optional(),
  movableInsulation: movableInsulationSchema.optional(),
  ground: groundSchema.optional(),
  otherSide: otherSideSchema.optional(),
});

export type DetailsInput = z.output<typeof detailsSchema>;

/** W/(m² K), in place of the calculated convection. Long-wave radiation stays. */
export type FixedConvection = Readonly<z.output<typeof convectionSchema>>;
export type GroundContact = Readonly<z.output<typeof groundSchema>>;

/** Behind the surface lies temperature + (outdoors + wind·V)·To + ground·Tg + zone·Tz, in °C. */
export type OtherSide = Readonly<Omit<z.output<typeof otherSideSchema>, 'temperature'>> & {
  readonly temperature: Schedule;
};

export interface SurfaceDetails {
  readonly convection?: FixedConvection;
  readonly movableInsulation?: MovableInsulation;
  readonly ground?: GroundContact;
  readonly otherSide?: OtherSide;
}

const TEMPERATURE: Measure = { value: quantity('degC', { min: -100, max: 200 }), off: 0 };

function checkBoundary(given: DetailsInput, path: DataPath, boundary: string): void {
  const refuse = (message: string, ...keys: string[]): never => {
    throw new InputError(message, { path: [...path, ...keys] });
  };
  for (const key of ['ground', 'otherSide'] as const) {
    if (given[key] && boundary !== key)
      refuse(`needs boundary: ${key}. Set it, or remove this.`, key);
  }
  if (boundary === 'otherSide' && !given.otherSide) {
    refuse('needs otherSide, with the temperature behind the surface.', 'boundary');
  }
  if (boundary === 'outdoors' || boundary === 'zone') return;
  const noAir = `no air touches the outside of a surface whose boundary is ${boundary}.`;
  if (given.convection?.outside) refuse(`${noAir} Remove this.`, 'convection', 'outside');
  if (given.movableInsulation?.side === 'outside') {
    refuse(`${noAir} Set side: inside.`, 'movableInsulation');
  }
}

export function resolveDetails(
  given: DetailsInput,
  path: DataPath,
  boundary: string,
  schedules: ScheduleLibrary,
): SurfaceDetails {
  checkBoundary(given, path, boundary);
  const { convection, ground, movableInsulation, otherSide } = given;
  const temperaturePath = [...path, 'otherSide', 'temperature'];
  return {
    convection,
    ground,
    movableInsulation:
      movableInsulation &&
      resolveMovableInsulation(movableInsulation, [...path, 'movableInsulation'], schedules),
    otherSide: otherSide && {
      ...otherSide,
      temperature: schedules.resolve(otherSide.temperature, temperaturePath, TEMPERATURE),
    },
  };
}
