import type { Blind } from '../../building/description/fabric/blinds.ts';
import type { Glazing } from '../../building/description/materials/glazings.ts';
import { GlazingOptics } from '../../physics/optics/glazing-optics.ts';
import { ratedGlazingCurves } from '../../physics/optics/rated-glazing-curves.ts';

export interface WindowOptics {
  beamTransmittance(cosine: number): number;
  readonly backDiffuse: { readonly reflectance: number };
}

export type OpticsOf = (glazing: Glazing, blind?: Blind) => WindowOptics;

function tabulate({ panes, rating, polarises }: Glazing, blind?: Blind): WindowOptics {
  const curves = rating && ratedGlazingCurves(rating.uValue, rating.solarHeatGain, rating.edition);
  return new GlazingOptics(
    panes.map(({ visible }) => ({ ...visible, curves })),
    blind?.visible,
    polarises,
  );
}

/** The optics of glazings in visible light. Each is tabulated once, and once for each blind on it. */
export function visibleOptics(): OpticsOf {
  const known = new Map<string, WindowOptics>();
  return (glazing, blind) => {
    const key = JSON.stringify([glazing.name, blind?.visible]);
    if (!known.has(key)) known.set(key, tabulate(glazing, blind));
    return known.get(key)!;
  };
}
