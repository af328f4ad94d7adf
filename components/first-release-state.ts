/**
 * The first release saved each component's numbers end to end, without names. This is their order
 * there, under the names that they were then given. It is history, so do not edit it: code that
 * drops or renames one of these arrays says so with `former`.
 */
import type { UnnamedOrder } from '../src/component/index.ts';

/** The parameters that decided the order, as a scenario has them. */
interface Given {
  readonly loops?: Readonly<Record<string, { type?: string; zones?: object; equipment?: object }>>;
  readonly generators?: object;
  readonly signals?: object;
}

/** The beginnings of the names of all parts of a kind, by number or else in the order of `given`. */
type Parts = (kind: string, given?: object) => string[];
type Order = (parts: Parts, given: Given) => UnnamedOrder;

const words = (text: string, prefix = ''): string[] => text.split(' ').map((it) => prefix + it);
const each = (parts: readonly string[], text: string): string[] =>
  parts.flatMap((part) => words(text, part));
const keysOf = (given: object = {}): string[] =>
  Array.isArray(given) ? given : Object.keys(given);

const hourly = (owner = ''): string[] =>
  words('integrals inHour lowest highest elapsed.inAll elapsed.inHour', `${owner}hourly.`);
const LOADS = [...hourly('loads.'), 'unmet.heating', 'unmet.cooling'];
const CONTROL = 'control.inTransit control.delivered';
const HANDLER =
  'cycleLeft humidistat.steam humidistat.overcooling humidistat.deficit humidistat.excess ' +
  'fanInlet.density fanInlet.humidityRatio';
const LAST_INPUTS = words('lastWaterTemperature lastTemperature lastHumidityRatio');
const CYCLING = 'cycling.secondsOff cycling.startOwed';
const SAMPLES = 'numbers counts.taken counts.passed times';

const hygrothermalWall = (wall: string): UnnamedOrder => [
  words('temperature wetness', `${wall}nodes.`),
  words('latentHeat water', `${wall}accounts.`),
  ...each(
    [`${wall}side[0].last.`, `${wall}side[1].last.`],
    'conducted air outdoorTemperature surplus',
  ),
  `${wall}lastSeconds`,
  words('temperature wetness', `${wall}earlier.`),
  words('heat vapour rain', `${wall}lastFluxes.`),
  words('heat vapour rain', `${wall}earlierFluxes.`),
];

const envelope: Order = (parts) => [
  'faces',
  ...[...parts('porous'), ...parts('melting')].flatMap(hygrothermalWall),
  ...words('covers air radiant panes nodes histories historySeconds middles ends'),
  ...each(parts('wall'), 'now before lags last slopes'),
  ...words('lastSeconds lagHeats'),
  ...parts('profile').flatMap((it) => each([`${it}states.`, `${it}layers.`], SAMPLES)),
  words('rain runOff gained peak dampTime', 'moisture.'),
  ...words('incidentSun transmittedSun'),
];

function airLoop(name: string, type: string | undefined, zones: readonly string[]): string[] {
  const handler = (label: string): string[] => words(HANDLER, `handler[${label}].`);
  const control = (zone: string): string[] => words(CONTROL, `zone[${zone}].`);
  if (type === 'ventilator') return handler(name);
  if (type === 'baseboard') return zones.flatMap(control);
  // A zone had either a box or an air handler of its own.
  const own = (zone: string): string[] => [
    `box[${zone}].lastStroke`,
    ...handler(`${name}/${zone}`),
  ];
  return [...zones.flatMap((zone) => [...control(zone), ...own(zone)]), ...handler(name)];
}

const airLoops: Order = (_, { loops = {} }) => [
  ...new Set(
    Object.entries(loops).flatMap(([name, it]) => airLoop(name, it.type, keysOf(it.zones))),
  ),
  ...LAST_INPUTS,
  'metered',
  ...hourly('design.'),
  'design.record',
  ...LOADS,
  ...words('spent delivered', 'transport.'),
];

const airLoopPart: Order = (parts) => [
  ...each(parts('zone'), CONTROL),
  ...each(parts('box'), 'lastStroke'),
  ...LAST_INPUTS,
  ...words('lastDensity lastHumidity returnTemperature returnHumidityRatio metered'),
  ...LOADS,
];

const plant: Order = (parts, { loops = {}, generators }) => [
  ...each(parts('loop', loops), 'water.temperature water.loadRatio'),
  ...Object.entries(loops).flatMap(([name, loop]) =>
    each(parts(`loop[${name}].unit`, loop?.equipment), `${CYCLING} tank.charge tank.wasFilled`),
  ),
  ...each(parts('generator', generators), CYCLING),
  'metered',
  ...parts('loop', loops).flatMap((loop) =>
    words('heating cooling unmet peakHeating peakCooling peakFlow', `${loop}totals.`),
  ),
  ...words('output fuel time peak', 'equipment.'),
];

const weather: Order = () => words('elapsed degreeSeconds irradiation wasSizedOn');

const ORDERS: Readonly<Record<string, Order>> = {
  'airflow/network': () => words('pressure mass drops'),
  'airflow/scheduled': (parts) => each(parts('control'), 'last.flow last.zone last.source gain'),
  'comfort/fanger': () => words('occupied cold warm operative vote dissatisfied'),
  'contaminants/multizone': (parts) => [
    'concentration',
    ...each(parts('source'), 'age strength lastLevel load'),
    'ages',
    ...each(['zones.', 'people.'], 'seconds integrals peaks secondsAbove'),
    ...words('integral seconds', 'airChanges.'),
  ],
  'control/contam': (parts, { signals }) => [
    ...words('temperatures values'),
    ...each(parts('signal', signals), 'lastError lastInput ring elapsed total start target age'),
  ],
  'control/pi': () => ['integral'],
  'daylight/split-flux': () => [
    ...words('months.seconds months.scheduled months.saved zones.scheduled zones.saved'),
    ...words('points.exposure points.lit points.glaring daytime'),
  ],
  'economics/tariffs': (parts) => [
    ...each(
      parts('tariff'),
      'bought exported peak inSeason window.energy window.seconds windowInPeriod',
    ),
    'consumed',
  ],
  'envelope/dufort-frankel': envelope,
  'envelope/finite-volume': envelope,
  'envelope/hygrothermal': envelope,
  'envelope/transfer-functions': envelope,
  equations: () => ['states'],
  'gains/scheduled': () => ['metered'],
  'hvac/air-loops': airLoops,
  'hvac/box': airLoopPart,
  'hvac/cooling-coil': airLoopPart,
  'hvac/duct': airLoopPart,
  'hvac/economizer': airLoopPart,
  'hvac/fan': airLoopPart,
  'hvac/heating-coil': airLoopPart,
  'hvac/ideal': () => LOADS,
  'hvac/plenum': airLoopPart,
  'loads/attribution': (parts) => ['heating', 'cooling'].flatMap((it) => each(parts('zone'), it)),
  'moisture/basement': () => ['entered'],
  'moisture/condensation': (parts) => [
    ...each(parts('pane'), 'water.glass water.sill'),
    ...words('condensed wetTime anyWetTime'),
  ],
  'moisture/penetration-depth': (parts) => each(parts('lining'), 'water.thin water.deep'),
  'moisture/time-constant': () => ['water'],
  'plant/ideal': plant,
  'plant/loops': plant,
  'plant/photovoltaics': () => ['metered'],
  replay: () => [],
  'weather/design-day': weather,
  'weather/epw': weather,
  'weather/synthetic': weather,
  'weather/wth': weather,
  'zones/well-mixed': () => ['temperature', 'humidityRatio', ...hourly()],
};

function partsAmong(names: readonly string[]): Parts {
  return (kind, given) => {
    const start = kind.length + 1;
    const labels = names
      .filter((name) => name.startsWith(`${kind}[`))
      .map((name) => name.slice(start, name.indexOf('].', start)));
    const keys = keysOf(given);
    const place = (label: string): number => (given ? keys.indexOf(label) : Number(label));
    return [...new Set(labels)].sort((a, b) => place(a) - place(b)).map((it) => `${kind}[${it}].`);
  };
}

/** An implementation's `unnamedOrder`. */
export function firstReleaseOrder(
  name: string,
  names: readonly string[],
  given: unknown,
): UnnamedOrder {
  return ORDERS[name]?.(partsAmong(names), given as Given) ?? [];
}
