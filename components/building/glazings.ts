/** Panes of glass, and the glazings that are built from them. */
import { InputError, quantity, z, type DataPath } from '../../src/component/index.ts';
import type { PaneOptics } from '../physics/pane-optics.ts';
import { formIf, lookUp } from './names.ts';
import { equivalentPane, simpleGlazingSchema, type Rating } from './simple-glazing.ts';

export const GASES = ['air', 'argon', 'krypton', 'xenon'] as const;

/** Solar properties are at normal incidence. The front faces outside. */
export interface Pane {
  /** m */
  readonly thickness: number;
  /** W/(m K) */
  readonly conductivity: number;
  readonly solarTransmittance: number;
  readonly frontReflectance: number;
  readonly backReflectance: number;
  readonly frontEmittance: number;
  readonly backEmittance: number;
  readonly visible: PaneOptics;
}

export interface Gap {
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
}

function bothFaces(value: z.ZodType<number>): z.ZodType<{ front: number; back: number }> {
  return z.union([
    value.transform((both) => ({ front: both, back: both })),
    z.strictObject({ front: value, back: value }),
  ]);
}

export const paneSchema = z.strictObject({
  thickness: quantity('m', { above: 0, max: 0.2 }),
  conductivity: quantity('W/m K', { above: 0 }).default(1),
  solarTransmittance: quantity('1', { above: 0, max: 1 }),
  solarReflectance: bothFaces(quantity('1', { min: 0, max: 1 })),
  visibleTransmittance: quantity('1', { min: 0, max: 1 }).optional(),
  visibleReflectance: bothFaces(quantity('1', { min: 0, max: 1 })).optional(),
  emittance: bothFaces(quantity('1', { above: 0, max: 1 })).prefault(0.84),
});

const gapSchema = z.strictObject({
  gas: z.enum(GASES).default('air'),
  width: quantity('m', { above: 0, max: 1 }),
});

const layeredSchema = z.strictObject({
  panes: z.array(z.union([z.string(), paneSchema])).min(1, 'needs at least one pane.'),
  gaps: z.array(gapSchema).default([]),
});

function isRated(given: unknown): boolean {
  return Object.keys(given ?? {}).some((key) => Object.hasOwn(simpleGlazingSchema.shape, key));
}

export const glazingSchema = z.union([
  formIf((given) => !isRated(given), layeredSchema),
  formIf(isRated, simpleGlazingSchema),
]);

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
  return { name, panes, gaps: given.gaps };
}
