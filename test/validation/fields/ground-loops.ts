import boreholes from '../../../components/ground/boreholes.ts';
import { resistanceMatrix } from '../../../components/ground/pipes.ts';
import {
  evenRateResponse,
  evenTemperatureResponse,
} from '../../../components/ground/response/borehole-field.ts';
import trenches from '../../../components/ground/trenches.ts';
import { mount } from '../../components/bench-top.ts';
import { drawHeat } from '../../components/ground/drive.ts';
import { near, within } from '../check.ts';
import { formulaOf, readCases, readText, shareIn, unknownForm } from './cases.ts';

const [HOUR, DAY, YEAR] = [3600, 86_400, 365.2425 * 86_400];

function positionsOf({ positions, grid, spacing }) {
  const [across, along = across] = [spacing].flat();
  return (
    positions ??
    Array.from({ length: grid[0] * grid[1] }, (_, i) => [
      across * (i % grid[0]),
      along * Math.floor(i / grid[0]),
    ])
  );
}

const soilOf = ({ conductivity = 2, diffusivity }) => ({
  conductivity,
  heatCapacity: conductivity / diffusivity,
});

async function running(definition, parameters, massFlow, phase = {}) {
  const subject = await mount(definition, undefined, {
    parameters: { loop: 'a', ...parameters },
    phase,
  });
  subject.input('loopFlow')[0] = massFlow;
  return subject;
}

function* gFunctions(name, given) {
  const field = { ...given, positions: positionsOf(given) };
  const steady = given.length ** 2 / (9 * given.diffusivity);
  for (const [column, title] of given.columns.entries()) {
    if (column === 0) continue;
    const words = title.includes('heat rate') ? 'heat rate' : 'temperature';
    const g = (words === 'heat rate' ? evenRateResponse : evenTemperatureResponse)(field);
    const errors = given.rows.map((row) =>
      Math.abs(g(steady * Math.exp(row[0])) / row[column] - 1),
    );
    yield within(
      `${name}: largest error of g, one ${words}`,
      100 * Math.max(...errors),
      0,
      100 * shareIn(given.tolerance, words),
      '%',
    );
  }
}

async function* years(name, given) {
  const { length, buriedDepth, radius, groundTemperature } = given;
  const positions = positionsOf(given);
  const field = await running(
    boreholes,
    {
      ...{ positions, length, buriedDepth, radius, groundTemperature, soil: soilOf(given) },
      uniform: /one (wall )?temperature/.test(given.kind) ? 'temperature' : 'heatRate',
      resistance: given.boreholeResistance,
      pipe: { outerRadius: radius / 5, wall: radius / 25 },
      fluidCapacity: 0,
      grout: { heatCapacity: 0 },
    },
    positions.length,
  );
  const rateAt = formulaOf(given.heatIntoGroundPerMetre);
  const expected = given.meanFluidTemperatureMinMeanMaxByYear;
  const fluid = field.output('fluidTemperature');
  for (let year = 1; year <= Math.max(...Object.keys(expected).map(Number)); year++) {
    const hours = Array.from({ length: 8760 }, (_, i) => {
      drawHeat(field, -rateAt(8760 * (year - 1) + i + 1) * length * positions.length, HOUR);
      return fluid[0];
    });
    const found = [Math.min(...hours), hours.reduce((a, b) => a + b) / 8760, Math.max(...hours)];
    for (const [i, value] of (expected[year] ?? []).entries()) {
      const title = `${name}: ${['least', 'mean', 'greatest'][i]} fluid in year ${year}`;
      yield near(title, found[i], value, { absolute: given.tolerance.K, unit: '°C' });
    }
  }
}

function* resistances(name, given) {
  const matrix = resistanceMatrix({ ...given, pipeResistance: given.fluidToPipeWall });
  const key = Object.keys(given).find((it) => /^R\d\d/.test(it))!;
  for (const [k, label] of key.split('_').entries()) {
    const found = matrix[(Number(label[1]) - 1) * given.pipes.length + Number(label[2]) - 1];
    yield near(`${name}: ${label}`, found, given[key][k], {
      relative: shareIn(given.tolerance),
      unit: 'm K/W',
    });
  }
}

async function* measured(name, given, shared) {
  const { length, buriedDepth, radius, pipeOuterRadius: outerRadius, pipeWall: wall } = given;
  const water = 2 * Math.PI * (outerRadius - wall) ** 2 * 4.186e6;
  const [, multiple] = /holds ([\d.]+) times/.exec(given.note) ?? [];
  const hole = await running(
    boreholes,
    {
      ...{ grid: [1, 1], length, buriedDepth, radius, groundTemperature: given.start },
      soil: { conductivity: given.groundConductivity, heatCapacity: given.groundHeatCapacity },
      grout: { conductivity: given.groutConductivity, heatCapacity: given.groutHeatCapacity },
      pipe: {
        outerRadius,
        wall,
        conductivity: given.pipeConductivity,
        centresApart: given.pipeCentresApart,
      },
      resistance: given.boreholeResistance,
      fluidCapacity: multiple && Number(multiple) * water,
    },
    given.flowKgPerS,
  );
  const rows = readText(shared, given.series)
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  const errors = rows.slice(1).map(([time, inlet, outlet, heat], i) => {
    drawHeat(hole, -heat, time - rows[i][0]);
    return { time, error: Math.abs(hole.output('fluidTemperature')[0] - (inlet + outlet) / 2) };
  });
  for (const [key, allowed] of Object.entries<number>(given.tolerance)) {
    const hours = Number(/\d+/.exec(key) ?? 0);
    const late = errors.filter(({ time }) => time >= hours * HOUR).map(({ error }) => error);
    yield within(`${name}: largest error from ${hours} h on`, Math.max(...late), 0, allowed, 'K');
  }
}

async function* buriedPipes(name, given) {
  const { pipeDepths, pipeOffsets = [], pipeRadius: outerRadius } = given;
  const pipes = pipeDepths.map((depth, i) => [pipeOffsets[i] ?? 0, depth]);
  const parameters = {
    length: 100,
    pipes,
    pipe: { outerRadius, wall: outerRadius / 5 },
    soil: soilOf(given),
    groundTemperature: 0,
  };
  const trench = await running(trenches, parameters, 1);
  const expected = given.meanWallChangeByDay;
  for (let hour = 1; hour <= 24 * Math.max(...Object.keys(expected).map(Number)); hour++) {
    drawHeat(trench, -100 * pipes.length * given.heatIntoGroundPerMetreOfPipe, HOUR);
    if (!(hour / 24 in expected)) continue;
    const found = trench.output('wallTemperature')[0];
    yield near(`${name}: wall on day ${hour / 24}`, found, expected[hour / 24], {
      relative: shareIn(given.tolerance),
      unit: 'K',
    });
  }
}

async function* wave(name, given) {
  const sine = (month) => Math.sin((Math.PI * month) / 6);
  const groundTemperature = Array.from(
    { length: 12 },
    (_, i) => (given.surfaceAmplitude * (sine(i + 1) - sine(i)) * 6) / Math.PI,
  );
  const parameters = { length: 100, pipes: [given.depth], soil: soilOf(given), groundTemperature };
  const trench = await running(trenches, parameters, 0, { startClock: 0 });
  let [along, across] = [0, 0];
  for (let i = 1; i <= 100; i++) {
    trench.advance(YEAR / 100);
    along += (trench.output('wallTemperature')[0] * Math.cos((Math.PI * i) / 50)) / 50;
    across += (trench.output('wallTemperature')[0] * Math.sin((Math.PI * i) / 50)) / 50;
  }
  const relative = shareIn(given.tolerance);
  const lag = ((Math.atan2(across, along) / (2 * Math.PI) + 1) % 1) * (YEAR / DAY);
  yield near(`${name}: amplitude`, Math.hypot(along, across), given.amplitude, {
    relative,
    unit: 'K',
  });
  yield near(`${name}: lag`, lag, given.lagDays, { relative, unit: 'd' });
}

/** By a key that only cases of that form have. */
const FORMS = {
  rows: gFunctions,
  meanFluidTemperatureMinMeanMaxByYear: years,
  fluidToPipeWall: resistances,
  series: measured,
  meanWallChangeByDay: buriedPipes,
  surfaceAmplitude: wave,
};

export async function* groundLoops(shared: string) {
  for (const [name, given] of Object.entries<object>(
    readCases(shared, 'ground-loops.json').cases,
  )) {
    yield* FORMS[Object.keys(FORMS).find((key) => key in given) ?? unknownForm(name)](
      name,
      given,
      shared,
    );
  }
}
