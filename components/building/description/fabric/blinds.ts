/** What changes a window at times: a shade, shutter or slatted blind, or glass that darkens. */
import { InputError, quantity, z, type DataPath } from '../../../../src/component/index.ts';
import { DEGREE } from '../../../physics/geometry/angles.ts';
import type { Sheet } from '../../../physics/optics/blind-optics.ts';
import { diffuseOnSlats } from '../../../physics/optics/slat-optics.ts';
import {
  scheduleSchema,
  type Measure,
  type Schedule,
  type ScheduleLibrary,
} from '../../calendar/schedules.ts';
import { lookUp } from '../../names.ts';
import { SHARE } from '../../quantities.ts';
import type { Glazing } from '../materials/glazings.ts';
import { deploymentSchema, resolveDeployment, side, type Deployment } from './deployment.ts';

const slatSize = quantity('m', { above: 0, plausible: { max: 1 } });
const SLAT_ANGLE: Measure = { value: quantity('deg', { min: 0, max: 180 }), off: 90 };

const slatsSchema = z
  .strictObject({
    width: slatSize.describe('From edge to edge.'),
    spacing: slatSize.describe('From one to the next.'),
    thickness: quantity('m', { min: 0, plausible: { max: 0.1 } })
      .default(0)
      .describe('Of one slat.'),
    orientation: z.enum(['horizontal', 'vertical']).default('horizontal').describe('Of a slat.'),
    angle: scheduleSchema
      .default(45)
      .describe(
        'In degrees: 90 is open. Below that the outer edge is the lower, or the left as seen from outside.',
      ),
    blockBeam: z
      .literal([true, false, 'cutOff'])
      .default(false)
      .describe(
        'Whether they turn from that angle as far as keeps the beam out. With `cutOff` they also open as far as that allows.',
      ),
  })
  .meta({
    id: 'slats',
    title: 'slats',
    description: "With these, the blind's optical keys are those of a slat's material.",
  });

const edge = SHARE.default(0);
const openingsSchema = z
  .strictObject({
    top: edge.describe("The open share of the gap's upper edge."),
    bottom: edge.describe('That of its lower edge.'),
    left: edge.describe('That of one side.'),
    right: edge.describe('That of the other.'),
    holes: edge.describe('The share of the sheet that air passes. Slats add their own.'),
  })
  .meta({
    id: 'gapOpenings',
    title: 'gap openings',
    description: 'By which air circulates behind a blind. Each is shut if left out.',
  });

export const blindSchema = z.strictObject({
  side: side.default('inside').describe('Of the glazing.'),
  solarTransmittance: SHARE.describe('The same at all angles. What passes is diffuse.'),
  solarReflectance: SHARE.describe('The same at all angles.'),
  visibleTransmittance: SHARE.optional().describe('For daylight. The solar value if left out.'),
  emittance: quantity('1', { above: 0, max: 1 })
    .optional()
    .describe('Of both faces. If left out, 0.9 of what it does not pass of long waves.'),
  longWaveTransmittance: quantity('1', { min: 0, max: 0.99 })
    .default(0)
    .describe('Through its weave or film.'),
  resistance: quantity('m2 K/W', { min: 0, plausible: { max: 5 } })
    .default(0)
    .describe('From face to face, as a night shutter has.'),
  distance: quantity('m', { min: 0.001, plausible: { max: 1 } })
    .default(0.05)
    .describe('From the glass.'),
  openings: openingsSchema
    .optional()
    .describe('If left out, each edge is half open; or shut, if it has a `resistance`.'),
  slats: slatsSchema.optional(),
  wind: z.boolean().default(true).describe('Whether the wind reaches one that is outdoors.'),
  deployed: deploymentSchema,
});

export const switchableSchema = z.strictObject({
  glazing: z.string().describe('One of `glazings`, with as many panes: the darkest state.'),
  deployed: deploymentSchema,
});

export type GapOpenings = Readonly<z.output<typeof openingsSchema>>;

export type BlindSlats = Readonly<Omit<z.output<typeof slatsSchema>, 'angle'>> & {
  readonly angle: Schedule;
};

/** A layer beside the glass, with a gap between them. */
export interface Blind extends Readonly<
  Pick<
    z.output<typeof blindSchema>,
    'side' | 'solarTransmittance' | 'solarReflectance' | 'longWaveTransmittance' | 'wind'
  >
> {
  readonly emittance: number;
  /** m² K/W */
  readonly resistance: number;
  /** m */
  readonly distance: number;
  readonly openings: GapOpenings;
  readonly slats?: BlindSlats;
  /** The whole blind as daylight sees it, with any slats at the first angle of the year. */
  readonly visible: Sheet;
  readonly deployed: Deployment;
}

/** The optics go over to those of `glazing` by the share that is deployed. Conduction stays. */
export interface Switchable {
  readonly glazing: Glazing;
  readonly deployed: Deployment;
}

const SHUT = { top: 0, bottom: 0, left: 0, right: 0, holes: 0 };
const HALF_OPEN = { top: 0.5, bottom: 0.5, left: 0.5, right: 0.5, holes: 0 };

function visibleSheet(given: z.output<typeof blindSchema>, slats?: BlindSlats): Sheet {
  const { side, visibleTransmittance: transmittance = given.solarTransmittance } = given;
  const material = {
    transmittance,
    reflectance: Math.min(given.solarReflectance, 1 - transmittance),
  };
  if (!slats) return { side, ...material };
  const shape = { width: slats.width / slats.spacing, thickness: slats.thickness / slats.spacing };
  const angle = slats.angle.weeks[0][0][0].first * DEGREE;
  return { side, ...diffuseOnSlats({ ...shape, ...material }, angle) };
}

export function resolveBlind(
  given: z.output<typeof blindSchema>,
  path: DataPath,
  schedules: ScheduleLibrary,
): Blind {
  const { emittance = 0.9 * (1 - given.longWaveTransmittance) } = given;
  const refuse = (message: string, ...keys: string[]): never => {
    throw new InputError(message, { path: [...path, ...keys] });
  };
  if (given.solarTransmittance + given.solarReflectance > 1) {
    refuse('transmittance and reflectance add up to more than 1. Lower one.', 'solarReflectance');
  }
  if (given.longWaveTransmittance + emittance > 1 + 1e-9) {
    refuse('it and longWaveTransmittance add up to more than 1. Lower one.', 'emittance');
  }
  if (given.slats && given.slats.thickness >= given.slats.spacing) {
    refuse('must be less than the spacing. Correct one.', 'slats', 'thickness');
  }
  const slats = given.slats && {
    ...given.slats,
    angle: schedules.resolve(given.slats.angle, [...path, 'slats', 'angle'], SLAT_ANGLE),
  };
  return {
    ...given,
    emittance,
    openings: given.openings ?? (given.resistance > 0 ? SHUT : HALF_OPEN),
    slats,
    visible: visibleSheet(given, slats),
    deployed: resolveDeployment(given.deployed, path, schedules),
  };
}

export function resolveSwitchable(
  given: z.output<typeof switchableSchema>,
  path: DataPath,
  clear: Glazing,
  references: { glazings: ReadonlyMap<string, Glazing>; schedules: ScheduleLibrary },
): Switchable {
  const where = [...path, 'glazing'];
  const glazing = lookUp(references.glazings, 'glazing', given.glazing, where);
  if (glazing.panes.length !== clear.panes.length) {
    const fault = `it has ${glazing.panes.length} panes, and "${clear.name}" has ${clear.panes.length}.`;
    throw new InputError(`${fault} Give both states the same number.`, { path: where });
  }
  return { glazing, deployed: resolveDeployment(given.deployed, path, references.schedules) };
}
