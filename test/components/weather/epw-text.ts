import { saturationPressure } from '../../../components/physics/air/psychrometrics.ts';
import { FIELDS } from '../../../components/weather/epw/fields.ts';
import { clockOf, dateOf } from '../../../src/component/index.ts';

/** A clear-ish day at 40° N on the meridian of the time zone; `hour` ends the row. */
function plainRow(hour, dayOfYear) {
  const declination = -0.409 * Math.cos((2 * Math.PI * (dayOfYear + 10)) / 365);
  const sunUp =
    0.643 * Math.sin(declination) +
    0.766 * Math.cos(declination) * Math.cos((Math.PI * (hour - 12.5)) / 12);
  const height =
    Math.max(Math.sin((Math.PI * (hour - 7.5)) / 10), 0) * (hour > 7 && hour < 18 ? 1 : 0);
  return {
    dryBulb: hour,
    dewPoint: -5,
    pressure: 100_000,
    infrared: 300,
    global: Math.round((800 * Math.max(sunUp, 0) + 100) * height),
    beam: Math.round(800 * height),
    diffuse: Math.round(100 * height),
    windDirection: 180,
    windSpeed: 3,
    totalCover: 4,
    opaqueCover: 2,
    snowDepth: 0,
    rainDepth: 0,
    rainHours: 1,
  };
}

/** The text of an EPW file. `row` gives the fields that differ from a plain day's. */
export function epwText({
  year = 2017,
  month = 1,
  day = 1,
  days = 3,
  perHour = 1,
  weekday = 'Sunday',
  location = '40,-105,-7,1600',
  conditions = '0',
  holidays = 'No,0,0,0',
  row = (() => ({})) as (time) => object,
} = {}) {
  const dates = Array.from({ length: days }, (_, index) =>
    dateOf(clockOf(year, month, day + index)),
  );
  const last = dates[days - 1];
  const lines = [
    `LOCATION,Testville,XX,USA,Test,000000,${location}`,
    `DESIGN CONDITIONS,${conditions}`,
    'TYPICAL/EXTREME PERIODS,0',
    'GROUND TEMPERATURES,0',
    `HOLIDAYS/DAYLIGHT SAVINGS,${holidays}`,
    'COMMENTS 1,"Made up, for tests"',
    'COMMENTS 2,',
    `DATA PERIODS,1,${perHour},Data,${weekday},${month}/${day},${last.month}/${last.day}`,
  ];
  for (let index = 0; index < days * 24 * perHour; index++) {
    const date = dates[Math.floor(index / (24 * perHour))];
    const hour = (Math.floor(index / perHour) % 24) + 1;
    const values = {
      year: date.year,
      ...plainRow(hour, date.dayOfYear - date.day + 1),
      ...row({ ...date, hour, index }),
    };
    const saturation =
      saturationPressure(Math.min(values.dewPoint, values.dryBulb)) /
      saturationPressure(Number(values.dryBulb));
    values.relativeHumidity ??=
      values.dryBulb < 70 && values.dryBulb !== '' ? Math.round(100 * saturation) : 999;
    const fields = [values.year, date.month, date.day, hour, 0, '?9?9', ...Array(29).fill(0)];
    for (const [name, { position }] of Object.entries(FIELDS)) fields[position] = values[name];
    lines.push(fields.join(','));
  }
  return `${lines.join('\n')}\n`;
}
