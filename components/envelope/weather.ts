import type { PortViews } from '../../src/component/index.ts';
import { weatherInputs } from '../building/ports/ports.ts';

export const ENVELOPE_WEATHER_INPUTS = weatherInputs(
  'outdoorTemperature',
  'skyTemperature',
  'barometricPressure',
  'windSpeed',
  'windDirection',
  'directNormal',
  'diffuseHorizontal',
  'globalHorizontal',
  'extraterrestrialNormal',
  'sunEast',
  'sunNorth',
  'sunUp',
);

export type EnvelopeWeather = PortViews<typeof ENVELOPE_WEATHER_INPUTS>;
