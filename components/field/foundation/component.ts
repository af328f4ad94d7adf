import { defineComponent, InputError, quantity, z } from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { lookUp, mapNamed, named } from '../../building/names.ts';
import { liesOnField } from '../../building/description/fabric/on-field.ts';
import { monthly, temperatureWithin } from '../../building/quantities.ts';
import { meshSchema } from '../boxes.ts';
import { stretchesOf } from './layout.ts';
import { FoundationModel, foundationPorts, type FoundationPlan } from './model.ts';
import {
  DEEP,
  FIRST_FLOOR,
  OUTDOOR,
  reduceSection,
  thicknessOf,
  type ReducedSection,
} from './section.ts';

/** The least soil under a floor, m. */
const UNDER_FLOOR = 0.1;

const EXTENT = quantity('m', { above: 0, max: 500 }).default(15);

export default defineComponent({
  name: 'field/foundation',
  summary: 'The soil round slabs and basements, as sections that are drawn from the building',
  parameters: z.strictObject({
    reach: EXTENT.describe('Of the soil beyond the walls.'),
    soilDepth: EXTENT.describe('Where the soil has `deepTemperature`, as at a water table.'),
    deepTemperature: temperatureWithin({ min: -20, max: 40 })
      .optional()
      .describe('The yearly mean outdoors if left out.'),
    outsideResistance: quantity('m2 K/W', { min: 0, plausible: { max: 2 } })
      .default(0.04)
      .describe("From the ground's surface to the outdoor air."),
    insideResistance: quantity('m2 K/W', { above: 0, plausible: { max: 1 } })
      .optional()
      .describe(
        "About that of the envelope's films, to start the soil from. If left out, 0.17 on floors and 0.13 on walls.",
      ),
    pastTemperatures: named(monthly(temperatureWithin({ max: 50 }))).describe(
      'Of zones in earlier years: one value, or twelve. From set points and neighbours if left out.',
    ),
    mesh: meshSchema(0.01, 1.35),
  }),
  prepare({ parameters, building: data }): FoundationPlan {
    const { reach, soilDepth, outsideResistance: outsideFilm, insideResistance, mesh } = parameters;
    const building = readBuilding(data);
    const zones = new Map(building.zones.map((zone) => [zone.name, zone]));
    mapNamed(parameters.pastTemperatures, ['parameters', 'pastTemperatures'], (_, path, name) =>
      lookUp(zones, 'zone', name, path),
    );
    const surfaces = building.surfaces.filter(liesOnField);
    if (surfaces.length === 0) {
      const remedy = 'Give its floors and walls in the ground `ground: { method: field }`.';
      throw new InputError(`no surface of the building lies on it. ${remedy}`, {
        path: ['parameters'],
      });
    }
    const known = new Map<string, ReducedSection>();
    const pieces = stretchesOf(building, surfaces, insideResistance).map((stretch) => {
      const section = {
        ...stretch.section,
        soil: building.site.soil,
        reach,
        soilDepth,
        outsideFilm,
      };
      const lowest = section.depth + Math.max(0, ...section.floors.map(thicknessOf));
      if (lowest + UNDER_FLOOR > soilDepth) {
        const fault = `must lie below ${stretch.surfaces[0].name}, which goes ${lowest.toFixed(2)} m down.`;
        throw new InputError(fault, { path: ['parameters', 'soilDepth'] });
      }
      const key = JSON.stringify(section);
      if (!known.has(key)) known.set(key, reduceSection(section, mesh, ['parameters', 'mesh']));
      const terminals = [
        OUTDOOR,
        DEEP,
        ...stretch.surfaces.map((it) => FIRST_FLOOR + surfaces.indexOf(it)),
      ];
      return { ...known.get(key)!, weight: stretch.length, terminals, stretch };
    });
    return { building, surfaces, pieces };
  },
  ports: ({ prepared }) => foundationPorts(prepared),
  traits: () => ({ remembersStart: true, sitsOutWarmup: true }),
  reads: () => ['site.soil'],
  create: (context) => new FoundationModel(context),
});
