import type { Blind } from '../../building/description/fabric/deployment.ts';
import type { Glazing } from '../../building/description/materials/glazings.ts';
import { GlazingOptics } from '../../physics/optics/glazing-optics.ts';
import { ratedGlazingCurves } from '../../physics/optics/rated-glazing-curves.ts';

export interface WindowOptics {
  beamTransmittance(cosine: number): number;
  readonly backDiffuse: { readonly reflectance: number };
}

export type OpticsOf = (glazing: Glazing, blind?: Blind) => WindowOptics;

function tabulate({ panes, rating }: Glazing, blind?: Blind): WindowOptics {
  const curves = rating && ratedGlazingCurves(rating.uValue, rating.solarHeatGain, rating.edition);
  const sheet = blind && {
    side: blind.side,
    transmittance: blind.visibleTransmittance,
    reflectance: Math.min(blind.solarReflectance, 1 - blind.visibleTransmittance),
  };
  return new GlazingOptics(
    panes.map(({ visible }) => ({ ...visible, curves })),
    sheet,
  );
}

/** The optics of glazings in visible light. Each is tabulated once, and once for each blind on it. */
export function visibleOptics(): OpticsOf {
  const known = new Map<string, WindowOptics>();
  return (glazing, blind) => {
    const key = [
      blind?.side,
      blind?.visibleTransmittance,
      blind?.solarReflectance,
      glazing.name,
    ].join();
    if (!known.has(key)) known.set(key, tabulate(glazing, blind));
    return known.get(key)!;
  };
}
