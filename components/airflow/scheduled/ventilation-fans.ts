/** The electricity and the heat of the fans of prescribed ventilation. */
import {
  exchanger,
  output,
  type ExchangerView,
  type PortSpec,
} from '../../../src/component/index.ts';
import type { Building } from '../../building/description/building.ts';
import { ZONE_HEAT } from '../../building/ports/ports.ts';
import type { Exchange, Term } from './exchanges.ts';

export interface FanPorts {
  readonly meter?: Float64Array;
  readonly zoneHeat?: ExchangerView;
}

/** None if no ventilation has a fan. */
export function fanPorts(
  building: Building | undefined,
  exchanges: readonly Exchange[],
): Record<never, PortSpec> {
  if (!building || !exchanges.some(({ terms }) => terms.some(({ fan }) => fan))) return {};
  const attributes = [{ fuel: 'electricity', use: 'fans' }];
  return {
    meter: output('W', { labels: ['electricity/fans'], attributes, record: true }),
    zoneHeat: exchanger(ZONE_HEAT, { labels: building.zones.map(({ name }) => name) }),
  };
}

export function clearFans({ meter, zoneHeat }: FanPorts): void {
  meter?.fill(0);
  zoneHeat?.flow.fill(0);
}

/** Books V·Δp/η for a flow in m³/s. */
export function bookFan(
  { meter, zoneHeat }: FanPorts,
  { fan }: Term,
  zone: number,
  flow: number,
): void {
  if (!fan || !meter || !zoneHeat) return;
  const power = (flow * fan.pressureRise) / fan.efficiency;
  meter[0] += power;
  zoneHeat.flow[zone] += fan.intake * power;
}
