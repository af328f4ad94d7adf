/** A window: its glass, and what is fitted around it. */
import { InputError, quantity, z, type DataPath } from '../../../../src/component/index.ts';
import type { Polygon } from '../../../physics/geometry/geometry.ts';
import { finishOf, finishSchema, type Construction } from '../materials/constructions.ts';
import {
  blindSchema,
  resolveBlind,
  resolveSwitchable,
  switchableSchema,
  type Blind,
  type Switchable,
} from './blinds.ts';
import type { Deployment } from './deployment.ts';
import type { Glazing } from '../materials/glazings.ts';
import { lookUp } from '../../names.ts';
import { lengthSchema, outlinePlacementSchema } from './outlines.ts';
import type { ScheduleLibrary } from '../../calendar/schedules.ts';
import { finsSchema, overhangSchema, shadesAround, type Shade } from './shades.ts';
import { convectionSchema, groundViewSchema, type FixedConvection } from './surface-details.ts';

interface Frame {
  /** m², with the window's multiplier. */
  readonly area: number;
  readonly construction: Construction;
}

export interface Window {
  /** `zone/surface/window` */
  readonly name: string;
  readonly path: DataPath;
  readonly glazing: Glazing;
  /** Of the glass, in the plane of its surface. */
  readonly polygon: Polygon;
  /** Of the glass, times the window's multiplier, m². */
  readonly area: number;
  /** How far the glass lies behind the outside face, m. */
  readonly reveal: number;
  readonly frame?: Frame;
  /** It has at most one of these two. */
  readonly blind?: Blind;
  readonly switchable?: Switchable;
  /** Its overhang and fins. */
  readonly shades: readonly Shade[];
  readonly convection?: FixedConvection;
  readonly groundView?: number;
}

/** When a window's blind is drawn, or its glass darkens. Undefined if it has neither. */
export function deploymentOf({ blind, switchable }: Window): Deployment | undefined {
  return (blind ?? switchable)?.deployed;
}

const frameSchema = finishSchema.extend({
  width: lengthSchema.describe('Of the band.'),
  conductance: quantity('W/m2 K', { above: 0, plausible: { max: 1000 } }).describe(
    'From face to face, without films.',
  ),
});

export const openingSchema = outlinePlacementSchema.extend({
  multiplier: quantity('1', { min: 1 }).default(1).describe('Multiplies its area.'),
  convection: convectionSchema.optional(),
  groundView: groundViewSchema,
});

export const windowSchema = openingSchema
  .extend({
    glazing: z.string().describe('One of `glazings`.'),
    reveal: quantity('m', { min: 0, max: 5, plausible: { max: 2 } })
      .default(0)
      .describe('How far the glass lies behind the outside face.'),
    frame: frameSchema.optional().describe('A band without mass around the glass.'),
    overhang: overhangSchema.optional().describe('A shade above it, square to the wall.'),
    fins: finsSchema.optional().describe('Shades beside it, square to the wall.'),
    blind: blindSchema.optional().describe('A shade, shutter or slats that are drawn at times.'),
    switchable: switchableSchema.optional().describe('Or glass that darkens at times.'),
  })
  .meta({
    id: 'window',
    title: 'window',
    description: 'Its size and place are those of the glass.',
  });

export type WindowInput = z.output<typeof windowSchema>;

/** A band of even width around the glass, with square corners and without mass. */
function resolveFrame(given: z.output<typeof frameSchema>, glass: Polygon, count: number): Frame {
  const { width, conductance, ...rest } = given;
  const finish = finishOf({ roughness: 'verySmooth', ...rest });
  const layer = { material: '', thickness: 0, resistance: 1 / conductance, heatCapacity: 0 };
  return {
    area: count * width * (glass.perimeter + 4 * width),
    construction: { name: 'frame', layers: [layer], outside: finish, inside: finish },
  };
}

export function resolveWindow(
  given: WindowInput,
  placed: Pick<Window, 'name' | 'path' | 'polygon'>,
  references: { glazings: ReadonlyMap<string, Glazing>; schedules: ScheduleLibrary },
): Window {
  const { path, polygon } = placed;
  const { glazings, schedules } = references;
  const glazing = lookUp(glazings, 'glazing', given.glazing, [...path, 'glazing']);
  const switching = [...path, 'switchable'];
  if (given.blind && given.switchable) {
    throw new InputError('cannot go with a blind. Keep one.', { path: switching });
  }
  return {
    ...placed,
    glazing,
    switchable:
      given.switchable && resolveSwitchable(given.switchable, switching, glazing, references),
    area: polygon.area * given.multiplier,
    reveal: given.reveal,
    frame: given.frame && resolveFrame(given.frame, polygon, given.multiplier),
    blind: given.blind && resolveBlind(given.blind, [...path, 'blind'], schedules),
    shades: shadesAround(placed, given, schedules),
    convection: given.convection,
    groundView: given.groundView,
  };
}
