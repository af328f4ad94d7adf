/** AIRNET's and Walton's published cases, through `airflow/network` and the AIRNET importer. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { airnet } from '../../../components/importers/airnet/importer.ts';
import { DRY_AIR_GAS_CONSTANT } from '../../../components/physics/air/psychrometrics.ts';
import { solve } from '../../components/airflow/solve.ts';
import { near, within } from '../check.ts';

const AIRNET_TOLERANCE = { relative: 1e-4, absolute: 1e-6 };
const AIRNET_AIR = { gravity: 9.8, pressureReference: 'barometric' };
const DEGREES = 180 / Math.PI;

const readCase = (shared: string, name: string) =>
  JSON.parse(readFileSync(join(shared, 'cases', name), 'utf8'));

/** An element's lines in AIRNET's own format. */
function elementText(it): string {
  const leak = [it.init, it.lam, it.turb, it.expt];
  const lines = {
    plr: () => [leak],
    dwc: () => [
      [it.len, it.dh, it.area, it.rgh],
      [it.tdlc, it.lflc, it.ldlc, it.init],
    ],
    dor: () => [leak, [it.dtmin, it.ht, it.wd, it.cd]],
    qfr: () => [[it.a, it.b]],
    cfr: () => [[it.flow]],
    fan: () => [
      leak,
      [it.rdens, it.sop, it.fdf, it.ltt, it.ranges.length, it.ranges[0].w_min],
      ...it.ranges.map(({ coef, w_max }) => [...coef, w_max]),
    ],
  }[it.type]();
  return `element ${it.name} ${it.type} ${lines.map((line) => line.join(' ')).join('\n')}`;
}

async function importBytes(bytes: Uint8Array) {
  const { scenario } = await airnet.convert({ path: 'case', name: 'case', bytes, refer: String });
  const parameters = { ...scenario.components.airflow };
  delete parameters.use;
  return parameters;
}

async function parametersOf({ nodes, elements, links, wind_profiles = {} }, set) {
  const text = [
    'A published case',
    ...nodes.map(({ name, type, height, temp, pressure = 0 }) =>
      ['node', name, type, height, temp, set.node_pressure?.[name] ?? pressure].join(' '),
    ),
    ...elements.map(elementText),
    ...links.map(({ name, from, h_from, to, h_to, element }) =>
      ['link', name, from, h_from, to, h_to, set.link_element?.[name] ?? element, 'null'].join(' '),
    ),
  ].join('\n');
  const parameters = await importBytes(Buffer.from(text));
  for (const { name, wind, wpmod } of links.filter((link) => link.wind)) {
    parameters.paths[name].wind = { profile: wind, modifier: wpmod };
  }
  const profiles = Object.entries<number[]>(wind_profiles).map(([name, values]) => [
    name,
    { points: values.map((value, i) => [22.5 * i, value]) },
  ]);
  return { ...parameters, windProfiles: Object.fromEntries(profiles) };
}

const QUANTITIES = {
  pressure: (result, of) => result.pressure[of],
  flow: (result, of) => result.flow[of],
  dp: (result, of) => result.pressureDrop[of],
  flow_forward: (result, of) => result.pathFlow[of],
  flow_reverse: (result, of) => -result.pathFlow[`${of}/reverse`],
  flow_sum: (result, of) => of.reduce((sum, link) => sum + result.flow[link], 0),
};

/** A case's runs make two lines: the worst miss over its tolerance, and the iterations to spare. */
async function* networkChecks({ id, network, runs }) {
  const misses: number[] = [];
  const spare: number[] = [];
  // A run with `stack_passes` is an unfinished pass of AIRNET, not a solution.
  for (const { set = {}, expect, iterations } of runs.filter((run) => !run.stack_passes)) {
    const parameters = await parametersOf(network, set);
    const given = { ...network.weather, ...set.weather };
    const weather = {
      outdoorTemperature: given.ambient_C,
      barometricPressure: given.barometric_Pa,
      windSpeed: given.wind_speed,
      windDirection: given.wind_dir_deg,
    };
    const result = await solve(parameters, weather);
    for (const { quantity, of, value, rel_tol = 0, abs_tol = 0 } of expect) {
      const allowed = abs_tol + rel_tol * Math.abs(value);
      misses.push(Math.abs(QUANTITIES[quantity](result, of) - value) / allowed);
    }
    if (!iterations) continue;
    const counted = await solve({ ...parameters, tolerance: AIRNET_TOLERANCE }, weather);
    spare.push(iterations.published_accelerated - counted.iterations);
  }
  yield within(
    `${id}: worst of ${misses.length} misses, over its tolerance`,
    Math.max(...misses),
    0,
    1,
  );
  if (spare.length === 0) return;
  yield within(`${id}: fewest iterations to spare`, Math.min(...spare), 0, Infinity);
}

async function* elementChecks({ dp, rel_tol, items }) {
  const [leak, orifice, onePoint, twoPoints, mass, volume] = items.map(({ inputs }) => inputs);
  const ofArea = ({ area, cd, expt }) => ({ area, dischargeCoefficient: cd, exponent: expt });
  const elements = [
    { type: 'leakageArea', ...ofArea(leak), referencePressure: leak.reference_dp },
    { type: 'orifice', ...ofArea(orifice) },
    {
      type: 'testPoints',
      points: [{ pressure: onePoint.dp, flow: onePoint.flow }],
      exponent: onePoint.expt,
    },
    {
      type: 'testPoints',
      points: twoPoints.dp.map((pressure, i) => ({ pressure, flow: twoPoints.flow[i] })),
    },
    { type: 'powerLaw', basis: 'mass', coefficient: mass.coef, exponent: mass.expt },
    { type: 'powerLaw', basis: 'volume', coefficient: volume.coef, exponent: volume.expt },
  ];
  for (const [i, { name, flow }] of items.entries()) {
    const result = await solve({
      nodes: Object.fromEntries(dp.map((pressure) => [pressure, { pressure, temperature: 20 }])),
      paths: Object.fromEntries(
        dp.map((from) => [from, { from, to: 'outdoors', element: elements[i] }]),
      ),
    });
    const miss = Math.max(
      ...dp.map((pressure, k) => Math.abs(result.flow[pressure] / flow[k] - 1)),
    );
    yield within(`CONTAM's ${name}: worst relative miss`, miss, 0, rel_tol);
  }
}

async function doorwayCheck({ rows, rel_tol }) {
  const misses: number[] = [];
  for (const { height, dT, flow } of rows) {
    const half = { type: 'orifice', area: height / 2, dischargeCoefficient: 0.78 };
    const at = (share) => ({ from: 'cool', to: 'warm', height: share * height, element: half });
    const nodes = {
      cool: { temperature: 20 - dT / 2, pressure: 0 },
      warm: { temperature: 20 + dT / 2 },
    };
    const paths = { low: at(5 / 18), high: at(13 / 18) };
    const result = await solve({ ...AIRNET_AIR, nodes, paths }, { barometricPressure: 100_000 });
    misses.push(Math.abs(result.flow.low / flow - 1));
  }
  return within(
    "Walton's doorway of two orifices: worst relative miss",
    Math.max(...misses),
    0,
    rel_tol,
  );
}

/** Pressures and flows against a list of each. */
function* listChecks(name: string, result, expected, tolerances) {
  for (const [port, unit] of [
    ['pressure', 'Pa'],
    ['flow', 'kg/s'],
  ]) {
    const { absolute = 0, relative } = tolerances[port];
    const misses = Object.values<number>(result[port]).map(
      (value, i) =>
        Math.abs(value - expected[port][i]) / (absolute + relative * Math.abs(expected[port][i])),
    );
    yield within(`${name}: worst miss in ${unit}, over its tolerance`, Math.max(...misses), 0, 1);
  }
}

async function* nineRoomChecks({ inputs, computed }) {
  const room = { height: inputs.rooms.height, temperature: inputs.rooms.temp_C };
  const paths = inputs.openings.map((it) => ({
    from: it.other || 'outdoors',
    to: it.room,
    height: it.height,
    // Walton's law has no laminar branch.
    element: {
      type: 'powerLaw',
      coefficient: Math.SQRT2 * it.cd * it.area,
      exponent: it.expt,
      laminar: 1,
      start: 1e-5,
    },
    ...(it.other === 0 && {
      wind: { azimuth: it.azimuth, modifier: (it.wall_top / 10) ** (2 * 0.143) },
    }),
  }));
  const rooms = Array.from({ length: inputs.rooms.count }, (_, i) => [i + 1, room]);
  const result = await solve(
    // One flow is a two-thousandth of those beside it, and must be resolved too.
    {
      ...AIRNET_AIR,
      nodes: Object.fromEntries(rooms),
      paths: { ...paths },
      tolerance: { relative: 1e-8 },
    },
    {
      outdoorTemperature: inputs.ambient_C,
      // That flow also feels the fifth figure of the density, so the air is made as dense as Walton's.
      barometricPressure: inputs.barometric_Pa * 0.0034838 * DRY_AIR_GAS_CONSTANT,
      windSpeed: inputs.wind_speed_10m,
      windDirection: inputs.wind_dir_deg,
    },
  );
  const expected = { pressure: computed.room_pressure, flow: computed.opening_flow };
  const tolerance = { relative: computed.rel_tol };
  yield* listChecks("Walton's nine rooms", result, expected, {
    pressure: tolerance,
    flow: tolerance,
  });
}

async function* threeZoneChecks({ inputs, checks }) {
  const { alpha, beta } = inputs.terrain;
  const windOn = ({ outward_normal: [east, north, up], wind_height_m }) => ({
    azimuth: Math.atan2(east, north) * DEGREES,
    tilt: Math.acos(up) * DEGREES,
    modifier: (beta * (wind_height_m / 10) ** alpha) ** 2,
  });
  const paths = inputs.openings.map((it) => ({
    from: it.other,
    to: it.zone,
    height: it.height_m,
    element: { type: 'orifice', area: it.area_m2, exponent: it.exponent },
    ...(it.outward_normal && { wind: windOn(it) }),
  }));
  const height = inputs.zone_pressure_reference_height_m;
  const nodes = Object.entries(inputs.zone_C).map(([name, temperature]) => [
    name,
    { height, temperature },
  ]);
  const result = await solve(
    { ...AIRNET_AIR, nodes: Object.fromEntries(nodes), paths: { ...paths } },
    {
      outdoorTemperature: inputs.outdoor_C,
      barometricPressure: inputs.pressure_Pa,
      windSpeed: inputs.wind_speed_m_s,
      windDirection: inputs.wind_from_deg,
    },
  );
  const [pressure, flow] = ['zone pressure', 'mass flow'].map((name) =>
    checks.find((it) => it.name === name),
  );
  yield* listChecks(
    "TARP's three zones",
    result,
    { pressure: pressure.published, flow: flow.published.map((perHour) => perHour / 3600) },
    {
      pressure: { absolute: pressure.tol_abs, relative: pressure.tol_rel },
      flow: { absolute: flow.tol_abs / 3600, relative: flow.tol_rel },
    },
  );
}

/** AIRNET's own files that hold a case as it was published. */
async function* fileChecks(shared: string) {
  const solveFile = async (name: string) =>
    solve(await importBytes(readFileSync(join(shared, 'data/contam/airnet', `AFDATA.${name}`))));
  for (const name of ['CF1', 'DR1', 'DW1', 'FN1', 'FN2', 'FN3', 'PL1', 'PL3', 'QF1']) {
    const [run] = readCase(shared, `airflow/airnet-${name.toLowerCase()}.json`).runs;
    const [{ quantity, of, value, rel_tol, abs_tol }] = run.expect;
    const result = QUANTITIES[quantity](await solveFile(name), of);
    yield near(`AFDATA.${name}: ${quantity} of ${of}`, result, value, {
      relative: rel_tol,
      absolute: abs_tol,
    });
  }
  const { flow } = await solveFile('CP1');
  yield near('AFDATA.CP1: flow of link-1', flow['link-1'], 2.025, { absolute: 5e-4 });
}

export default async function* (shared: string) {
  for (const file of readdirSync(join(shared, 'cases/airflow')).filter((it) =>
    /^airnet-/.test(it),
  )) {
    yield* networkChecks(readCase(shared, `airflow/${file}`));
  }
  yield* fileChecks(shared);
  yield* elementChecks(readCase(shared, 'airflow/contam-one-way-elements.json'));
  yield await doorwayCheck(readCase(shared, 'airflow/walton83-doorway.json'));
  yield* nineRoomChecks(readCase(shared, 'airflow/walton83-nine-rooms.json'));
  yield* threeZoneChecks(readCase(shared, 'envelope/airflow_three_zone.json'));
}
