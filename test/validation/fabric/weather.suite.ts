/** Real EPW files, TARP's design day (Walton 1983), and synthetic years against their TMY3 files. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { wetBulb } from '../../../components/physics/air/psychrometrics.ts';
import { ephemerisAt } from '../../../components/physics/optics/sun.ts';
import { clockOf, daysInMonth } from '../../../src/component/index.ts';
import { average, startEpw, startWeather, total } from '../../components/weather/drive.ts';
import { near, within } from '../check.ts';

const TMY3 = {
  chicago: 'USA_IL_Chicago-OHare.Intl.AP.725300_TMY3.epw',
  denver: 'USA_CO_Denver.Intl.AP.725650_TMY3.epw',
  miami: 'USA_FL_Miami.Intl.AP.722020_TMY3.epw',
  'san-francisco': 'USA_CA_San.Francisco.Intl.AP.724940_TMY3.epw',
};

/** Mean dry bulb (°C) and global horizontal irradiation (kWh/m²), summed from the files' columns. */
const FILES: [string, number, number?][] = [
  [TMY3.denver, 10.875, 1670.2],
  [TMY3.chicago, 9.988, 1406.6],
  [TMY3.miami, 24.507, 1753.1],
  [TMY3['san-francisco'], 13.794, 1716.4],
  ['CHL_Santiago.855740_TMYx.epw', 15.048, 1910.6],
  ['odd/clallam-2012-leap-year.epw', 9.986],
  ['odd/golden-2013-measured.epw', 10.516],
  ['odd/guilford-2006-30min.epw', 14.255],
  ['odd/mannheim-latin1.epw', 12.379],
  ['odd/denver-drycold-32-fields.epw', 9.706],
  ['odd/pvgis-45N-8E.epw', 13.564],
];

const openFile = (shared, name) => startEpw(readFileSync(join(shared, 'data/weather', name)));
const playYear = (weather) => weather.play({ days: 337 + daysInMonth(weather.traits.year, 2) });
const annual = ({ steps }, valueOf) => total(steps.map(valueOf));
const positive = (value) => Math.max(value, 0);

async function* realFiles(shared) {
  for (const [file, temperature, irradiation] of FILES) {
    const year = playYear(await openFile(shared, file));
    const name = basename(file).slice(0, 24);
    const global = year.metrics['weather.globalHorizontal'].value;
    const mean = year.metrics['weather.temperature.mean'].value;
    yield near(`${name}: mean dry bulb`, mean, temperature, { absolute: 5e-4, unit: 'degC' });
    if (!irradiation) continue;
    const unit = 'kWh/m2';
    const parts = annual(year, (s) => s.directNormal * s.sunUp + s.diffuseHorizontal) / 1000;
    yield near(`${name}: global horizontal`, global, irradiation, { absolute: 0.05, unit });
    yield near(`${name}: beam and diffuse`, parts, irradiation, { relative: 0.005, unit });
  }
}

async function* designDay(shared) {
  const path = join(shared, 'cases/envelope/design_day_columbia.json');
  const { inputs, checks } = JSON.parse(readFileSync(path, 'utf8'));
  const weather = await startWeather('weather/design-day', {
    // The case takes the declination of 12:00 UT, and Stepwell that of local noon. The same
    // latitude and solar time in the zone of Greenwich gives both the same sun.
    site: {
      latitude: inputs.latitude_deg,
      longitude: 15 * inputs.hours_behind_utc - inputs.longitude_deg_west,
      timeZone: 0,
    },
    date: '02-21',
    temperature: inputs.t_max_C,
    dailyRange: inputs.t_max_C - inputs.t_min_C,
    rangeProfile: inputs.range_fraction,
    wetBulb: inputs.wet_bulb_at_max_C,
    pressure: inputs.pressure_Pa,
    sun: { clearness: 1 },
  });
  const { steps } = weather.play({ year: 1958, month: 2, day: 21, step: 1 });
  // TARP gives the air at the whole hours of its profile, and the sun half an hour earlier.
  const air = steps.filter((_, second) => second % 3600 === 3599);
  const sun = steps.filter((_, second) => second % 3600 === 1800);
  const ephemeris = (hour) => {
    const { sinDeclination, equationOfTime } = ephemerisAt(clockOf(1958, 2, 21) + hour * 3600);
    return [sinDeclination, equationOfTime / 3600];
  };
  const results = {
    'dry bulb': air.map((s) => s.outdoorTemperature),
    'wet bulb': air.map((s) =>
      wetBulb(s.outdoorTemperature, s.outdoorHumidityRatio, s.barometricPressure),
    ),
    'sky temperature': air.map((s) => s.skyTemperature),
    'direct normal': sun.map((s) => s.directNormal),
    'diffuse horizontal': sun.map((s) => s.diffuseHorizontal),
    'ground reflected': sun.map((s) => inputs.ground_reflectance * s.globalHorizontal),
    'sine of declination': ephemeris(0),
    'the same at 12 h UT': ephemeris(12),
  };
  for (const [name, values] of Object.entries(results)) {
    const { published, tol_abs, unit } = checks.find((check) => check.name.startsWith(name));
    const error = Math.max(...values.map((value, index) => Math.abs(value - published[index])));
    yield within(`TARP design day: ${name}, largest error`, error, 0, tol_abs, unit);
  }
}

async function* syntheticYears(shared) {
  const measures = {
    'degree days from 18 °C': (year) =>
      annual(year, (s) => Math.abs(s.outdoorTemperature - 18)) / 24,
    'humidity ratio, g/kg': (year) => 1000 * average(year.column('outdoorHumidityRatio')),
    'sky below air, K': (year) =>
      annual(year, (s) => s.outdoorTemperature - s.skyTemperature) / 8760,
    'direct normal, kWh/m2': (year) => annual(year, (s) => s.directNormal) / 1000,
    'south beam, kWh/m2': (year) =>
      annual(year, (s) => s.directNormal * positive(-s.sunNorth)) / 1000,
  };
  for (const [climate, file] of Object.entries(TMY3)) {
    const real = playYear(await openFile(shared, file));
    const synthetic = playYear(await startWeather('weather/synthetic', { climate }));
    for (const [name, measure] of Object.entries(measures)) {
      yield near(`synthetic ${climate}: ${name}`, measure(synthetic), measure(real), {
        relative: 0.05,
      });
    }
  }
}

export default async function* weather(shared) {
  yield* realFiles(shared);
  yield* designDay(shared);
  yield* syntheticYears(shared);
}
