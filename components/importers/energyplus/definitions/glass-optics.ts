/** A pane's properties at normal incidence, from each of the three ways of giving them. */
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';

/** The transmittance, and the reflectance of each face. */
export interface Optics {
  readonly transmittance: number;
  readonly front: number;
  readonly back: number;
}

type Band = 'solar' | 'visible';

const SPECTRUM: ObjectKind = { noun: 'spectrum', types: ['MaterialProperty:GlazingSpectralData'] };

/** Planck's second radiation constant over the sun's temperature of 5772 K, µm. */
const SOLAR_SCALE = 14_388 / 5772;
/** The wavelengths that reach the ground, µm. */
const WAVELENGTHS = Array.from({ length: 221 }, (_, i) => 0.3 + i * 0.01);

function sunlight(wavelength: number): number {
  return 1 / (wavelength ** 5 * Math.expm1(SOLAR_SCALE / wavelength));
}

/** The eye's sensitivity is close to a Gaussian about 0.559 µm. */
function daylight(wavelength: number): number {
  return sunlight(wavelength) * Math.exp(-0.5 * ((wavelength - 0.559) / 0.042) ** 2);
}

function averaged(spectrum: InputObject, weightAt: (wavelength: number) => number): Optics {
  const read = (row: InputObject, suffix = ''): number[] =>
    ['wavelength', 'transmittance', 'front_reflectance', 'back_reflectance'].map((field) =>
      row.number(field + suffix, 0),
    );
  const points = [
    ...[1, 2, 3, 4].map((number) => read(spectrum, `_${number}`)),
    ...spectrum.rows.map((row) => read(row)),
  ].filter(([wavelength]) => wavelength > 0);
  if (points.length === 0) spectrum.fail('it has no wavelengths. Add them.');
  const valueAt = (wavelength: number, column: number): number => {
    const next = points.findIndex((point) => point[0] > wavelength);
    if (next <= 0) return points.at(next)![column];
    const [low, high] = [points[next - 1], points[next]];
    return (
      low[column] + ((high[column] - low[column]) * (wavelength - low[0])) / (high[0] - low[0])
    );
  };
  const sumOf = (value: (wavelength: number) => number): number =>
    WAVELENGTHS.reduce((sum, it) => sum + weightAt(it) * value(it), 0);
  const [transmittance, front, back] = [1, 2, 3].map(
    (column) => sumOf((it) => valueAt(it, column)) / sumOf(() => 1),
  );
  return { transmittance, front, back };
}

/** Fresnel's reflection at both faces of a slab, and Bouguer's absorption between them. */
function ofSlab(glass: InputObject, band: Band): Optics {
  const index = glass.positive(`${band}_index_of_refraction`);
  const face = ((index - 1) / (index + 1)) ** 2;
  const passed = Math.exp(
    -glass.number(`${band}_extinction_coefficient`) * glass.number('thickness'),
  );
  const transmittance = ((1 - face) ** 2 * passed) / (1 - (face * passed) ** 2);
  const reflectance = face * (1 + passed * transmittance);
  return { transmittance, front: reflectance, back: reflectance };
}

function asGiven(glass: InputObject, band: Band): Optics {
  const fallback = band === 'visible' ? 0 : undefined;
  const [front, back] = ['front', 'back'].map((side) =>
    glass.number(`${side}_side_${band}_reflectance_at_normal_incidence`, fallback),
  );
  const transmittance = glass.number(`${band}_transmittance_at_normal_incidence`, fallback);
  return { transmittance, front, back };
}

export function opticsOf(glass: InputObject, model: IdfModel): Record<Band, Optics> {
  if (glass.type !== 'WindowMaterial:Glazing') {
    return { solar: ofSlab(glass, 'solar'), visible: ofSlab(glass, 'visible') };
  }
  if (glass.keyword('optical_data_type', ['SpectralAverage', 'Spectral']) === 'SpectralAverage') {
    return { solar: asGiven(glass, 'solar'), visible: asGiven(glass, 'visible') };
  }
  const spectrum = model.follow(glass, 'window_glass_spectral_data_set_name', SPECTRUM);
  glass.warn('its spectrum is averaged, which errs where several panes are tinted or coated.');
  return { solar: averaged(spectrum, sunlight), visible: averaged(spectrum, daylight) };
}
