import {
  defineComponent,
  InputError,
  warnOfIdleKeys,
  z,
  type ComponentDefinition,
  type Context,
  type PortSpecs,
  type Setup,
  type Traits,
} from '../../src/component/index.ts';
import { readBuilding, type Building } from '../building/description/building.ts';
import type { Layer } from '../building/description/materials/constructions.ts';
import { BASIC_KEYS, SHAPE_KEYS, LIGHT_KEYS, FABRIC_KEYS } from '../building/description/keys.ts';
import type { ConductionSet } from './conduction/conduction.ts';
import { Faces } from './faces.ts';
import { EnvelopeModel } from './model.ts';
import { optionsSchema, type EnvelopeOptions } from './options.ts';
import { envelopePorts, PORTS_BEFORE_FACES, type EnvelopePortSpecs } from './ports.ts';
import { listWalls, type Wall, type Walls } from './walls.ts';

const PROPERTIES: Readonly<Record<string, keyof Layer>> = {
  moisture: 'moisture',
  'phase change': 'melting',
};

/** What to tell the user of an envelope, called `name`, whose walls store sensible heat alone. */
function unmodelledProperties(name: string, { opaque }: Walls): string[] {
  return Object.entries(PROPERTIES).flatMap(([property, key]) => {
    const having = opaque.filter((wall) => wall.construction.layers.some((layer) => layer[key]));
    const names = new Set(having.map((wall) => `"${wall.construction.name}"`));
    if (names.size === 0) return [];
    const fault = `${name} does not model the ${property} in ${[...names].join(', ')}`;
    return [`${fault}. For that, use envelope/hygrothermal.`];
  });
}

const isOpen = (wall: Wall): boolean | undefined => wall.isOpen;

export interface PreparedEnvelope {
  readonly building: Building;
  readonly walls: Walls;
}

type Parameters<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>> & EnvelopeOptions;

type EnvelopeSetup<Shape extends z.ZodRawShape> = Setup<Parameters<Shape>> & {
  readonly prepared: PreparedEnvelope;
};

/** An envelope that differs from the others only in how its opaque walls conduct. */
export interface EnvelopeDefinition<Shape extends z.ZodRawShape, Specs extends PortSpecs> {
  readonly name: string;
  readonly summary: string;
  /** Whether it models the moisture and phase change of layers. If not, it warns of them. */
  readonly isHygrothermal?: boolean;
  /** Besides those that every envelope takes. */
  readonly parameters: Shape;
  /** Besides those that every envelope has. Further terms of a balance go in a `ledger` here. */
  ports?(setup: EnvelopeSetup<Shape>): Specs;
  traits?(setup: EnvelopeSetup<Shape>): Partial<Traits>;
  /** Sets that between them hold each of `context.prepared.walls.opaque` once. */
  conduction(
    context: Context<Parameters<Shape>, PreparedEnvelope, EnvelopePortSpecs & Specs>,
    faces: Faces,
  ): readonly ConductionSet[];
}

/** Joins a way to conduct to the sun, films, windows and surface balance that all envelopes share. */
export function defineEnvelope<Shape extends z.ZodRawShape, Specs extends PortSpecs>(
  definition: EnvelopeDefinition<Shape, Specs>,
): ComponentDefinition {
  const shape = { ...optionsSchema.shape, ...definition.parameters };
  return defineComponent<Parameters<Shape>, PreparedEnvelope, EnvelopePortSpecs & Specs>({
    name: definition.name,
    summary: definition.summary,
    parameters: z.strictObject(shape) as z.ZodType<Parameters<Shape>>,
    traits: definition.traits,
    prepare(setup) {
      const { longWave, surfaceCoefficients } = setup.parameters;
      if (longWave === 'viewFactors' && surfaceCoefficients.inside) {
        throw new InputError(
          'constant inside coefficients include radiation. Remove one of the two.',
          {
            path: ['parameters', 'longWave'],
          },
        );
      }
      if (surfaceCoefficients.inside) {
        warnOfIdleKeys(['parameters'], ['insideConvection'], 'beside surfaceCoefficients.inside');
      }
      if (surfaceCoefficients.outside) {
        const idle = ['outsideConvection', 'wetInRain'];
        warnOfIdleKeys(['parameters'], idle, 'beside surfaceCoefficients.outside');
      }
      const building = readBuilding(setup.building);
      const walls = listWalls(building);
      if ((longWave === 'viewFactors' || surfaceCoefficients.inside) && walls.all.some(isOpen)) {
        setup.warn('Open constructions pass long waves only in the radiant network.');
      }
      if (!definition.isHygrothermal) {
        for (const warning of unmodelledProperties(definition.name, walls)) setup.warn(warning);
      }
      return { building, walls };
    },
    ports(setup) {
      const { building, walls } = setup.prepared;
      const common = envelopePorts(building, walls, setup.parameters.wetInRain);
      return { ...common, ...(definition.ports?.(setup) as Specs) };
    },
    reads: () => [...BASIC_KEYS, ...SHAPE_KEYS, ...LIGHT_KEYS, ...FABRIC_KEYS],
    create(context) {
      const { building, walls } = context.prepared;
      const faces = new Faces(context, walls.all.length);
      return new EnvelopeModel(context as Context<unknown, PreparedEnvelope, EnvelopePortSpecs>, {
        building,
        walls,
        options: context.parameters,
        bareFaces: faces,
        warn: context.warn,
        faceHeatSources: context.sources('faceHeats'),
        facesCanWait: Object.keys(context.ports).every(
          (port) => PORTS_BEFORE_FACES.includes(port) || !context.isReadEarly(port),
        ),
        opaqueSets: definition.conduction(context, faces),
      });
    },
  });
}
