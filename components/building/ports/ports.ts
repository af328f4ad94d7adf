/** The names by which the building domains meet. docs/components.md lists them. */
import {
  gather,
  input,
  output,
  type Junction,
  type Meaning,
  type PortSpec,
} from '../../../src/component/index.ts';

/** Sensible heat into zone air, labelled by zone. */
export const ZONE_HEAT: Junction = {
  name: 'zoneHeat',
  balance: 'heat',
  flowUnit: 'W',
  potentialUnit: 'degC',
};

/** Vapour into zone air, labelled by zone. The potential is the humidity ratio. */
export const ZONE_VAPOUR: Junction = {
  name: 'zoneVapour',
  balance: 'water',
  flowUnit: 'kg/s',
  potentialUnit: 'kg/kg',
};

/** The scalar outputs of every weather component, each for the step as a whole, with their units. */
export const WEATHER_UNITS = {
  outdoorTemperature: 'degC',
  outdoorHumidityRatio: 'kg/kg',
  dewPoint: 'degC',
  barometricPressure: 'Pa',
  /** At the station, 10 m above open country. */
  windSpeed: 'm/s',
  /** Where the wind comes from, clockwise from north. */
  windDirection: 'deg',
  skyTemperature: 'degC',
  /** Total cover, 0 to 1. */
  cloudCover: '1',
  /** Liquid depth on a horizontal surface. */
  rain: 'm/s',
  snowDepth: 'm',
  directNormal: 'W/m2',
  diffuseHorizontal: 'W/m2',
  globalHorizontal: 'W/m2',
  extraterrestrialNormal: 'W/m2',
  /** The unit vector towards the sun. */
  sunEast: '1',
  sunNorth: '1',
  sunUp: '1',
  /** Of the site: north positive, and above sea level. */
  latitude: 'deg',
  elevation: 'm',
} as const;

export type WeatherPort = keyof typeof WEATHER_UNITS;

/** °C. A temperature beyond these is in another unit. */
export const TEMPERATURE_BOUNDS = { min: -100, max: 200 };

const UNSIGNED = { nonNegative: true };

/** What the weather's numbers mean beyond their units. */
export const WEATHER_MEANINGS: Readonly<Partial<Record<WeatherPort, Meaning>>> = {
  outdoorHumidityRatio: UNSIGNED,
  windSpeed: UNSIGNED,
  windDirection: { wrapsAt: 360 },
  cloudCover: UNSIGNED,
  rain: UNSIGNED,
  snowDepth: UNSIGNED,
  directNormal: UNSIGNED,
  diffuseHorizontal: UNSIGNED,
  globalHorizontal: UNSIGNED,
  extraterrestrialNormal: UNSIGNED,
};

/** Inputs for the named weather outputs, to spread into a component's ports. */
export function weatherInputs<Name extends WeatherPort>(
  ...names: readonly Name[]
): Record<Name, PortSpec<Float64Array>> {
  const entries = names.map((name) => [name, input(WEATHER_UNITS[name], WEATHER_MEANINGS[name])]);
  return Object.fromEntries(entries) as Record<Name, PortSpec<Float64Array>>;
}

/** The `from` or `to` of an air path that ends outside. No zone may take this name. */
export const OUTDOORS = 'outdoors';

/**
 * Gathers every one-way flow of dry air. Each element of an output named `pathFlow` is at least
 * zero and has the attributes `from` and `to`.
 */
export function airPaths(): PortSpec<Float64Array> {
  return gather('kg/s', { from: 'pathFlow' });
}

/**
 * A one-way flow of dry air that an HVAC system drives. Each end is a zone, `outdoors`, or any other
 * name: a node of the system, such as an air handler. A node holds no air, so its flows balance and
 * what leaves it is the mixture of what enters.
 */
export interface DuctPath {
  readonly label: string;
  readonly from: string;
  readonly to: string;
  readonly kind:
    'supply' | 'return' | 'recirculation' | 'outdoorAir' | 'relief' | 'exhaust' | 'leak';
  /** The name of the filter that this air passes through. */
  readonly filter?: string;
}

/**
 * The output to name `ductFlow`, with each path's other fields as its attributes. The system gives
 * the zones the heat and water of these flows itself, so they are never repeated as a `pathFlow`.
 */
export function ductFlowOutput(paths: readonly DuctPath[]): PortSpec<Float64Array> {
  return output('kg/s', {
    labels: paths.map(({ label }) => label),
    attributes: paths.map(({ from, to, kind, filter }) => ({
      from,
      to,
      kind,
      ...(filter === undefined ? {} : { filter }),
    })),
    lag: true,
    nonNegative: true,
    description: 'Dry air that fans move',
  });
}

/** Gathers the `ductFlow` of every HVAC system. A room's flows in and out need not balance. */
export function ductFlows(): PortSpec<Float64Array> {
  return gather('kg/s', { from: 'ductFlow', lag: true });
}
