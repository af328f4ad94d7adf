/** A session's points under BOPTEST's names, and in its units: K, W, ppm and rad. */
import { conversion, isTemperatureUnit, type Conversion } from '../../component/units.ts';
import type { Point, Points } from '../points.ts';

export interface BoptestPoint extends Conversion {
  /** The session's. */
  readonly point: Point;
  readonly unit: string;
}

const SAME: Conversion = { scale: 1, offset: 0 };
const FUELS: Readonly<Record<string, string>> = {
  electricity: 'Electric',
  gas: 'Gas',
  districtHeating: 'DistrictHeating',
};

/** By the port's name, whatever the role. */
const FORECASTS: Readonly<Record<string, string>> = {
  outdoorTemperature: 'TDryBul',
  wetBulb: 'TWetBul',
  dewPoint: 'TDewPoi',
  skyTemperature: 'TBlaSky',
  globalHorizontal: 'HGloHor',
  directNormal: 'HDirNor',
  diffuseHorizontal: 'HDifHor',
  skyInfrared: 'HHorIR',
  relativeHumidity: 'relHum',
  cloudCover: 'nTot',
  barometricPressure: 'pAtm',
  windSpeed: 'winSpe',
  windDirection: 'winDir',
  sunAltitude: 'solAlt',
  sunZenith: 'solZen',
  lowerLimit: 'LowerSetp',
  upperLimit: 'UpperSetp',
  co2Limit: 'UpperCO2',
  occupants: 'Occupancy',
  radiantGain: 'InternalGainsRad',
  convectiveGain: 'InternalGainsCon',
  latentGain: 'InternalGainsLat',
};

function partsOf({ port }: Point): [role: string, port: string, label: string] {
  const [, role, name, label = ''] = /^([^.]+)\.([^[]+)(?:\[(.*)\])?$/s.exec(port) ?? [];
  return [role, name, label];
}

/** It holds no underscore, since boptest-gym replaces every `_u` in a name. */
function camel(text: string): string {
  const words = text.split(/[^A-Za-z\d]+/);
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

function converted(point: Point, relativeDensity?: number): BoptestPoint {
  if (relativeDensity) return { point, unit: 'ppm', scale: 1e6 / relativeDensity, offset: 0 };
  const own = point.unit === 'deg' ? 'rad' : isTemperatureUnit(point.unit) ? 'K' : undefined;
  return own
    ? { point, unit: own, ...conversion(point.unit, own) }
    : { point, unit: point.unit, ...SAME };
}

/** Names that come out alike are numbered. */
function named(
  points: readonly Point[],
  nameOf: (point: Point) => string | undefined,
  suffix: string,
): Map<string, BoptestPoint> {
  const all = new Map<string, BoptestPoint>();
  for (const point of points) {
    const stem = nameOf(point);
    if (stem === undefined) continue;
    let name = stem + suffix;
    for (let i = 2; all.has(name); i++) name = `${stem}${i}${suffix}`;
    all.set(name, converted(point, point.relativeDensity));
  }
  return all;
}

function signalName(kind: 'ove' | 'rea', point: Point): string {
  if (point.name !== point.port) return point.name;
  const [role, port, label] = partsOf(point);
  return `${role.replace(/[^A-Za-z\d]/g, '')}_${kind}${camel(port)}${camel(label)}`;
}

function forecastName(point: Point): string | undefined {
  const [, port, label] = partsOf(point);
  if (Object.hasOwn(FORECASTS, port)) return FORECASTS[port] + (label && `[${label}]`);
  const [fuel, plan] = label.split('/');
  const power = `${Object.hasOwn(FUELS, fuel) ? FUELS[fuel] : camel(fuel)}Power`;
  if (port === 'emissions') return `Emissions${power}`;
  if (port !== 'price') return undefined;
  if (fuel === 'electricity') return `Price${power}${camel(plan)}`;
  return plan === 'constant' ? `Price${power}` : undefined;
}

/** An input stands under the stem of `NAME_u` and `NAME_activate`. */
export function boptestPoints(points: Points): Record<keyof Points, Map<string, BoptestPoint>> {
  return {
    inputs: named(points.inputs, (it) => signalName('ove', it), ''),
    measurements: named(points.measurements, (it) => signalName('rea', it), '_y'),
    forecasts: named(points.forecasts, forecastName, ''),
  };
}

export function outward({ scale, offset }: Conversion, value: number): number {
  return value * scale + offset;
}

export function inward({ scale, offset }: Conversion, value: number): number {
  return (value - offset) / scale;
}
