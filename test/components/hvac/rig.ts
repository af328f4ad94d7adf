/** Runs HVAC through the master, on rooms whose gains are simply given. */
import fc from 'fast-check';
import { ZONE_HEAT, ZONE_VAPOUR } from '../../../components/building/ports/ports.ts';
import { PartPlace } from '../../../components/hvac/parts/place.ts';
import { Services } from '../../../components/hvac/parts/services.ts';
import { draftMemory } from '../../../src/component/index.ts';
import { Air } from '../../../components/hvac/air/air.ts';
import {
  humidityRatioFromRelativeHumidity,
  vapourEnthalpy,
} from '../../../components/physics/air/psychrometrics.ts';
import { defineComponent, exchanger, input, z } from '../../../src/component/index.ts';
import { without } from '../../../src/scenario/tree.ts';
import { collect } from '../../master/mocks.ts';
import { between } from '../../numbers.ts';
import { phaseOf } from '../bench-top.ts';

export const PRESSURE = 101_325;
export const SEEDED = { seed: 4, numRuns: 200 };

export const anyAir = fc
  .tuple(between(0.01, 3), between(-25, 45), between(0.02, 0.95))
  .map(([flow, temperature, humidity]) =>
    new Air().set(
      flow,
      temperature,
      humidityRatioFromRelativeHumidity(temperature, humidity, PRESSURE),
    ),
  );

/** By zone: `sensible` and `latent` gains in W, and a `conductance` to outdoors in W/K. */
const givenGains = defineComponent({
  name: 'test/gains',
  parameters: z.object({ zones: z.record(z.string(), z.any()) }),
  ports: ({ parameters }) => ({
    outdoorTemperature: input('degC'),
    zoneHeat: exchanger(ZONE_HEAT, { labels: Object.keys(parameters.zones) }),
    zoneVapour: exchanger(ZONE_VAPOUR, { labels: Object.keys(parameters.zones), dependsOn: [] }),
  }),
  create: ({ parameters, ports: { zoneHeat, zoneVapour, outdoorTemperature } }) => ({
    step() {
      Object.values(parameters.zones).forEach(
        ({ sensible = 0, latent = 0, conductance = 0 }, i) => {
          const temperature = zoneHeat.potential[i];
          zoneHeat.flow[i] = sensible + conductance * (outdoorTemperature[0] - temperature);
          zoneHeat.conductance[i] = conductance;
          zoneVapour.flow[i] = latent / vapourEnthalpy(temperature);
        },
      );
    },
  }),
});

/** `series('hvac.fanFlow[main]')` is a recorded column, and `last` its final value. */
export async function record(scenario, options = {}) {
  const components = [givenGains, ...(options.components ?? [])];
  const { columns: names, rows, summary } = await collect(scenario, { ...options, components });
  const series = (name) => {
    const column = names.indexOf(name);
    if (column < 0) throw new Error(`${name} is not among ${names.join(', ')}.`);
    return rows.map(({ values }) => values[column]);
  };
  return {
    summary,
    names,
    series,
    last: (name) => series(name).at(-1),
    metric: (name) => summary.metrics[name]?.value ?? 0,
  };
}

/** Two days of constant weather. Each zone has the keys of the building and `gains`. */
export function steadyScenario({ weather, zones, loops, record = [], components = {}, ...rest }) {
  const each = (pick) =>
    Object.fromEntries(Object.entries(zones).map(([name, zone]) => [name, pick(zone)]));
  return {
    stepwell: 1,
    time: { from: '01-01', to: '01-02', step: '30 min', warmup: false },
    building: { zones: each((zone) => ({ volume: 130, ...without(zone, ['gains']) })) },
    components: {
      weather: { use: 'weather/design-day', pressure: PRESSURE, ...weather },
      gains: { use: 'test/gains', zones: each(({ gains = {} }) => gains) },
      zones: { use: 'zones/well-mixed' },
      hvac: { use: 'hvac/air-loops', loops },
      ...components,
    },
    record,
    ...rest,
  };
}

/** Builds one part from its parameters as a user gives them, with its schedules running. */
export function buildPart(schema, create, given) {
  const services = new Services(draftMemory(), undefined);
  const part = create(schema.parse(given), new PartPlace(services, 'part', ['parameters']));
  const phase = phaseOf();
  services.timetable.beginPhase(phase);
  services.timetable.update({ clock: phase.startClock, seconds: 600 });
  return { part, services, meter: (fuel, use) => services.meter(fuel, use).value };
}
