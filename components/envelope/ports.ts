import {
  exchanger,
  input,
  ledger,
  output,
  type ExchangerView,
  type PortSpec,
  type PortViews,
} from '../../src/component/index.ts';
import type { Building } from '../building/description/building.ts';
import { monthlyTemperatureInput } from '../building/ports/climate.ts';
import { GROUND_HEAT } from '../building/ports/ground-heat.ts';
import { gainLabels } from '../building/ports/gain-paths.ts';
import { faceHeats } from '../building/ports/moisture-ports.ts';
import { FULL_RANGE, offered } from '../building/ports/overrides.ts';
import { inputsIf } from '../building/ports/optional-inputs.ts';
import { weatherInputs, ZONE_HEAT } from '../building/ports/ports.ts';
import { wallsOnField, type Wall, type Walls } from './walls.ts';
import { ENVELOPE_WEATHER_INPUTS } from './weather.ts';

/** The place of each term in the ledger. All but the last flow in. */
export const TERMS = {
  sun: 0,
  gains: 1,
  lightLost: 2,
  outdoors: 3,
  ground: 4,
  adiabatic: 5,
  faceHeat: 6,
  walls: 7,
} as const;

/** The outputs that are known before the temperatures of the faces are. */
export const PORTS_BEFORE_FACES = [
  'zoneHeat',
  'blindDeployed',
  'groundHeat',
  'incidentSun',
  'transmittedSun',
];

type OptionalPort =
  | 'blindRequest'
  | 'blindDeployed'
  | 'monthlyTemperature'
  | 'rain'
  | 'outdoorHumidityRatio'
  | 'risingFlow'
  | 'layerTemperature';

type VectorPort =
  | keyof typeof ENVELOPE_WEATHER_INPUTS
  | 'radiantGain'
  | 'visibleGain'
  | 'faceHeats'
  | 'forcedConvection'
  | 'zoneGain'
  | 'insideSurfaceTemperature'
  | 'outsideSurfaceTemperature'
  | 'insideConvection'
  | 'meanRadiantTemperature'
  | 'incidentSun'
  | 'transmittedSun'
  | 'heat';

export type EnvelopePortSpecs = Record<VectorPort, PortSpec<Float64Array>> &
  Record<OptionalPort, PortSpec<Float64Array | undefined>> & {
    readonly zoneHeat: PortSpec<ExchangerView>;
    readonly groundHeat: PortSpec<ExchangerView | undefined>;
  };

export type EnvelopePorts = PortViews<EnvelopePortSpecs>;

/** The ports that every envelope has. */
export function envelopePorts(
  building: Building,
  walls: Walls,
  isWetted: boolean,
): EnvelopePortSpecs {
  const zones = building.zones.map((zone) => zone.name);
  const namesOf = (list: readonly Wall[]): string[] => list.map((wall) => wall.name);
  const surfaces = namesOf(walls.all);
  const blinds = namesOf(walls.glazed.filter((wall) => wall.cover));
  const onField = namesOf(wallsOnField(walls.all));
  const layered = building.zones.filter(({ airLayers }) => airLayers.length > 0);
  const terms = Object.keys(TERMS);
  return {
    ...ENVELOPE_WEATHER_INPUTS,
    ...inputsIf(isWetted, weatherInputs('rain', 'outdoorHumidityRatio')),
    radiantGain: input('W', { labels: zones, default: 0 }),
    visibleGain: input('W', { labels: zones, default: 0 }),
    faceHeats: faceHeats(),
    forcedConvection: input('W/m2 K', {
      labels: zones,
      default: 0,
      description: "The least convection on a zone's faces, for a component that stirs its air.",
    }),
    ...inputsIf(blinds.length > 0, {
      blindRequest: offered(
        input('1', {
          labels: blinds,
          default: 0,
          description: 'Draws a blind at least this far.',
        }),
        FULL_RANGE,
      ),
      blindDeployed: output('1', { labels: blinds, nonNegative: true }),
    }),
    ...inputsIf(
      walls.all.some((wall) => wall.backing?.kind === 'climate'),
      {
        monthlyTemperature: monthlyTemperatureInput(),
      },
    ),
    ...inputsIf(layered.length > 0, {
      risingFlow: input('kg/s', {
        labels: layered.map(({ name }) => name),
        default: 0,
        description: "Outdoor air that enters a zone's lowest layer",
      }),
      layerTemperature: output('degC', {
        labels: layered.flatMap(({ name, airLayers }) =>
          airLayers.map((_, i) => `${name}/${i + 1}`),
        ),
        timing: 'end',
        record: true,
      }),
    }),
    ...inputsIf(onField.length > 0, { groundHeat: exchanger(GROUND_HEAT, { labels: onField }) }),
    zoneHeat: exchanger(ZONE_HEAT, { labels: zones }),
    zoneGain: output('W', {
      labels: gainLabels(zones),
      description: 'The flow of zoneHeat, by its origin.',
    }),
    insideSurfaceTemperature: output('degC', { labels: surfaces, timing: 'end' }),
    outsideSurfaceTemperature: output('degC', { labels: surfaces, timing: 'end' }),
    insideConvection: output('W/m2 K', { labels: surfaces, nonNegative: true }),
    meanRadiantTemperature: output('degC', {
      labels: zones,
      timing: 'end',
      description: "The mean of a zone's faces, by area times emittance.",
    }),
    incidentSun: output('W/m2', { labels: namesOf(walls.all.filter((wall) => wall.sun)) }),
    transmittedSun: output('W/m2', { labels: namesOf(walls.glazed) }),
    heat: ledger('heat', 'W', { inflows: terms.slice(0, -1), storage: terms.slice(-1) }),
  };
}
