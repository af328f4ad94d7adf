/** What a surface may say besides its shape and construction: its films, and what lies behind it. */
import { InputError, quantity, z, type DataPath } from '../../../../src/component/index.ts';
import {
  movableInsulationSchema,
  resolveMovableInsulation,
  type MovableInsulation,
} from './deployment.ts';
import { lengthSchema } from './outlines.ts';
import { SHARE, TEMPERATURE } from '../../quantities.ts';
import {
  scheduleSchema,
  type Measure,
  type Schedule,
  type ScheduleLibrary,
} from '../../calendar/schedules.ts';
import { groundTemperatureSchema } from '../site.ts';

const coefficient = quantity('W/m2 K', { above: 0 });
const weight = quantity('1').default(0);
const distance = quantity('m', { min: 0, plausible: { max: 30 } });
const temperature = groundTemperatureSchema.optional();

export const INSIDE_MODELS = ['natural', 'constant', 'cavity'] as const;
export const OUTSIDE_MODELS = ['doe2', 'tarp', 'mowitt', 'combined'] as const;

export const groundViewSchema = SHARE.optional().describe(
  'The share of its view that is sunlit ground. That of its tilt, or of its surface, if left out.',
);

export const convectionSchema = z
  .strictObject({
    inside: coefficient.optional().describe('Of the inside face.'),
    outside: coefficient.optional().describe('Of the outside face.'),
    insideModel: z
      .enum(INSIDE_MODELS)
      .optional()
      .describe("For the inside face, in place of the envelope's `insideConvection`."),
    outsideModel: z
      .enum([...OUTSIDE_MODELS, ...INSIDE_MODELS])
      .optional()
      .describe('The same for the outside face. Towards a zone, it is one of the inside models.'),
  })
  .meta({
    id: 'convection',
    title: 'convection',
    description:
      'Constant coefficients in place of those that are worked out, or other models. Long-wave radiation stays.',
  });

const inSoil = {
  exposedPerimeter: lengthSchema
    .optional()
    .describe('Of the floor. If left out, that of all such floors as one slab.'),
  depth: distance.optional().describe('Below the ground. That of its lowest point if left out.'),
  wallThickness: distance.default(0.3).describe('Of the walls around the floor.'),
  edgeInsulation: z
    .strictObject({
      resistance: quantity('m2 K/W', { above: 0, plausible: { max: 25 } }).describe(
        'Of the insulation.',
      ),
      width: distance.default(0).describe('How far it lies under the slab.'),
      depth: distance.default(0).describe('How far it goes down beside the slab.'),
    })
    .optional()
    .describe('Along the exposed edge of a slab.'),
};

const groundSchema = z
  .discriminatedUnion('method', [
    z.strictObject({
      method: z.literal('contact').describe('The outside face takes a given temperature.'),
      temperature: temperature.describe(
        "One value, or twelve. The site's `groundTemperature` if left out.",
      ),
    }),
    z.strictObject({
      method: z
        .literal('iso13370')
        .describe(
          "A slab, or a basement's floor or wall, in the site's soil under the year's weather.",
        ),
      ...inSoil,
    }),
    z.strictObject({
      method: z
        .literal('field')
        .describe('The same, with the soil solved by the component `field/foundation`.'),
      ...inSoil,
    }),
    z.strictObject({
      method: z
        .literal('fFactor')
        .describe('A slab as ASHRAE 90.1 rates it. Its construction gives only the mass.'),
      fFactor: quantity('W/m K', { above: 0, plausible: { max: 10 } }).describe(
        'The loss for each metre of exposed edge.',
      ),
      exposedPerimeter: quantity('m', { min: 0 }).describe('The length of that edge.'),
      temperature: temperature.describe(
        "One value, or twelve. The outdoor air's monthly means if left out.",
      ),
    }),
    z.strictObject({
      method: z
        .literal('cFactor')
        .describe('A wall as ASHRAE 90.1 rates it. Its construction gives only the mass.'),
      cFactor: coefficient.describe('Its conductance, without soil and films.'),
      depth: lengthSchema
        .optional()
        .describe('Below the ground. That of its lowest point if left out.'),
      temperature: temperature.describe(
        "One value, or twelve. The outdoor air's monthly means if left out.",
      ),
    }),
  ])
  .meta({
    id: 'ground',
    title: 'ground',
    description:
      'How a surface meets the soil, whose level is z = 0. It implies `boundary: ground`.',
  });

const otherSideSchema = z
  .strictObject({
    temperature: scheduleSchema.default(0).describe('A term of its own.'),
    outdoors: weight.describe('Times the outdoor temperature.'),
    ground: weight.describe("Times the ground's temperature."),
    zone: weight.describe("Times the zone's temperature."),
    wind: quantity('s/m').default(0).describe('Times the wind speed and the outdoor temperature.'),
    coefficient: coefficient
      .optional()
      .describe(
        'Of a film between the sum and the outside face, which takes the sum itself if left out.',
      ),
  })
  .meta({
    id: 'otherSide',
    title: 'other side',
    description:
      'The temperature behind a surface, in °C, as a sum of these terms. It implies `boundary: otherSide`.',
  });

export const detailsSchema = z.strictObject({
  convection: convectionSchema.optional(),
  groundView: groundViewSchema,
  movableInsulation: movableInsulationSchema
    .optional()
    .describe('A cover that is put on at times.'),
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
  readonly groundView?: number;
  readonly movableInsulation?: MovableInsulation;
  readonly ground?: GroundContact;
  readonly otherSide?: OtherSide;
}

const BEHIND: Measure = { value: TEMPERATURE, off: 0 };

/** Refuses a model for the outside face that does not suit what lies there. */
export function checkOutsideModel(
  convection: FixedConvection | undefined,
  boundary: string,
  path: DataPath,
): void {
  const fitting: readonly string[] =
    { outdoors: OUTSIDE_MODELS, zone: INSIDE_MODELS }[boundary] ?? [];
  if (!convection?.outsideModel || fitting.includes(convection.outsideModel)) return;
  const remedy = fitting.length > 0 ? `Choose from ${fitting.join(', ')}.` : 'Remove it.';
  throw new InputError(`does not suit a surface whose boundary is ${boundary}. ${remedy}`, {
    path: [...path, 'convection', 'outsideModel'],
  });
}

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
  checkOutsideModel(given.convection, boundary, path);
  const cover = given.movableInsulation;
  const meetsSun = boundary === 'outdoors' && cover?.side === 'outside';
  if (cover && !meetsSun && (cover.solarTransmittance || cover.solarAbsorptance !== undefined)) {
    refuse('has optics of its own only outdoors. Remove its solar keys.', 'movableInsulation');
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
    groundView: given.groundView,
    ground,
    movableInsulation:
      movableInsulation &&
      resolveMovableInsulation(movableInsulation, [...path, 'movableInsulation'], schedules),
    otherSide: otherSide && {
      ...otherSide,
      temperature: schedules.resolve(otherSide.temperature, temperaturePath, BEHIND),
    },
  };
}
