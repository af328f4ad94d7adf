/** Panes, gaps and the glazings that are built from them. */
import { GASES } from '../../../building/description/materials/glazings.ts';
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';
import { dataFrom, Definitions, rounded, unless, type Data } from '../scenario-data.ts';
import { isForWindows, layersOf } from './constructions.ts';
import { opticsOf, type Optics } from './glass-optics.ts';

export const COVER = /^WindowMaterial:(Shade|Screen|Blind)$/;
const GAS = /^WindowMaterial:Gas/;
const GLASS = /^WindowMaterial:Glazing/;
const PLAIN_GLASS: ObjectKind = { noun: 'pane', types: ['WindowMaterial:Glazing'] };
/** The version in which EnergyPlus revised how a rated window reflects. */
const REVISED_CURVES = 9.4;

function bothFaces(front: number, back: number): unknown {
  return front === back ? front : { front, back };
}

/** Thermochromic glass is given as a pane for each temperature, from the lowest on. */
function coolestOf(glass: InputObject, model: IdfModel): InputObject {
  if (!glass.type.endsWith('Thermochromic')) return glass;
  glass.warn('it does not darken, and stays as it is at its lowest temperature.');
  return model.follow(glass.rows[0] ?? glass, 'window_material_glazing_name', PLAIN_GLASS);
}

function paneOf(glass: InputObject, model: IdfModel): Data {
  const { solar, visible } = opticsOf(glass, model);
  const dirt = glass.number('dirt_correction_factor_for_solar_and_visible_transmittance', 1);
  const transmittance = (optics: Optics): number => rounded(dirt * optics.transmittance);
  const reflectance = ({ front, back }: Optics): unknown =>
    bothFaces(rounded(front), rounded(back));
  const either = glass.number('infrared_hemispherical_emissivity', 0.84);
  const [front, back] = ['front', 'back'].map((side) =>
    glass.number(`${side}_side_infrared_hemispherical_emissivity`, either),
  );
  if (glass.number('infrared_transmittance_at_normal_incidence', 0) > 0) {
    glass.warn('it is taken as opaque to long-wave radiation.');
  }
  return dataFrom(glass, {
    thickness: glass.number('thickness'),
    conductivity: glass.number('conductivity', 0.9),
    solarTransmittance: transmittance(solar),
    solarReflectance: reflectance(solar),
    visibleTransmittance: transmittance(visible),
    visibleReflectance: reflectance(visible),
    emittance: unless(0.84, bothFaces(front, back)),
  });
}

function gasIn(gap: InputObject): string {
  if (gap.type === 'WindowMaterial:Gas') {
    if (!gap.is('gas_type', 'Custom')) return gap.keyword('gas_type', GASES);
    gap.warn('a custom gas is taken as air.');
    return 'air';
  }
  const shares = [1, 2, 3, 4].map((gas) => gap.number(`gas_${gas}_fraction`, 0));
  const most = Math.max(...shares);
  if (most < 1) gap.warn('the gas of which it holds most is taken to fill it.');
  return gap.keyword(`gas_${shares.indexOf(most) + 1}_type`, GASES);
}

function ratingOf(system: InputObject, version: number): Data {
  return dataFrom(system, {
    uValue: system.number('u_factor'),
    solarHeatGain: system.number('solar_heat_gain_coefficient'),
    visibleTransmittance: system.optionalNumber('visible_transmittance'),
    edition: version >= REVISED_CURVES ? 2020 : 2009,
  });
}

/** A blind between two panes has gas on both sides, and the two make one gap. */
function gapsIn(layers: readonly InputObject[]): Data[] {
  return layers.flatMap((layer, i) => {
    if (!GAS.test(layer.type) || GAS.test(layers[i - 1]?.type ?? '')) return [];
    const rest = GAS.test(layers[i + 1]?.type ?? '') ? layers[i + 1].number('thickness') : 0;
    const width = rounded(layer.number('thickness') + rest);
    return [dataFrom(layer, { gas: unless('air', gasIn(layer)), width })];
  });
}

export class Glazings {
  readonly panes = new Definitions();
  readonly definitions = new Definitions();
  private readonly model: IdfModel;

  constructor(model: IdfModel) {
    this.model = model;
  }

  /** The scenario's name for a construction of window materials, without any blind in it. */
  use(construction: InputObject): string {
    return this.definitions.define(construction.name, () => this.convert(construction));
  }

  private convert(construction: InputObject): Data {
    const layers = layersOf(construction, this.model).filter((it) => !COVER.test(it.type));
    const opaque = layers.find((layer) => !isForWindows(layer));
    if (opaque) construction.fail(`it mixes glazing with the opaque ${opaque.label}. Remove one.`);
    const system = layers.find(({ type }) => type === 'WindowMaterial:SimpleGlazingSystem');
    if (system && layers.length > 1) {
      construction.fail(`${system.label} is a whole window. Remove the other layers.`);
    }
    if (system) return ratingOf(system, this.model.version);
    const panes = layers
      .filter(({ type }) => GLASS.test(type))
      .map((glass) =>
        this.panes.define(glass.name, () => paneOf(coolestOf(glass, this.model), this.model)),
      );
    if (panes.length === 0) construction.fail('it has no glass. Add a pane.');
    const polarises = panes.length > 1 ? false : undefined;
    return dataFrom(construction, { panes, gaps: gapsIn(layers), polarises });
  }
}
