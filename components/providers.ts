import type { Provider } from '../src/component/index.ts';
import {
  AIR_EXCHANGE_KEYS,
  BASIC_KEYS,
  FABRIC_KEYS,
  GAIN_KEYS,
  LIGHT_KEYS,
  MATERIAL_KEYS,
  PLENUM_KEYS,
  SHAPE_KEYS,
  thermostatKey,
} from './building/description/keys.ts';
import { WEATHER_UNITS } from './building/ports/ports.ts';

/** The component to suggest for each key of the building, and for each port that others need. */
export const providers: readonly Provider[] = [
  { use: 'weather/epw', ports: [...Object.keys(WEATHER_UNITS), 'monthlyTemperature'] },
  { use: 'gains/scheduled', reads: GAIN_KEYS, shared: PLENUM_KEYS, ports: ['occupants'] },
  {
    use: 'envelope/finite-volume',
    shared: [...SHAPE_KEYS, ...LIGHT_KEYS, ...MATERIAL_KEYS],
    reads: FABRIC_KEYS.filter((key) => !MATERIAL_KEYS.includes(key)),
    proof: 'meanRadiantTemperature',
    ports: [
      'meanRadiantTemperature',
      'insideSurfaceTemperature',
      'outsideSurfaceTemperature',
      'insideConvection',
      'zoneGain',
      'blindDeployed',
    ],
  },
  { use: 'airflow/scheduled', reads: AIR_EXCHANGE_KEYS },
  { use: 'airflow/network', reads: ['leakage'], ports: ['pressure'] },
  {
    use: 'zones/well-mixed',
    shared: BASIC_KEYS,
    proof: 'zoneHeat',
    ports: [
      'zoneHeat',
      'zoneVapour',
      'temperature',
      'humidityRatio',
      'relativeHumidity',
      'controlHeat',
    ],
  },
  { use: 'hvac/ideal', reads: [thermostatKey('*')], proof: 'profileHeat' },
  { use: 'field/foundation', ports: ['groundHeat'] },
  { use: 'plant/ideal', ports: ['loopHeat'] },
  { use: 'contaminants/multizone', ports: ['concentration'] },
];
