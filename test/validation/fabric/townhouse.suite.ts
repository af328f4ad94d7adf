/** Shadows, sun and a whole design day against the sample run of TARP (Walton 1983). */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filter, lastValueFrom, toArray } from 'rxjs';
import { readBuilding } from '../../../components/building/description/building.ts';
import { profileOutputs } from '../../../components/building/ports/control-profile.ts';
import { WEATHER_UNITS } from '../../../components/building/ports/ports.ts';
import { ScheduleMeans } from '../../../components/building/calendar/schedule-means.ts';
import { Shading } from '../../../components/building/shading.ts';
import { defineEnvelope } from '../../../components/envelope/component.ts';
import { insideFace, outsideFace } from '../../../components/envelope/faces.ts';
import { radiantFactors } from '../../../components/envelope/films/radiant-network.ts';
import { STEFAN_BOLTZMANN } from '../../../components/physics/optics/black-body.ts';
import { polygonOf } from '../../../components/physics/geometry/geometry.ts';
import { totalArea } from '../../../components/physics/geometry/outlines-in-plane.ts';
import { RoomView } from '../../../components/physics/geometry/sun-patches.ts';
import { dot } from '../../../components/physics/geometry/vector.ts';
import { defineComponent, input, output, SECONDS_PER_HOUR } from '../../../src/component/index.ts';
import { run } from '../../../src/index.ts';
import { drive } from '../../components/envelope/drive.ts';
import { near, type Suite } from '../check.ts';
import { envelopeOptions, leaksOf, sunAt, townhouse, weatherAt } from './townhouse.ts';

/** W/(m² K) on every face of a zone whose heater's fan runs. */
const FAN_CONVECTION = 6.14;

const readCase = (shared, name) =>
  JSON.parse(readFileSync(join(shared, 'cases/envelope', name), 'utf8'));
const hourOf = (clock) => Math.floor(clock / SECONDS_PER_HOUR) % 24;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** `results` are by the start of each check's name, and hold one value or one for each part. */
function* compare(checks, results) {
  for (const [start, values] of Object.entries(results)) {
    const { published, tol_abs, tol_rel, unit } = checks.find((it) => it.name.startsWith(start));
    const tolerance = { absolute: tol_abs, relative: tol_rel, unit };
    if (!Array.isArray(values)) yield near(start, values as number, published, tolerance);
    else
      yield* values.map((it, i) =>
        near(`${start}, ${i + 1} of ${values.length}`, it, published[i], tolerance),
      );
  }
}

function shadows(inputs, description) {
  const building = readBuilding(description);
  const outline = (id) => polygonOf(inputs.surfaces[id - 1].vertices_m);
  const faces = [
    { polygon: outline(13), reveal: inputs.surfaces[12].setback_m },
    { polygon: outline(23), holes: [outline(24)] },
    { polygon: outline(25) },
    { polygon: outline(12) },
  ];
  const { receivers } = new Shading(building, faces, new ScheduleMeans(building.calendar, []));
  const [earlier, later] = [sunAt(inputs, 11), sunAt(inputs, 12)];
  const sides = [18, 19].map((id) => ({ polygon: outline(id), openings: [] }));
  const clerestory = receivers[3];
  return {
    '10:30 cosine': [2, 5, 8, 10, 26].map((id) => dot(outline(id).normal, earlier)),
    '10:30 sunlit fraction': [0, 1, 2].map(
      (i) => totalArea(receivers[i].sunlit(earlier)[0]) / faces[i].polygon.area,
    ),
    '11:30 area': new RoomView(clerestory.screen, sides).trace(clerestory.sunlit(later)[0], later),
  };
}

/** What the faces absorb in hour 17, seen by a way to conduct that does nothing else. */
async function sunOnFaces(inputs, building) {
  let absorbedBy;
  const definition = defineEnvelope({
    name: 'envelope/probe',
    summary: '',
    parameters: {},
    conduction({ prepared: { walls } }, { absorbed }) {
      const indexOf = (id) => walls.all.findIndex(({ name }) => name.endsWith(`/${id}`));
      absorbedBy = (faceOf) => (id) => {
        const twin = inputs.surfaces[id - 1].other_side_id;
        return absorbed[twin < id ? outsideFace(indexOf(twin)) : faceOf(indexOf(id))];
      };
      return [];
    },
  });
  // These are values at one instant, which the usual grid of 5° misses by up to 6 %.
  const parameters = { ...envelopeOptions(inputs), sunSpacing: 0.1 };
  const envelope = await drive(building.zones, { ...building, definition, parameters });
  const visibleGain = inputs.zones.map(
    ({ lights }) => lights.W * lights.short_wave * lights.schedule[16],
  );
  envelope.attempt({ ...weatherAt(inputs, 17), visibleGain });
  const [outside, inside] = [absorbedBy(outsideFace), absorbedBy(insideFace)];
  return {
    'hour 17 absorbed outside': [2, 3, 5, 12, 13, 23, 24, 25, 26].map(outside),
    'hour 17 absorbed inside': [1, 11, 18, 20, 22, 31, 32].map(inside),
    'hour 17 absorbed by the inner pane': [3, 13, 24].map(inside),
    'hour 17 diffuse irradiance': [1, 11, 22].map(
      (id) => inside(id) / inputs.solar_absorptance_opaque,
    ),
  };
}

function hourlyWeather(inputs) {
  const ports = Object.entries(WEATHER_UNITS).map(([name, unit]) => [name, output(unit)]);
  return defineComponent({
    name: 'weather/hourly',
    ports: () => Object.fromEntries(ports),
    create({ ports }) {
      const write = (clock) => {
        for (const [name, value] of Object.entries(weatherAt(inputs, hourOf(clock) + 1)))
          ports[name][0] = value;
      };
      return { beginPhase: (phase) => write(phase.startClock), step: (step) => write(step.clock) };
    },
  });
}

/** Proportional heaters. A fan runs for the hour if the last hour's air was below its cut-off. */
function heaters({ zones }) {
  const labels = zones.map(({ name }) => name);
  return defineComponent({
    name: 'hvac/heaters',
    ports: () => ({
      ...profileOutputs(labels, 2),
      temperature: input('degC', { labels }),
      forcedConvection: output('W/m2 K', { labels, stage: 'offer' }),
    }),
    create({ ports, totals }) {
      const lastHour = totals(labels.length);
      const offer = ({ clock }) =>
        zones.forEach(({ heater }, zone) => {
          const full = heater.full_output_at_C[hourOf(clock)];
          const off = full + heater.off_K_above_that;
          ports.profileTemperature.set([full, off], 2 * zone);
          ports.profileHeat.set([heater.capacity_W, 0], 2 * zone);
          ports.forcedConvection[zone] = lastHour[zone] < off ? FAN_CONVECTION : 0;
        });
      const commit = () => lastHour.set(ports.temperature);
      return { stages: { offer }, step() {}, commit };
    },
  });
}

/** W/K. TARP's radiant temperature is that of a node which takes the gains before the faces do. */
function nodeConductance({ surfaces, emittance }, zone) {
  const areas = surfaces.filter((it) => it.zone === zone).map((it) => it.gross_area_m2);
  const factors = radiantFactors(
    areas,
    areas.map(() => emittance),
  );
  return 4 * STEFAN_BOLTZMANN * 296 ** 3 * sum(areas.map((area, i) => area * factors[i]));
}

/** At TARP's step of one hour, on which its peaks depend. */
async function designDay(inputs, building) {
  const scenario = {
    stepwell: 1,
    time: { from: '02-21', to: '02-21', step: '1 h' },
    coupling: { scheme: 'iterative' },
    building,
    components: {
      weather: { use: 'weather/hourly' },
      gains: { use: 'gains/scheduled' },
      envelope: { use: 'envelope/finite-volume', ...envelopeOptions(inputs) },
      airflow: { use: 'airflow/network', ...leaksOf(inputs) },
      zones: { use: 'zones/well-mixed' },
      hvac: { use: 'hvac/heaters' },
    },
    record: [
      'zones.temperature',
      'zones.controlHeat',
      'envelope.meanRadiantTemperature',
      'gains.radiantGain',
      'airflow.flow',
    ],
  };
  const events = run(scenario, { components: [hourlyWeather(inputs), heaters(inputs)] });
  const rows = await lastValueFrom(
    events.pipe(
      filter((it) => it.type === 'row'),
      toArray(),
    ),
  );
  const byZone = (first) => [0, 1, 2].map((zone) => rows.map(({ values }) => values[first + zone]));
  const [air, heat, faces, gains] = [0, 3, 6, 9].map(byZone);
  const radiant = inputs.zones.map(({ name }, zone) =>
    faces[zone].map((mean, hour) => mean + gains[zone][hour] / nodeConductance(inputs, name)),
  );
  const total = rows.map((_, hour) => sum(heat.map((series) => series[hour])));
  const inflowOf = (zone, flows) =>
    sum(
      inputs.openings.map((it, i) =>
        it.zone === zone && it.outward_normal ? Math.max(0, flows[i]) : 0,
      ),
    );
  const hourly = [16, 17, 18].flatMap((hour) => {
    const at = (series) => series.map((values) => values[hour - 1]);
    const flows = rows[hour - 1].values.slice(12);
    return [
      [`hour ${hour} air temperature`, at(air)],
      [`hour ${hour} mean radiant`, at(radiant)],
      [`hour ${hour} heating`, at(heat)],
      [`hour ${hour} outdoor air`, inputs.zones.map(({ name }) => inflowOf(name, flows))],
    ];
  });
  return {
    'daily heating': heat.map((series) => sum(series) / 1000),
    'building daily heating': sum(total) / 1000,
    'peak heating': heat.map((series) => Math.max(...series)),
    'coincident peak': Math.max(...total),
    'hour of the peak': [
      total.indexOf(Math.max(...total)) + 1,
      air[0].indexOf(Math.min(...air[0])) + 1,
    ],
    'highest air temperature': air.map((series) => Math.max(...series)),
    'lowest air temperature': air.map((series) => Math.min(...series)),
    'hours with heating': heat.map((series) => series.filter((it) => it > 0).length),
    ...Object.fromEntries(hourly),
  };
}

const suite: Suite = async function* (shared) {
  const { inputs, checks } = readCase(shared, 'three_zone_house.json');
  const building = townhouse(inputs, readCase(shared, 'window_double_clear.json').inputs);
  const sun = { ...shadows(inputs, building), ...(await sunOnFaces(inputs, building)) };
  yield* compare(readCase(shared, 'shading_and_solar_gains.json').checks, sun);
  yield* compare(checks, await designDay(inputs, building));
};

export default suite;
