/** ASHRAE Standard 140's cases of cooling equipment and of furnaces, through the master. */
import { vapourEnthalpy } from '../../../components/physics/air/psychrometrics.ts';
import { defineComponent, output, z } from '../../../src/component/index.ts';
import { record } from '../../components/hvac/rig.ts';
import type { Suite } from '../check.ts';
import { checksOf, readCases } from './hvac-cases.ts';

const GIGAJOULES_PER_WATT_HOUR = 3.6e-6;
const sum = (values) => values.reduce((total, value) => total + value, 0);

const hourlySeries = defineComponent({
  name: 'test/hourly',
  parameters: z.object({ values: z.array(z.number()) }),
  ports: () => ({ reading: output('degC') }),
  create: ({ parameters: { values }, ports }) => ({
    beginPhase: () => void (ports.reading[0] = values[0]),
    step: ({ time }) => void (ports.reading[0] = values[Math.floor(time / 3600) % values.length]),
  }),
});

function roomScenario({ to, resistance, films, sides, thermostat, weather, loop, components }) {
  return {
    stepwell: 1,
    time: { from: '01-01', to, step: '1 h', warmup: false },
    building: {
      constructions: { shell: { layers: [{ resistance }] } },
      zones: { room: { box: { size: [8, 6, 2.7], roof: 'shell', ...sides }, thermostat } },
    },
    components: {
      weather: { use: 'weather/design-day', pressure: 101_325, ...weather },
      envelope: { use: 'envelope/finite-volume', surfaceCoefficients: films },
      zones: { use: 'zones/well-mixed', initialHumidityRatio: 0.01 },
      hvac: { use: 'hvac/air-loops', loops: { unit: loop } },
      ...components,
    },
  };
}

async function coolingResults({ building, equipment }, inputs) {
  const films = { inside: 8.29, outside: 29.3 };
  const { entering_dry_bulb_C, rows } = equipment.map;
  const scenario = roomScenario({
    to: '02-28',
    resistance: building.air_to_air_R_m2K_W - 1 / films.inside - 1 / films.outside,
    films,
    sides: { walls: 'shell', floor: { construction: 'shell', boundary: 'outdoors' } },
    thermostat: { cooling: inputs.setpoint_C },
    weather: { temperature: inputs.outdoor_T_C, dewPoint: building.outdoor_dew_point_C },
    loop: {
      type: 'packagedTerminal',
      zones: { room: { flow: equipment.air_flow_m3_s } },
      supplyFan: { use: 'fan/curve', power: equipment.indoor_fan_W },
      heatingCoil: 'none',
      coolingCoil: {
        use: 'coil/dx-table',
        dryBulbs: entering_dry_bulb_C,
        rows: rows.map(([outdoor, wetBulb, capacity, power, sensible]) => ({
          outdoor,
          wetBulb,
          capacity,
          power,
          sensible,
        })),
        condenserFanPower: equipment.outdoor_fan_W,
        cyclingLoss: equipment.part_load_slope,
      },
    },
    components: {
      gains: {
        use: 'test/gains',
        zones: { room: { sensible: inputs.sensible_gain_W, latent: inputs.latent_gain_W } },
      },
    },
  });
  const ports = ['meter', 'coilHeat', 'condensate', 'cooling', 'zoneVapour'].map(
    (port) => `hvac.${port}`,
  );
  const { series } = await record({
    ...scenario,
    record: [...ports, 'zones.temperature', 'zones.humidityRatio'],
  });
  const total = (name) => sum(series(name).slice(-building.report_hours));
  const energy = (name) => total(`hvac.${name}`) / 1000;
  const [compressor, indoorFan, outdoorFan] = ['cooling', 'fans', 'heatRejection'].map((use) =>
    energy(`meter[electricity/${use}]`),
  );
  const latentHeat = vapourEnthalpy(inputs.setpoint_C);
  const [coil, coilLatent] = [
    -energy('coilHeat[unit/coolingCoil]'),
    latentHeat * energy('condensate[unit/coolingCoil]'),
  ];
  const [sensible, latent] = [energy('cooling[room]'), -latentHeat * energy('zoneVapour[room]')];
  return {
    electricity_total_kWh: compressor + indoorFan + outdoorFan,
    compressor_kWh: compressor,
    indoor_fan_kWh: indoorFan,
    outdoor_fan_kWh: outdoorFan,
    coil_total_kWh: coil,
    coil_sensible_kWh: coil - coilLatent,
    coil_latent_kWh: coilLatent,
    zone_total_kWh: sensible + latent,
    zone_sensible_kWh: sensible,
    zone_latent_kWh: latent,
    COP: (sensible + latent) / (compressor + indoorFan + outdoorFan),
    zone_T_C: total('zones.temperature[room]') / building.report_hours,
    zone_W: total('zones.humidityRatio[room]') / building.report_hours,
  };
}

async function furnaceResults(
  { building: { roof, report_hours }, equipment, outdoor_series },
  inputs,
) {
  const adiabatic = { construction: 'shell', boundary: 'adiabatic' };
  const scenario = roomScenario({
    to: '03-31',
    resistance: roof.thickness_m / roof.conductivity_W_mK,
    films: { inside: roof.film_W_m2K_each_side, outside: roof.film_W_m2K_each_side },
    sides: { walls: adiabatic, floor: adiabatic },
    thermostat: {
      heating:
        inputs.setpoint === 'setback' ? { until: { '06:00': 15, '23:00': 20, '24:00': 15 } } : 20,
    },
    weather: { temperature: 0 },
    loop: {
      type: 'furnace',
      zones: { room: { flow: equipment.circulating_flow_m3_s } },
      fanMode: inputs.circulating_fan_mode ?? 'cycling',
      supplyFan: { use: 'fan/curve', power: inputs.circulating_fan_W },
      heatingCoil: {
        use: 'coil/gas',
        capacity: inputs.capacity_W,
        efficiency: inputs.efficiency,
        partLoadCurve: equipment.heat_input_ratio_coefficients,
        draftFanPower: inputs.draft_fan_W,
      },
    },
    components: {
      outdoors: {
        use: 'test/hourly',
        values: outdoor_series[inputs.outdoor_T_C] ?? [inputs.outdoor_T_C],
      },
    },
  });
  const connections = [{ from: 'outdoors.reading', to: 'envelope.outdoorTemperature' }];
  const { series, metric } = await record(
    { ...scenario, connections, record: ['hvac.coilHeat'] },
    { components: [hourlySeries] },
  );
  const fuel = 1000 * metric('energy.gas.heating');
  return {
    furnace_load_GJ: GIGAJOULES_PER_WATT_HOUR * sum(series('hvac.coilHeat[unit/heatingCoil]')),
    fuel_input_GJ: GIGAJOULES_PER_WATT_HOUR * fuel,
    mean_fuel_m3_s: fuel / report_hours / equipment.fuel_heating_value_J_m3,
    fan_energy_kWh: metric('energy.electricity.fans'),
    zone_mean_T_C: metric('zone.room.temperature.mean'),
    zone_max_T_C: metric('zone.room.temperature.max'),
    zone_min_T_C: metric('zone.room.temperature.min'),
  };
}

const suite: Suite = async function* (shared) {
  const cooling = readCases(shared, 'hvac/std140-cooling');
  for (const each of cooling.cases)
    yield* checksOf(each, await coolingResults(cooling, each.inputs));
  const furnaces = readCases(shared, 'hvac/std140-furnace');
  for (const each of furnaces.cases)
    yield* checksOf(each, await furnaceResults(furnaces, each.inputs));
};

export default suite;
