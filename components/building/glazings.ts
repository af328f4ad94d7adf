/** Panes of glass, and the glazings that are built from them. */
import { InputError, quantity, z, type DataPath } from '../../src/component/index.ts';
import { lookUp } from './names.ts';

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
  emittance: bothFaces(quantity('1', { above: 0, max: 1 })).prefault(0.84),
});

const gapSchema = z.strictObject({
  gas: z.enum(GASES).default('air'),
  width: quantity('m', { above: 0, max: 1 }),
});

export const glazingSchema = z.strictObject({
  panes: z.array(z.union([z.string(), paneSchema])).min(1, 'needs at least one pane.'),
  gaps: z.array(gapSchema).default([]),
});

export function resolvePane(given: z.output<typeof paneSchema>, path: DataPath): Pane {
  const { solarReflectance, emittance, ...rest } = given;
  const total = rest.solarTransmittance + Math.max(solarReflectance.front, solarReflectance.back);
  if (total > 1) {
    throw new InputError(
      `transmittance and reflectance add up to ${total.toFixed(3)}. Lower one: the most is 1.`,
      { path: [...path, 'solarReflectance'] },
    );
  }
  return {
    ...rest,
    frontReflectance: solarReflectance.front,
    backReflectance: solarReflectance.back,
    frontEmittance: emittance.front,
    backEmittance: emittance.back,
  };
}

export function resolveGlazing(
  given: z.output<typeof glazingSchema>,
  path: DataPath,
  name: string,
  namedPanes: ReadonlyMap<string, Pane>,
): Glazing {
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
