/** Opaque materials and constructions. */
import { ROUGHNESSES } from '../../../building/description/materials/constructions.ts';
import { LAYER_FIELDS } from '../file/fields/materials.ts';
import { quoted, type InputObject } from '../file/input-object.ts';
import { typesLike, wordsOf } from '../file/layout.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';
import { dataFrom, Definitions, rounded, unless, type Data } from '../scenario-data.ts';
import { phaseChangeOf } from './phase-change.ts';

export const CONSTRUCTION: ObjectKind = { noun: 'construction', types: typesLike(/^Construction/) };
export const MATERIAL: ObjectKind = {
  noun: 'material',
  types: typesLike(/^(Window)?Material(:|$)/),
};

/** What EnergyPlus takes for the mass of a construction that is given by an F- or C-factor. */
const GROUND_CONCRETE = { thickness: 0.15, conductivity: 1.95, density: 2240, specificHeat: 900 };
/** Stands in for a partition that radiation passes: it takes up all of it, and passes it on. */
const BLACK_FILM = { resistance: 0.01, emittance: 1, solarAbsorptance: 1 };

/** From outside to inside; none if the construction is not given by its layers. */
export function layersOf(construction: InputObject, model: IdfModel): InputObject[] {
  if (!/^Construction(:InternalSource)?$/.test(construction.type)) return [];
  return wordsOf(LAYER_FIELDS)
    .filter((field, i) => i === 0 || construction.has(field))
    .map((field) => model.follow(construction, field, MATERIAL));
}

/** For after the conversion, which refuses those in any construction that is used. */
export function warnOfMissingLayers(model: IdfModel): void {
  for (const construction of model.all(...CONSTRUCTION.types)) {
    for (const name of wordsOf(LAYER_FIELDS).map((field) => construction.text(field))) {
      if (!name || model.defines(name)) continue;
      construction.warn(`material ${quoted(name)} is not defined, but nothing is built of it.`);
    }
  }
}

export function isForWindows({ type }: InputObject): boolean {
  return type.startsWith('WindowMaterial');
}

/** m²·K/W */
export function resistanceOfIdfLayers(material: InputObject): number {
  return (
    material.optionalNumber('thermal_resistance') ??
    rounded(material.number('thickness') / material.positive('conductivity'))
  );
}

function finishOf(material: InputObject): Data {
  const solarAbsorptance = material.number('solar_absorptance', 0.7);
  const visibleAbsorptance = unless(solarAbsorptance, material.number('visible_absorptance', 0.7));
  return {
    roughness: unless('mediumRough', material.keyword('roughness', ROUGHNESSES, 'mediumRough')),
    solarAbsorptance: unless(0.7, solarAbsorptance),
    emittance: unless(0.9, material.number('thermal_absorptance', 0.9)),
    visibleReflectance:
      visibleAbsorptance === undefined ? undefined : rounded(1 - visibleAbsorptance),
  };
}

function propertiesOf(material: InputObject, model: IdfModel): Data {
  switch (material.type) {
    case 'Material':
      return {
        thickness: material.number('thickness'),
        conductivity: material.number('conductivity'),
        density: material.number('density'),
        specificHeat: material.number('specific_heat'),
        phaseChange: phaseChangeOf(material, model),
        ...finishOf(material),
      };
    case 'Material:RoofVegetation':
      material.warn('it is taken as dry soil without plants.');
      return {
        thickness: material.number('thickness', 0.1),
        conductivity: material.number('conductivity_of_dry_soil', 0.35),
        density: material.number('density_of_dry_soil', 1100),
        specificHeat: material.number('specific_heat_of_dry_soil', 1200),
        ...finishOf(material),
      };
    case 'Material:InfraredTransparent':
      material.warn(
        'it is a black sheet that conserves heat. EnergyPlus doubles its area in the radiant ' +
          'exchange, so the sun that lands on it heats the zones more there.',
      );
      return BLACK_FILM;
    default:
      return { resistance: material.number('thermal_resistance'), ...finishOf(material) };
  }
}

export class Constructions {
  readonly materials = new Definitions();
  readonly definitions = new Definitions();
  private readonly model: IdfModel;

  constructor(model: IdfModel) {
    this.model = model;
  }

  /**
   * The scenario's name for the construction of a surface, door or internal mass, with any `added`
   * materials on its outside.
   */
  of(user: InputObject, added: readonly InputObject[] = []): string {
    const construction = this.model.follow(user, 'construction_name', CONSTRUCTION);
    const name = [construction, ...added].map((it) => it.name).join(' + ');
    return this.definitions.define(name, () => {
      const layers = [...added.map((it) => this.material(it)), ...this.layers(construction, user)];
      const isOpen =
        construction.type === 'Construction:AirBoundary' ||
        layersOf(construction, this.model)[0]?.type === 'Material:InfraredTransparent';
      return dataFrom(construction, { layers, open: isOpen || undefined });
    });
  }

  /** Whether any material that is in use melts. */
  get changePhase(): boolean {
    return Object.values(this.materials.data).some((it) => (it as Data).phaseChange);
  }

  private material(given: InputObject): string {
    return this.materials.define(given.name, () =>
      dataFrom(given, propertiesOf(given, this.model)),
    );
  }

  private layers(construction: InputObject, user: InputObject): unknown[] {
    if (construction.type === 'Construction:AirBoundary') {
      construction.warn('it is taken as a thin black sheet, which passes long waves but no sun.');
      return [BLACK_FILM];
    }
    if (construction.type === 'Construction:InternalSource') {
      construction.warn('the heat source in it counts only under --hvac file.');
    }
    const layers = layersOf(construction, this.model);
    if (layers.length === 0) return [GROUND_CONCRETE];
    if (layers.some(isForWindows)) {
      user.fail(`${construction.label} is for windows. Name an opaque one.`, 'construction_name');
    }
    return layers.map((it) => this.material(it));
  }
}
