import {
  input,
  ledger,
  output,
  store,
  type PortSpec,
  type StoreView,
} from '../../src/component/index.ts';
import { profileGathers } from '../building/ports/control-profile.ts';
import { airPaths, WEATHER_UNITS, ZONE_HEAT, ZONE_VAPOUR } from '../building/ports/ports.ts';
import { SEA_LEVEL_PRESSURE } from '../physics/air/psychrometrics.ts';

export interface InitialAir {
  readonly initialTemperature: number;
  readonly initialHumidityRatio: number;
}

type VectorPort =
  | 'airPaths'
  | 'profileTemperature'
  | 'profileHeat'
  | 'outdoorTemperature'
  | 'outdoorHumidityRatio'
  | 'barometricPressure'
  | 'elevation'
  | 'temperature'
  | 'humidityRatio'
  | 'relativeHumidity'
  | 'controlHeat'
  | 'heatLedger'
  | 'waterLedger';

export type ZonePortSpecs = Record<'zoneHeat' | 'zoneVapour', PortSpec<StoreView>> &
  Record<VectorPort, PortSpec<Float64Array>>;

/** The weather has defaults so that zones can run without any. */
export function zonePorts(labels: readonly string[], initial: InitialAir): ZonePortSpecs {
  const { initialTemperature, initialHumidityRatio } = initial;
  const atEnd = { labels, timing: 'end' } as const;
  const airTerms = ['outdoorAir', 'unbalancedAir'];
  return {
    zoneHeat: store(ZONE_HEAT, { labels, start: initialTemperature }),
    zoneVapour: store(ZONE_VAPOUR, { labels, start: initialHumidityRatio }),
    airPaths: airPaths(),
    ...profileGathers(),
    outdoorTemperature: input(WEATHER_UNITS.outdoorTemperature, { default: 0 }),
    outdoorHumidityRatio: input(WEATHER_UNITS.outdoorHumidityRatio, { default: 0 }),
    barometricPressure: input(WEATHER_UNITS.barometricPressure, { default: SEA_LEVEL_PRESSURE }),
    elevation: input(WEATHER_UNITS.elevation, { default: 0 }),
    temperature: output('degC', { ...atEnd, start: initialTemperature, record: true }),
    humidityRatio: output('kg/kg', {
      ...atEnd,
      start: initialHumidityRatio,
      share: 'mass',
      nonNegative: true,
    }),
    relativeHumidity: output('1', { ...atEnd, nonNegative: true }),
    controlHeat: output('W', { labels, description: 'Sensible heat by the control profile' }),
    heatLedger: ledger('heat', 'W', { inflows: [...airTerms, 'control'], storage: ['air'] }),
    waterLedger: ledger('water', 'kg/s', {
      inflows: [...airTerms, 'condensation'],
      storage: ['air'],
    }),
  };
}
