import {
  gather,
  input,
  ledger,
  type ExchangerView,
  type PortSpec,
} from '../../../src/component/index.ts';
import { profileOutputs } from '../../building/ports/control-profile.ts';
import { inputsIf } from '../../building/ports/optional-inputs.ts';
import { overridePorts, type OverridePorts } from '../../building/ports/overrides.ts';
import { servicePorts } from '../parts/service-ports.ts';
import { POINTS_PER_ZONE } from '../parts/zone-control.ts';
import { zoneExchangers } from '../parts/zone-junctions.ts';
import { setPointInputs, type SetPointPorts } from '../set-points.ts';
import { loadPorts, type LoadPorts } from '../load-metrics.ts';
import type { AirSystems } from './assemble.ts';
import { TEMPERATURE_BOUNDS, WEATHER_UNITS } from '../../building/ports/ports.ts';
import { CO2_RELATIVE_DENSITY } from './handler/ventilation.ts';

/** The heat ledger's own terms, which follow those of the `Services`. */
const ZONE_TERMS = ['ductsOutdoors', 'vapour', 'control'];
const SUPPLY_RANGE = { minimum: 8, maximum: 40 };

type VectorPort =
  | 'profileTemperature'
  | 'profileHeat'
  | 'concentration'
  | 'controlHeat'
  | 'otherMeters'
  | 'heatLedger'
  | 'waterLedger';

export type AirLoopPorts = Record<'zoneHeat' | 'zoneVapour', PortSpec<ExchangerView>> &
  Record<VectorPort, PortSpec<Float64Array>> &
  Record<'elevation', PortSpec<Float64Array | undefined>> &
  SetPointPorts &
  OverridePorts<'supplyAirTemperature'> &
  LoadPorts;

export function airLoopPorts(
  { services, zones }: AirSystems,
  isPartial: boolean,
  isDriven: boolean,
): AirLoopPorts {
  const labels = [...zones.thermostats.keys()];
  const sensors = [...zones.sensors.keys()];
  return {
    ...servicePorts(services, 'offer'),
    ...inputsIf(services.standardPressure !== undefined, {
      elevation: input(WEATHER_UNITS.elevation, { default: 0, stage: 'offer' }),
    }),
    ...setPointInputs(
      labels,
      Array.from(zones.thermostats.values(), ({ described }) => described),
      isDriven,
    ),
    ...profileOutputs(labels, POINTS_PER_ZONE),
    ...overridePorts(
      'supplyAirTemperature',
      'degC',
      {
        labels: [...zones.supplySetPoints.keys()],
        stage: 'offer',
        ...TEMPERATURE_BOUNDS,
        otherwise: "the loop's own set point applies",
        description: "Replaces the loop's own set point where it is wired",
      },
      SUPPLY_RANGE,
      isDriven,
    ),
    concentration: input('kg/kg', {
      labels: sensors,
      attributes: sensors.map(() => ({ relativeDensity: CO2_RELATIVE_DENSITY })),
      share: 'mass',
      stage: 'offer',
      delayed: true,
    }),
    controlHeat: input('W', { labels }),
    otherMeters: gather('W', { from: 'meter', delayed: true }),
    ...zoneExchangers([...zones.airs.keys()]),
    ...loadPorts(labels, isPartial),
    heatLedger: ledger('heat', 'W', {
      inflows: [...Object.keys(services.heat), ...ZONE_TERMS],
      storage: ['inTransit'],
    }),
    waterLedger: ledger('water', 'kg/s', {
      inflows: [...Object.keys(services.water), 'ductsOutdoors'],
    }),
  };
}
