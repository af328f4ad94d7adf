import {
  exchanger,
  input,
  ledger,
  output,
  type ExchangerView,
  type PortSpec,
  type PortViews,
} from '../../../src/component/index.ts';
import type { Building } from '../../building/description/building.ts';
import { WEATHER_UNITS, ZONE_VAPOUR } from '../../building/ports/ports.ts';
import type { EnvelopePortSpecs } from '../ports.ts';
import type { Wall } from '../walls.ts';

/** The place of each term in the water's ledger. All but the last flow in. */
export const WATER_TERMS = {
  outdoors: 0,
  rain: 1,
  runOff: 2,
  ground: 3,
  adiabatic: 4,
  walls: 5,
} as const;

type VectorPort =
  | 'outdoorHumidityRatio'
  | 'rain'
  | 'waterContent'
  | 'peakHumidity'
  | 'insideSurfaceHumidity'
  | 'water'
  | 'latentHeat';

export type MoisturePortSpecs = Record<VectorPort, PortSpec<Float64Array>> & {
  readonly zoneVapour: PortSpec<ExchangerView>;
};

export type HygrothermalPorts = PortViews<EnvelopePortSpecs & MoisturePortSpecs>;

/** `porous` are the walls that carry moisture. */
export function moisturePorts({ zones }: Building, porous: readonly Wall[]): MoisturePortSpecs {
  const terms = Object.keys(WATER_TERMS);
  const state = { labels: porous.map((wall) => wall.name), timing: 'end' } as const;
  return {
    outdoorHumidityRatio: input(WEATHER_UNITS.outdoorHumidityRatio),
    rain: input(WEATHER_UNITS.rain, { default: 0 }),
    zoneVapour: exchanger(ZONE_VAPOUR, { labels: zones.map((zone) => zone.name) }),
    waterContent: output('kg/m2', { ...state, record: true, description: 'Of the whole wall.' }),
    peakHumidity: output('1', { ...state, description: 'The highest anywhere in the wall.' }),
    insideSurfaceHumidity: output('1', state),
    water: ledger('water', 'kg/s', { inflows: terms.slice(0, -1), storage: terms.slice(-1) }),
    latentHeat: ledger('heat', 'W', { inflows: ['vapour'] }),
  };
}
