/** Writes small CONTAM projects: by default one zone with a leak and an exhaust fan, for an hour. */
import { scratchFolder } from '../../../scratch-folder.ts';
import { runRows } from './rows.ts';

const SECTIONS = [
  'species',
  'levels',
  'days',
  'weeks',
  'windProfiles',
  'reactions',
  'filterElements',
  'filters',
  'sourceElements',
  'elements',
  'ductElements',
  'superElements',
  'controls',
  'handlers',
  'zones',
  'zoneValues',
  'paths',
  'junctions',
  'junctionValues',
  'ducts',
  'sources',
  'occupancies',
  'people',
  'notes',
];

/** How many numbers follow the count of a section in version 3.5. */
const SPARE = {
  filters: 1,
  superElements: 1,
  controls: 2,
  zones: 1,
  paths: 1,
  junctions: 1,
  ducts: 1,
  sources: 1,
  people: 1,
  notes: 1,
};

/** Fields that later versions added. */
const since = (version, first, text) => (version >= first ? text : '');

export const zone =
  ({
    flags = 3,
    week = 0,
    control = 0,
    reaction = 0,
    volume = 100,
    height = 0,
    pressure = 0,
  } = {}) =>
  (version) =>
    version >= 3.5
      ? `${flags} ${week} 0 ${control} ${reaction} 1 ${height} ${volume} 293.15 ${pressure} -1 0 2 0 0 0 room 0`
      : `${flags} ${week} ${control} ${reaction} 1 ${height} ${volume} 293.15 ${pressure} room -1 0 2 0 0 0 ${since(version, 3.2, 0)} 0`;

export const path =
  (
    from,
    to,
    element,
    {
      flags = 0,
      filter = 0,
      profile = 0,
      week = 0,
      control = 0,
      height = 1,
      wind = '0 0 -1',
      flow = 0,
      column = 0,
    } = {},
  ) =>
  (version) =>
    `${flags} ${from} ${to} ${element} ${filter} ${profile} 0 ${week} ${since(version, 3.5, 0)} ${control} 1 0 0 ${height} 1 ${wind} ${flow} 0 0 23 1 ${since(version, 3.3, -1)} 0 0 0 0 ${version >= 3.5 ? `1 1 1 Path ${column}` : `${since(version, 3.2, column)} 0`}`;

export const source =
  (element, { week = 0, multiplier = 1, initial = 0 } = {}) =>
  (version) =>
    `1 ${element} ${week} ${since(version, 3.5, 0)} 0 ${multiplier} ${initial} 0 0 0 0 0 0 ${since(version, 3.3, -1)} 0 ${version >= 3.5 ? 'Source' : since(version, 3.2, 0)} 0`;

export const species =
  (name, { outdoor = 0, diameter = 0, nonTrace = 0 } = {}) =>
  (version) =>
    `1 ${nonTrace} 44 ${diameter} 0 0 2e-005 ${outdoor} 1000 ${since(version, 3.2, 0)} 0 0 0 0 0 ${name}\n`;

export const day = (points, shape = 0) => {
  const lines = Object.entries(points).map(([time, value]) => `${time}:00 ${value}`);
  return (_, number) => `${lines.length} ${shape} 1 0 day${number}\n\n${lines.join('\n')}`;
};

export const week =
  (...days) =>
  (_, number) =>
    `1 0 week${number}\n\n${Array.from({ length: 12 }, (_, i) => days[i] ?? days.at(-1)).join(' ')}`;

export const control =
  (type, data = '', first = 0, second = 0) =>
  (_, number) =>
    `${type} ${number} 0 0 ${first} ${second} <none>\nA node\n${data}`;

/** w = 0.01·√Δp, and a fan of 0.1 kg/s. */
export const ELEMENTS = ['23 plr_fcn leak\n\n1 0.01 0.5', '28 fan_cmf fan\nExtracts\n0.1 4'];

function runControl({
  version,
  weather,
  files,
  airflow,
  contaminants,
  dates,
  north = 0,
  tadj = 0,
}) {
  const named = ['wth', 'ctm', 'cvf', 'dvf', 'wpc', 'ewc'].map(
    (kind) => `${files[kind] ?? 'null'} ! ${kind}`,
  );
  return [
    `ContamW ${version} 0`,
    'A small project',
    '! The drawing',
    `58 66 0 0 293.15 2 ${north} 10 0 0.6 0.28`,
    '1 0 56 1 0 0',
    `${weather} 2 0 0 1 ! steady`,
    '293.15 101325 1 270 0 1 2 0 0 1',
    ...named,
    '',
    '0 0 0 0 0',
    '0.01 0.01 00:00:00 1/1 1/1 0 0 0',
    '40 -90 -6 0 283.15 2 0',
    `${airflow} 1 30 1e-5 1e-6 0.75 0 50 0`,
    `0 1 100 1e-6 1 ${tadj}`,
    `${contaminants} 30 1e-4 1e-15 1.25 0`,
    '0 1 100 1e-6 1e-15 1.1 1 0',
    '0 1 100 1e-6 1e-15 1.1 1 0',
    '0 1 100 1e-6 1e-15 1.1 0',
    '0 1 0 0.1 0 0',
    '0 1e-6 1e-13 0',
    '0 0.75 20 1 0 0 0',
    `${dates} 00:05:00 00:05:00 01:00:00`,
    '0 Jan01 00:00:00',
    '1 1 1 1 1',
    '1.2041 9.8055',
    '0 0.01 0 0 1000 1',
    '-999',
  ];
}

export function projectText(changes = {}) {
  const given = {
    version: 3.4,
    weather: '293.15 101325 0 0 0 2',
    files: {},
    airflow: 1,
    contaminants: 2,
    dates: 'Jan01 00:00:00 Jan01 00:00:00 Jan01 01:00:00',
    species: [species('CO2')],
    levels: ['0 3 1 0 0 ground\n5 10 10 1'],
    elements: ELEMENTS,
    zones: [zone()],
    paths: [path(-1, 1, 1), path(1, -1, 2)],
    ...changes,
  };
  const zeros = () => given.species.map(() => 0).join(' ');
  const all = {
    zoneValues: given.zones.map(zeros),
    junctionValues: given.junctions?.map(zeros),
    ...given,
  };
  const sections = SECTIONS.flatMap((name) => {
    const records = (all[name] ?? []).map(
      (it, i) => `${i + 1} ${typeof it === 'function' ? it(given.version, i + 1) : it}`,
    );
    const count = records.length * (name.endsWith('Values') ? given.species.length : 1);
    return [
      `${count}${since(given.version, 3.5, ' 0'.repeat(SPARE[name] ?? 0))} ! ${name}`,
      ...records,
      '-999',
    ];
  });
  const simulated = [given.species.length, given.species.map((_, i) => i + 1).join(' ')];
  return [...runControl(given), ...simulated, ...sections, '* end project file.', ''].join('\n');
}

/** Runs a project, beside some other files. */
export function runProject(changes, options = {}, files = {}) {
  const at = scratchFolder({ 'test.prj': projectText(changes), ...files });
  return runRows(at('test.prj'), {
    ...options,
    ...(options.weather && { weather: at(options.weather) }),
  });
}

/** Two days, of the types 8 and 3, that warm from 270 K to 294 K and cool again. */
export const WTH = `WeatherFile ContamW 2.0
Two days
1/1\t!first
1/2\t!last
!Date\tDofW\tDtype\tDST\tTgrnd
1/1\t2\t8\t0\t280
1/2\t3\t3\t1\t280
1/1\t00:00:00\t270\t100000\t2\t350\t3\t0\t0\t0\t0\t0
1/1\t12:00:00\t282\t100000\t4\t30\t3\t1800\t720\t250\t0\t0
1/1\t24:00:00\t294\t100000\t4\t30\t3\t0\t0\t250\t0\t0
1/2\t24:00:00\t270\t100000\t4\t30\t3\t0\t0\t250\t0\t0
`;

export const CVF = `ContinuousValuesFile ContamW 2.1
A fan
1/1\t1/2
2
other
speed
1/1\t0:00:00\t9\t0
1/1\t1:00:00\t9\t1.2
1/2\t24:00:00\t9\t1.2
`;

export const DVF = `DiscreteValuesFile ContamW 2.1

1/1
1/2
2
other\t9
speed\t0.5
1/1\t00:10:00\t2\t2
1/1\t00:20:00\t1\t7
`;
