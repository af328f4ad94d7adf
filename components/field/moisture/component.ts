import {
  defineComponent,
  input,
  InputError,
  ledger,
  output,
  quantity,
  SECONDS_PER_HOUR,
  warnOfIdleKeys,
  z,
  type Metric,
  type Table,
} from '../../../src/component/index.ts';
import { humidityAt, wetnessAt } from '../../building/description/materials/moisture-tables.ts';
import { mapNamed, named, nameSchema, requireOneOf } from '../../building/names.ts';
import { inputsIf } from '../../building/ports/optional-inputs.ts';
import { OUTDOORS, weatherInputs } from '../../building/ports/ports.ts';
import { SHARE, TEMPERATURE } from '../../building/quantities.ts';
import {
  saturationPressure,
  SEA_LEVEL_PRESSURE,
  vapourPressure,
} from '../../physics/air/psychrometrics.ts';
import { boxesSchema, linesAt, meshSchema, paint, pointSchema } from '../boxes.ts';
import { filmOf, MaterialLibrary, ownMaterialsSchema } from '../materials.ts';
import { pictureTable } from '../picture.ts';
import { Diffusion } from '../solver/diffusion.ts';
import { banded, gridOf } from '../solver/grading.ts';
import { Mesh } from '../solver/mesh.ts';
import { moistMaterialOf, SectionNodes } from './nodes.ts';
import { HEAT_IN, HEAT_STORED, MoistSection, RUN_OFF, WATER_IN, WATER_STORED } from './section.ts';

/** Of EN 15026, kg/(m²·s·Pa). */
const [INSIDE_FILM, OUTSIDE_FILM] = [2.5e-8, 7.5e-8];
/** Mould may grow on a surface that stays above this humidity (ISO 13788). */
const DAMP = 0.8;
const HERE = ['parameters'];

const environmentSchema = z.strictObject({
  air: nameSchema.optional().describe('A zone, or `outdoors`.'),
  temperature: TEMPERATURE.optional().describe('A fixed one, in place of `air`.'),
  relativeHumidity: SHARE.default(0.5).describe('Beside `temperature`.'),
  resistance: quantity('m2 K/W', { above: 0, plausible: { max: 1 } })
    .optional()
    .describe('Of its film, with radiation. If left out, 0.04 outdoors and otherwise 0.13.'),
  vapourCoefficient: quantity('kg/m2 s Pa', { min: 0, plausible: { max: 1e-3 } })
    .optional()
    .describe('Of its film. If left out, 7.5e-8 outdoors and otherwise 2.5e-8.'),
});

export default defineComponent({
  name: 'field/hygrothermal',
  summary: 'Heat and moisture in a section, which follows its rooms and does not act on them',
  parameters: z.strictObject({
    materials: ownMaterialsSchema,
    boxes: boxesSchema,
    environments: named(environmentSchema).describe('What the boxes that are not solid hold.'),
    probes: named(pointSchema).describe('Points whose temperature and humidity are wanted.'),
    initialHumidity: SHARE.default(0.5).describe(
      'In the pores of materials that give none of their own.',
    ),
    initialTemperature: TEMPERATURE.optional().describe('It starts in a steady state if left out.'),
    mesh: meshSchema(0.002, 1.5),
  }),
  prepare({ parameters, building }) {
    const library = new MaterialLibrary(parameters.materials, building);
    const painting = paint(parameters, library.names, HERE);
    if (!painting.isSection)
      throw new InputError('must be a section. Remove every z.', { path: [...HERE, 'boxes'] });
    const environments = mapNamed(
      parameters.environments,
      [...HERE, 'environments'],
      (it, path) => {
        requireOneOf(it, ['air', 'temperature'], path);
        if (it.air !== undefined) warnOfIdleKeys(path, ['relativeHumidity'], 'beside air');
        return it;
      },
    );
    const materials = painting.materials.map((name, i) => moistMaterialOf(library, name, i));
    if (materials.every((_, i) => !library.material(painting.materials[i]).given.moisture)) {
      throw new InputError('no material here has `moisture`. Add it, or use field/conduction.', {
        path: [...HERE, 'boxes'],
      });
    }
    const mesh = new Mesh(gridOf(painting, parameters.mesh, banded(2)));
    const zones = [
      ...new Set(environments.flatMap(({ air = OUTDOORS }) => (air === OUTDOORS ? [] : air))),
    ];
    return {
      painting,
      environments,
      materials,
      mesh,
      zones,
      nodes: new SectionNodes(mesh, materials),
    };
  },
  ports({ parameters, prepared: { painting, environments, zones } }) {
    const atProbes = {
      labels: [...parameters.probes.keys()],
      timing: 'end',
      record: true,
    } as const;
    return {
      ...inputsIf(
        environments.some(({ air }) => air === OUTDOORS),
        weatherInputs('outdoorTemperature', 'outdoorHumidityRatio'),
      ),
      barometricPressure: input('Pa', { default: SEA_LEVEL_PRESSURE }),
      temperature: input('degC', { labels: zones }),
      humidityRatio: input('kg/kg', { labels: zones }),
      probeTemperature: output('degC', atProbes),
      probeHumidity: output('1', atProbes),
      dampestFace: output('1', {
        labels: painting.environments,
        timing: 'end',
        record: true,
        description: 'Its relative humidity',
      }),
      sectionWater: output('kg/m', { labels: painting.materials, timing: 'end', record: true }),
      heatLedger: ledger('section heat', 'W', { inflows: ['surfaces'], storage: ['solids'] }),
      waterLedger: ledger('section water', 'kg/s', {
        inflows: ['surfaces', 'runOff'],
        storage: ['pores'],
      }),
    };
  },
  traits: () => ({ remembersStart: true, sitsOutWarmup: true }),
  reads: () => ['materials'],
  create(context) {
    const { parameters, ports, totals } = context;
    const { painting, environments, materials, mesh, zones, nodes } = context.prepared;
    const airs = environments.map((it) => ({
      temperature: it.temperature ?? 0,
      vapour: it.relativeHumidity * saturationPressure(it.temperature ?? 0),
      heatFilm: 1 / filmOf(it),
      vapourFilm: it.vapourCoefficient ?? (it.air === OUTDOORS ? OUTSIDE_FILM : INSIDE_FILM),
    }));
    const section = new MoistSection(nodes, airs, context);
    const { values, moved } = section;
    const probes = [...parameters.probes.values()].map((point) =>
      nodes.at(linesAt(mesh.grid, point)),
    );
    const damp = totals('damp', { length: airs.length, slots: { highest: '1', time: 's' } });
    let isRun = false;

    function readAirs(): void {
      environments.forEach(({ air }, e) => {
        if (air === undefined) return;
        const zone = zones.indexOf(air);
        const ratio = zone < 0 ? ports.outdoorHumidityRatio![0] : ports.humidityRatio[zone];
        airs[e].temperature = zone < 0 ? ports.outdoorTemperature![0] : ports.temperature[zone];
        airs[e].vapour = vapourPressure(Math.max(ratio, 0), ports.barometricPressure[0]);
      });
    }

    function start(): void {
      const outside = airs.map(({ temperature }) => temperature);
      const field = new Diffusion(
        mesh,
        materials.map((it) => it.conductivity),
        environments.map(filmOf),
      );
      const cells = field.steady(outside);
      nodes.places.forEach((place, node) => {
        values[2 * node] = parameters.initialTemperature ?? field.atCorner(place)!(cells, outside);
      });
      // Where materials meet, the drier one counts, since it might hold far more at the other's humidity.
      const humidities = new Float64Array(nodes.count).fill(1);
      for (const { node, material } of nodes.shares) {
        humidities[node] = Math.min(
          humidities[node],
          material.initialHumidity ?? parameters.initialHumidity,
        );
      }
      humidities.forEach((humidity, node) => (values[2 * node + 1] = wetnessAt(humidity)));
    }

    function writeState(): void {
      probes.forEach((node, i) => {
        ports.probeTemperature[i] = values[2 * node];
        ports.probeHumidity[i] = humidityAt(values[2 * node + 1]);
      });
      ports.dampestFace.fill(0);
      for (const { node, environment: e } of nodes.surfaces) {
        ports.dampestFace[e] = Math.max(ports.dampestFace[e], humidityAt(values[2 * node + 1]));
      }
      section.writeWater(ports.sectionWater);
    }

    const pictureOf = (name: string, unit: string, valueOf: (node: number) => number): Table =>
      pictureTable({
        ...painting,
        title: `The section's ${name} at the end of the run`,
        quantity: { name, unit },
        grid: mesh.grid,
        valueAt: (lines) => valueOf(nodes.at(lines)),
      });

    return {
      beginPhase({ kind, restart }) {
        isRun = kind === 'run';
        damp.fill(0);
        readAirs();
        // It rests until the run, so it starts among the rooms as warm-up left them.
        if (restart || isRun) start();
        writeState();
      },
      step({ seconds }) {
        readAirs();
        moved.fill(0);
        if (isRun) section.advance(seconds);
        ports.heatLedger.set([HEAT_IN, HEAT_STORED].map((term) => moved[term] / seconds));
        ports.waterLedger.set(
          [WATER_IN, RUN_OFF, WATER_STORED].map((term) => moved[term] / seconds),
        );
        writeState();
      },
      commit({ seconds }) {
        ports.dampestFace.forEach((humidity, e) => {
          damp[2 * e] = Math.max(damp[2 * e], humidity);
          if (humidity > DAMP) damp[2 * e + 1] += seconds;
        });
      },
      endPhase() {
        if (!isRun) return {};
        const metrics = painting.environments.flatMap((name, e): [string, Metric][] => [
          [`section.${name}.dampest`, { value: damp[2 * e], unit: '1', overTime: 'largest' }],
          [
            `section.${name}.damp`,
            { value: damp[2 * e + 1] / SECONDS_PER_HOUR, unit: 'h', overTime: 'sum' },
          ],
        ]);
        const tables = {
          'field.temperature': pictureOf('temperature', 'degC', (node) => values[2 * node]),
          'field.humidity': pictureOf(
            'relative humidity',
            '%',
            (node) => 100 * humidityAt(values[2 * node + 1]),
          ),
        };
        return { metrics: Object.fromEntries(metrics), tables };
      },
    };
  },
});
