/** The building's materials and constructions, as fields use them. A field may run without zones. */
import { InputError, parseInput, z, type DataPath } from '../../src/component/index.ts';
import {
  constructionSchema,
  materialSchema,
  resolveConstruction,
  type Construction,
  type Layer,
} from '../building/description/materials/constructions.ts';
import { lookUp, named } from '../building/names.ts';
import { OUTDOORS } from '../building/ports/ports.ts';

type MaterialInput = z.output<typeof materialSchema>;

export const ownMaterialsSchema = named(materialSchema).describe(
  "Besides the building's. They need no thickness, and store no heat without a density.",
);

const fabricSchema = z.object({
  materials: named(materialSchema),
  constructions: named(constructionSchema),
});

export interface Solid {
  /** W/(m·K) */
  readonly conductivity: number;
  /** J/(m³·K) */
  readonly heatCapacity: number;
}

/** What a layer that is given by its resistance is drawn with, m. */
const NOMINAL_THICKNESS = 0.01;

export interface SolidLayer extends Solid {
  readonly name: string;
  readonly thickness: number;
}

export function solidLayerOf({ material, thickness, resistance, heatCapacity }: Layer): SolidLayer {
  const drawn = thickness || NOMINAL_THICKNESS;
  return {
    name: material || `layer of ${Number(resistance.toPrecision(2))} m²·K/W`,
    thickness: drawn,
    conductivity: drawn / resistance,
    heatCapacity: heatCapacity / drawn,
  };
}

/** The surface resistances of ISO 6946, m²·K/W. */
const [INSIDE_FILM, OUTSIDE_FILM] = [0.13, 0.04];

export function filmOf({ resistance, air }: { resistance?: number; air?: string }): number {
  return resistance ?? (air === OUTDOORS ? OUTSIDE_FILM : INSIDE_FILM);
}

export class MaterialLibrary {
  private readonly fabric: z.output<typeof fabricSchema>;
  private readonly own: ReadonlyMap<string, MaterialInput>;

  constructor(own: ReadonlyMap<string, MaterialInput>, building: unknown) {
    this.fabric = parseInput(fabricSchema, building ?? {}, ['building']);
    this.own = own;
  }

  get names(): string[] {
    return [...this.own.keys(), ...this.fabric.materials.keys()];
  }

  /** One of `names`, with where it is written. */
  material(name: string): { given: MaterialInput; path: DataPath } {
    const given = this.own.get(name) ?? this.fabric.materials.get(name)!;
    return { given, path: [this.own.has(name) ? 'parameters' : 'building', 'materials', name] };
  }

  solid(name: string): Solid {
    const { given, path } = this.material(name);
    const { conductivity, density, specificHeat } = given;
    if (conductivity === undefined) {
      const remedy = 'For a cavity, give its width over its resistance.';
      throw new InputError(`needs a conductivity to fill a box. ${remedy}`, { path });
    }
    if ((density === undefined) !== (specificHeat === undefined)) {
      throw new InputError('needs both density and specificHeat, or neither.', { path });
    }
    return { conductivity, heatCapacity: (density ?? 0) * (specificHeat ?? 0) };
  }

  construction(name: string, path: DataPath): Construction {
    const { constructions, materials } = this.fabric;
    const given = lookUp(constructions, 'construction', name, path);
    return resolveConstruction(given, ['building', 'constructions', name], name, materials);
  }
}
