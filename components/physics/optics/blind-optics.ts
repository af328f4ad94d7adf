/** A sheet that scatters light evenly, beside a glazing, with all reflections between the two. */
import type { LightSplit } from './pane-optics.ts';

export interface Sheet {
  readonly side: 'inside' | 'outside';
  readonly transmittance: number;
  readonly reflectance: number;
}

/** For light that the glass splits as `first`. The glass splits what comes back as `returning`. */
export function glassThenSheet(first: LightSplit, returning: LightSplit, sheet: Sheet): LightSplit {
  const { transmittance, reflectance } = sheet;
  const onSheet = first.transmittance / (1 - reflectance * returning.reflectance);
  const returned = onSheet * reflectance;
  return {
    transmittance: onSheet * transmittance,
    reflectance: first.reflectance + returned * returning.transmittance,
    absorptances: first.absorptances.map((it, i) => it + returned * returning.absorptances[i]),
    inBlind: onSheet * (1 - transmittance - reflectance),
  };
}

/** For light that meets the sheet first. The glass splits what passes it as `diffuse`. */
export function sheetThenGlass(diffuse: LightSplit, sheet: Sheet): LightSplit {
  const { transmittance, reflectance } = sheet;
  const onGlass = transmittance / (1 - reflectance * diffuse.reflectance);
  const returned = onGlass * diffuse.reflectance;
  return {
    transmittance: onGlass * diffuse.transmittance,
    reflectance: reflectance + returned * transmittance,
    absorptances: diffuse.absorptances.map((it) => it * onGlass),
    inBlind: (1 + returned) * (1 - transmittance - reflectance),
  };
}
