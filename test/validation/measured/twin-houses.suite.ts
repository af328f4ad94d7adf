/** The measured twin houses of IEA Annex 58, from 21 August to 30 September 2013. */
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runRows } from '../../components/importers/contam/rows.ts';
import { within } from '../check.ts';

/** By zone: the heading of its air, and its name in that of its heater. */
const ROOMS = {
  living: ['living 1.25 m', 'living'],
  corridor: ['corridor'],
  bath: ['bath', 'bath'],
  southBedroom: ['south bedroom', 'south bedroom'],
  kitchen: ['kitchen', 'kitchen'],
  lobby: ['lobby', 'lobby'],
  northBedroom: ['north bedroom', 'north bedroom'],
};
const HEATED = Object.keys(ROOMS).filter((zone) => ROOMS[zone][1]);
/** Rooms with open doors share their heat. */
const GROUPS = {
  'open rooms': ['living', 'bath', 'southBedroom'],
  kitchen: ['kitchen'],
  lobby: ['lobby'],
  northBedroom: ['northBedroom'],
};

/** In hours from the start. Outside the pulses and the free float, thermostats held the rooms. */
const hoursOf = (firstDay, days) => Array.from({ length: 24 * days }, (_, i) => 24 * firstDay + i);
const AT_30 = hoursOf(2, 7);
const FREE_FLOAT = hoursOf(30, 11);
const UNCONTROLLED = [...hoursOf(9, 15), ...FREE_FLOAT];
const ROWS_PER_HOUR = 6;

const down = (from, to) => ({ from, to, default: 1 });
const SHUTTERS = {
  N2: 1,
  O5: { default: 0, seasons: { first: down('08-21', '08-22'), second: down('09-14', '09-19') } },
};

/** The aims: K, and % of the measured heat at 30 °C. */
const [RMS_AIM, HEAT_AIM] = [1, 10];
/** What is known to miss its aim or to lie at it, and how far it may go. docs/validation.md has the causes. */
const SHORTFALLS = {
  'N2 corridor: hourly RMS error': 1.1,
  'N2 kitchen: hourly RMS error': 1.7,
  'O5 kitchen: hourly RMS error': 1.6,
  'N2 kitchen: heat lacking at 30 °C': 20,
  'N2 lobby: heat lacking at 30 °C': 15,
  'N2 northBedroom: heat lacking at 30 °C': 20,
  'O5 kitchen: heat lacking at 30 °C': 20,
  'O5 lobby: heat lacking at 30 °C': 15,
  'N2 kitchen: heat lacking in the float': 15,
};

function check(name, detail, result, aim, unit) {
  const isShortfall = Math.abs(result) > aim && name in SHORTFALLS;
  const most = isShortfall ? SHORTFALLS[name] : aim;
  return {
    ...within(`${name} (${detail})`, result, unit === 'K' ? 0 : -most, most, unit),
    isShortfall,
  };
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;

/** Columns by their headings without the unit. The first row ends as the run starts. */
function readMeasurements(file) {
  const [headings, , ...rows] = readFileSync(file, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const column = (name) => {
    const index = headings.indexOf(name);
    return rows.map((row) => (index === 0 ? row[0] : Number(row[index])));
  };
  return {
    time: column('time'),
    column,
    air: (zone) => column(`${ROOMS[zone][0]} (degC)`),
    heater: (zone) => column(`heater ${ROOMS[zone][1]} (W)`),
  };
}

/** What the scenario replays. A set point that no room reaches lets it float. */
function boundariesOf({ time, column, air, heater }, floatingHours) {
  const floating = new Set(floatingHours);
  const held = (zone, idle) =>
    air(zone).map((it, row) => (floating.has(Math.floor(row / ROWS_PER_HOUR)) ? idle : it));
  const west = column('attic west (degC)');
  const attic = column('attic east (degC)').map((east, row) => (east + west[row]) / 2);
  const setPoints = (port, idle) => [
    [`${port}[attic] (degC)`, attic],
    [`${port}[cellar] (degC)`, column('cellar (degC)')],
    ...HEATED.map((zone) => [`${port}[${zone}] (degC)`, held(zone, idle)]),
  ];
  const columns = [
    ['time', time],
    ['supplyAir (degC)', column('supply air (degC)')],
    ['kitchenDuct (W)', column('duct in kitchen (W)')],
    ...HEATED.map((zone) => [`heater[${zone}] (W)`, heater(zone)]),
    ...setPoints('heatingSetPoint', 0),
    ...setPoints('coolingSetPoint', 60),
  ];
  const rows = time.map((_, row) => columns.map(([, values]) => values[row]));
  return [columns.map(([heading]) => heading), ...rows].join('\n');
}

const hourly = (values) => (hour) =>
  mean(values.slice(hour * ROWS_PER_HOUR, (hour + 1) * ROWS_PER_HOUR));

async function simulate(house, measured, floatingHours, folder) {
  writeFileSync(join(folder, 'measured.csv'), boundariesOf(measured, floatingHours));
  const set = { 'parameters.shutters': SHUTTERS[house] };
  return (await runRows(join(folder, 'twin-house.yaml'), { set })).column;
}

/** What the rooms need beyond their measured heat, to stay at their measured temperatures. */
function* lackingHeat(house, measured, column, when, hours) {
  for (const [name, zones] of Object.entries(GROUPS)) {
    const total = (over, of) => sum(zones.map((zone) => mean(over.map(of(zone)))));
    const lacking = total(hours, (zone) => {
      const [heating, cooling] = [column(`hvac.heating[${zone}]`), column(`hvac.cooling[${zone}]`)];
      return (hour) => heating[hour] - cooling[hour];
    });
    const share = (100 * lacking) / total(AT_30, (zone) => hourly(measured.heater(zone)));
    yield check(
      `${house} ${name}: heat lacking ${when}`,
      `${lacking.toFixed(0)} W`,
      share,
      HEAT_AIM,
      '%',
    );
  }
}

async function* compare(house, data, folder) {
  const measured = readMeasurements(join(data, `${house.toLowerCase()}.csv`));
  const column = await simulate(house, measured, UNCONTROLLED, folder);
  for (const zone of Object.keys(ROOMS)) {
    const [result, reference] = [column(`zones.temperature[${zone}]`), hourly(measured.air(zone))];
    const errors = UNCONTROLLED.map((hour) => result[hour] - reference(hour));
    const rms = Math.sqrt(mean(errors.map((error) => error ** 2)));
    yield check(
      `${house} ${zone}: hourly RMS error`,
      `mean ${mean(errors).toFixed(2)} K`,
      rms,
      RMS_AIM,
      'K',
    );
  }
  yield* lackingHeat(house, measured, column, 'at 30 °C', AT_30);
  if (house !== 'N2') return;
  // Held throughout, the house with the larger errors shows what heat they stand for.
  const held = await simulate(house, measured, [], folder);
  yield* lackingHeat(house, measured, held, 'in the float', FREE_FLOAT);
}

export default async function* (shared) {
  const data = join(shared, 'cases/measured/twin-houses');
  const folder = mkdtempSync(join(tmpdir(), 'stepwell-'));
  try {
    copyFileSync(join(data, 'weather.epw'), join(folder, 'weather.epw'));
    copyFileSync(join(import.meta.dirname, 'twin-house.yaml'), join(folder, 'twin-house.yaml'));
    for (const house of Object.keys(SHUTTERS)) yield* compare(house, data, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
