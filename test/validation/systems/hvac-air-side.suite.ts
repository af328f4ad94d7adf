/** ASHRAE Standard 140's air-side cases, and a five-zone VAV loop with leaks, through the master. */
import { roomAirDensity } from '../../../components/physics/air/densities.ts';
import {
  dewPoint,
  dryAirDensity,
  WATER_SPECIFIC_HEAT,
} from '../../../components/physics/air/psychrometrics.ts';
import { PRESSURE, record, steadyScenario } from '../../components/hvac/rig.ts';
import type { Suite } from '../check.ts';
import { checksOf, readCases } from './hvac-cases.ts';

const IDEAL = { use: 'coil/ideal' };
const ECONOMIZERS = {
  none: 'none',
  differential_dry_bulb: { use: 'economizer/dry-bulb' },
  differential_enthalpy: { use: 'economizer/enthalpy' },
};
const PORTS = [
  ...['coilHeat', 'condensate', 'fanPower', 'fanFlow', 'outdoorFlow', 'supplyFlow'],
  ...['returnTemperature', 'mixedTemperature', 'fanInletTemperature', 'supplyTemperature'],
  ...['dischargeTemperature', 'mixedHumidityRatio', 'supplyHumidityRatio'],
].map((port) => `hvac.${port}`);

const byZone = (zones, entry) =>
  Object.fromEntries(zones.map((zone, i) => [`zone${i + 1}`, entry(zone, i)]));

async function runSteady({ outdoor_T_C, outdoor_W }, zones, loop, plenum = undefined) {
  const rooms = byZone(zones, ({ T_C, sensible_gain_W, latent_gain_W }) => ({
    thermostat: { heating: T_C, cooling: T_C },
    gains: { sensible: sensible_gain_W, latent: latent_gain_W },
    ...(plenum && { returnPlenum: 'plenum' }),
  }));
  return record(
    steadyScenario({
      weather: { temperature: outdoor_T_C, humidityRatio: outdoor_W },
      zones: { ...rooms, ...(plenum && { plenum }) },
      loops: { main: loop },
      record: [...PORTS, 'zones.temperature', 'zones.humidityRatio'],
    }),
  );
}

function standardLoop({ system: kind, economizer }, system) {
  const fanOf = (fan) =>
    fan
      ? {
          use: 'fan/pressure',
          flow: fan.nominal_m3_s,
          pressureRise: fan.nominal_rise_Pa,
          efficiency: fan.efficiency,
        }
      : 'none';
  const loop = {
    zones: byZone(system.zone_supply_m3_s, (flow, i) => ({
      flow,
      exhaust: system.zone_exhaust_m3_s[i],
    })),
    economizer: ECONOMIZERS[economizer],
    supplyFan: fanOf(system.supply_fan),
    returnFan: fanOf(system.return_fan),
    coolingCoil: IDEAL,
  };
  if (!kind.endsWith('reheat'))
    return { ...loop, type: kind === 'fan_coil' ? 'fanCoil' : 'singleZone', heatingCoil: IDEAL };
  const isVav = kind === 'vav_reheat';
  return {
    ...loop,
    type: isVav ? 'vav' : 'constantVolume',
    supplyAirTemperature: system.supply_T_after_fan_C,
    preheat: { coil: IDEAL, temperature: system.preheat_leaving_T_C },
    heatingCoil: 'none',
    box: isVav
      ? { use: 'box/vav', minimumFraction: 0, reheat: IDEAL }
      : { use: 'box/constant', reheat: IDEAL },
  };
}

/** The standard counts a coil's load net of its condensate's enthalpy. */
function standardResults({ last, names }) {
  const of = (port, label = 'main') =>
    names.includes(`hvac.${port}[${label}]`) ? last(`hvac.${port}[${label}]`) : NaN;
  const condensate = of('condensate', 'main/coolingCoil');
  const total =
    -of('coilHeat', 'main/coolingCoil') -
    condensate * WATER_SPECIFIC_HEAT * of('fanInletTemperature');
  const latent = condensate * (2_501_000 - 2381 * dewPoint(of('mixedHumidityRatio'), PRESSURE));
  const zones = names.flatMap((name) => /^zones\.temperature\[(.*)\]/.exec(name)?.[1] ?? []);
  return Object.assign(
    {
      heating_coil_kW: of('coilHeat', 'main/heatingCoil') / 1000,
      preheat_coil_kW: of('coilHeat', 'main/preheat') / 1000,
      cooling_total_kW: total / 1000,
      cooling_sensible_kW: (total - latent) / 1000,
      cooling_latent_kW: latent / 1000,
      supply_flow_kg_s: of('fanFlow'),
      outdoor_flow_kg_s: of('outdoorFlow'),
      mixed_T_C: of('mixedTemperature'),
      mixed_W: of('mixedHumidityRatio'),
      coil_leaving_T_C: of('fanInletTemperature'),
      supply_T_C: of('supplyTemperature'),
      supply_W: of('supplyHumidityRatio'),
      return_fan_outlet_T_C: of('returnTemperature'),
    },
    ...zones.map((zone) => ({
      [`reheat_${zone}_kW`]: of('coilHeat', `${zone}/reheat`) / 1000,
      [`${zone}_W`]: last(`zones.humidityRatio[${zone}]`),
      [`${zone}_supply_T_C`]: of('dischargeTemperature', zone),
      [`${zone}_flow_kg_s`]: of('supplyFlow', zone),
    })),
  );
}

/** The case gives flows by mass, and a loop takes them by volume at the supply fan's inlet. */
function leakyLoop(system, { inputs, expected }) {
  const density = dryAirDensity(expected.coil_leaving_T_C.value, expected.supply_W.value, PRESSURE);
  const atFullFlow = system.fan_curve.reduce((sum, coefficient) => sum + coefficient);
  const fanOf = ({ rated_m3_s, rated_shaft_W, motor_efficiency }) => ({
    use: 'fan/curve',
    curve: system.fan_curve,
    flow: rated_m3_s,
    power: (atFullFlow * rated_shaft_W) / motor_efficiency,
    motorEfficiency: motor_efficiency,
  });
  const flow = system.supply_fan.rated_m3_s;
  return {
    type: 'vav',
    zones: byZone(system.zones, ({ min_box_flow_kg_s }) => ({
      flow,
      box: { use: 'box/vav', minimumFraction: min_box_flow_kg_s / density / flow, reheat: IDEAL },
    })),
    supplyAirTemperature: system.supply_T_after_fan_C,
    outdoorAir: { flow: system.min_outdoor_kg_s / roomAirDensity(PRESSURE) },
    economizer: { use: 'economizer/dry-bulb' },
    coolingCoil: IDEAL,
    heatingCoil: 'none',
    supplyFan: fanOf(system.supply_fan),
    returnFan: fanOf(system.return_fan),
    duct: {
      use: 'duct/adiabatic',
      upstreamLeakage: inputs.upstream_leak_kg_s / density / flow,
      downstreamLeakage: inputs.downstream_leak_fraction,
    },
  };
}

function leakyResults({ last, names, metric }) {
  const reheats = names.filter((name) => name.includes('/reheat'));
  return {
    fan_flow_kg_s: last('hvac.fanFlow[main]'),
    outdoor_flow_kg_s: last('hvac.outdoorFlow[main]'),
    plenum_T_C: last('zones.temperature[plenum]'),
    plenum_W: last('zones.humidityRatio[plenum]'),
    mixed_T_C: last('hvac.mixedTemperature[main]'),
    coil_leaving_T_C: last('hvac.fanInletTemperature[main]'),
    supply_W: last('hvac.supplyHumidityRatio[main]'),
    supply_fan_W: last('hvac.fanPower[main/supplyFan]'),
    return_fan_W: last('hvac.fanPower[main/returnFan]'),
    cooling_coil_air_side_W: -last('hvac.coilHeat[main/coolingCoil]'),
    reheat_W: reheats.reduce((sum, name) => sum + last(name), 0),
    transport_ratio: metric('hvac.transportEfficiency'),
  };
}

const suite: Suite = async function* (shared) {
  const standard = readCases(shared, 'hvac/std140-airside');
  for (const each of standard.cases) {
    const { inputs } = each;
    const loop = standardLoop(inputs, standard.systems[inputs.system]);
    yield* checksOf(each, standardResults(await runSteady(inputs, inputs.zones, loop)));
  }
  const { system, cases } = readCases(shared, 'hvac/derived-vav-leakage');
  const plenum = {
    gains: { sensible: system.plenum.light_gain_W, conductance: system.plenum.UA_outdoors_W_K },
  };
  for (const each of cases) {
    yield* checksOf(
      each,
      leakyResults(await runSteady(each.inputs, system.zones, leakyLoop(system, each), plenum)),
    );
  }
};

export default suite;
