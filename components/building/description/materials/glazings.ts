/** Panes of glass, and the glazings that are built from them. */
import { InputError, quantity, z, type DataPath } from '../../../../src/component/index.ts';
import type { PaneOptics } from '../../../physics/optics/pane-optics.ts';
import { formIf, lookUp } from '../../names.ts';
import { SHARE } from '../../quantities.ts';
import type { Pane } from './pane.ts';
import { equivalentPane, simpleGlazingSchema, type Rating } from './simple-glazing.ts';

export const GASES = ['air', 'argon', 'krypton', 'xenon'] as const;

interface Gap {
  readonly gas: (typeof GASES)[number];
  /** m */
  readonly width: number;
}

export interface Glazing {
  readonly name: string;
  /** From outside to inside. */
  readonly panes: readonly Pane[];
  /** One fewer than the panes. */
  readonly gaps: readonly Gap[];
  /** Of a glazing that is known only by its rating. Its one pane is an equivalent. */
  readonly rating?: Rating;
  /** Whether the light stays polarised from pane to pane. It does if left out. */
  readonly polarises?: boolean;
}

function bothFaces(value: z.ZodType<number>): z.ZodType<{ front: number; back: number }> {
  return z.union([
    value.transform((both) => ({ front: both, back: both })),
    z.strictObject({
      front: value.describe('Of the face towards the outside.'),
      back: value.describe('Of the face towards the zone.'),
    }),
  ]);
}

export const paneSchema = z
  .strictObject({
    thickness: quantity('m', { above: 0, max: 0.2, plausible: { max: 0.06 } }).describe(
      'Of the glass.',
    ),
    conductivity: quantity('W/m K', { above: 0, plausible: { max: 250 } })
      .default(1)
      .describe('Of the glass.'),
    solarTransmittance: quantity('1', { above: 0, max: 1 }).describe(
      'Over the whole spectrum of the sun.',
    ),
    solarReflectance: bothFaces(SHARE).describe('One value, or one for each face.'),
    visibleTransmittance: SHARE.optional().describe('For daylight. The solar value if left out.'),
    visibleReflectance: bothFaces(SHARE)
      .optional()
      .describe('For daylight. The solar value if left out, as far as the transmittance allows.'),
    emittance: bothFaces(quantity('1', { above: 0, max: 1 }))
      .prefault(0.84)
      .describe('For long waves: one value, or one for each face.'),
  })
  .meta({
    id: 'pane',
    title: 'pane',
    description: 'A sheet of glass. Its optical values are at normal incidence.',
  });

const gapSchema = z.strictObject({
  gas: z.enum(GASES).default('air').describe('What fills it.'),
  width: quantity('m', { above: 0, max: 1, plausible: { max: 0.3 } }).describe(
    'From pane to pane.',
  ),
});

const layeredSchema = z.strictObject({
  panes: z
    .array(z.union([z.string(), paneSchema]))
    .min(1, 'needs at least one pane.')
    .describe('From outside to inside: names of `panes`, or keys.'),
  gaps: z.array(gapSchema).default([]).describe('One between each two panes.'),
  polarises: z
    .boolean()
    .default(true)
    .describe(
      'Whether oblique light stays polarised from pane to pane. In WINDOW and EnergyPlus it does not, and less passes.',
    ),
});

function isRated(given: unknown): boolean {
  return Object.keys(given ?? {}).some((key) => Object.hasOwn(simpleGlazingSchema.shape, key));
}

export const glazingSchema = z
  .union([formIf((given) => !isRated(given), layeredSchema), formIf(isRated, simpleGlazingSchema)])
  .meta({
    id: 'glazing',
    title: 'glazing',
    description: 'Either `panes` and `gaps`, or the rating of a whole window.',
  });

function checkedOptics(
  transmittance: number,
  { front, back }: { front: number; back: number },
  path: DataPath,
): PaneOptics {
  const total = transmittance + Math.max(front, back);
  if (total <= 1) return { transmittance, frontReflectance: front, backReflectance: back };
  throw new InputError(
    `transmittance and reflectance add up to ${total.toFixed(3)}. Lower one: the most is 1.`,
    { path },
  );
}

export function resolvePane(given: z.output<typeof paneSchema>, path: DataPath): Pane {
  const { thickness, conductivity, solarTransmittance, solarReflectance, emittance } = given;
  const solar = checkedOptics(solarTransmittance, solarReflectance, [...path, 'solarReflectance']);
  const { visibleTransmittance = solarTransmittance } = given;
  const opacity = 1 - visibleTransmittance;
  const visibleReflectance = given.visibleReflectance ?? {
    front: Math.min(opacity, solarReflectance.front),
    back: Math.min(opacity, solarReflectance.back),
  };
  return {
    thickness,
    conductivity,
    solarTransmittance,
    frontReflectance: solar.frontReflectance,
    backReflectance: solar.backReflectance,
    frontEmittance: emittance.front,
    backEmittance: emittance.back,
    visible: checkedOptics(visibleTransmittance, visibleReflectance, [
      ...path,
      'visibleReflectance',
    ]),
  };
}

export function resolveGlazing(
  given: z.output<typeof glazingSchema>,
  path: DataPath,
  name: string,
  namedPanes: ReadonlyMap<string, Pane>,
): Glazing {
  if ('uValue' in given) {
    return { name, panes: [equivalentPane(given, path)], gaps: [], rating: given };
  }
  const panes = given.panes.map((pane, i) =>
    typeof pane === 'string'
      ? lookUp(namedPanes, 'pane', pane, [...path, 'panes', i])
      : resolvePane(pane, [...path, 'panes', i]),
  );
  if (given.gaps.length !== panes.length - 1) {
    throw new InputError(
      `needs one gap between each two panes: ${panes.length - 1}, not ${given.gaps.length}.`,
      { path: [...path, 'gaps'] },
    );
  }
  return { name, panes, gaps: given.gaps, polarises: given.polarises };
}
