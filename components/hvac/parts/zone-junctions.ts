import {
  exchanger,
  type ExchangerView,
  type Memory,
  type PortSpec,
} from '../../../src/component/index.ts';
import { ZONE_HEAT, ZONE_VAPOUR } from '../../building/ports/ports.ts';
import type { ZoneAir } from './zone-air.ts';

type JunctionName = 'zoneHeat' | 'zoneVapour';

/** The flows lag, since they follow from the operating points that the zones find. */
export function zoneExchangers(
  labels: readonly string[],
): Record<JunctionName, PortSpec<ExchangerView>> {
  return {
    zoneHeat: exchanger(ZONE_HEAT, { labels, lag: true }),
    zoneVapour: exchanger(ZONE_VAPOUR, { labels, lag: true }),
  };
}

/** Joins the air of some zones to the ports of `zoneExchangers`. */
export class ZoneJunctions {
  readonly airs: readonly ZoneAir[];
  private readonly heat: ExchangerView;
  private readonly vapour: ExchangerView;
  private readonly lastTemperature: Float64Array;
  private readonly lastHumidityRatio: Float64Array;

  constructor(
    airs: Iterable<ZoneAir>,
    ports: Readonly<Record<JunctionName, ExchangerView>>,
    memory: Memory,
  ) {
    this.airs = [...airs];
    this.heat = ports.zoneHeat;
    this.vapour = ports.zoneVapour;
    this.lastTemperature = memory.state('lastTemperature', {
      length: this.airs.length,
      unit: 'degC',
    });
    this.lastHumidityRatio = memory.state('lastHumidityRatio', {
      length: this.airs.length,
      unit: 'kg/kg',
    });
  }

  /** Keeps the zones' present state for `recall`. */
  remember(): void {
    this.lastTemperature.set(this.heat.potential);
    this.lastHumidityRatio.set(this.vapour.potential);
  }

  /** Puts the zones as they were at the start of the step. */
  recall(): void {
    this.open(this.lastTemperature, this.lastHumidityRatio);
  }

  read(): void {
    this.open(this.heat.potential, this.vapour.potential);
  }

  write(): void {
    const { airs, heat, vapour } = this;
    for (let i = 0; i < airs.length; i++) {
      heat.flow[i] = airs[i].heat;
      heat.conductance[i] = airs[i].heatConductance;
      vapour.flow[i] = airs[i].vapour;
      vapour.conductance[i] = airs[i].vapourConductance;
    }
  }

  private open(temperatures: Float64Array, humidityRatios: Float64Array): void {
    const { airs } = this;
    for (let i = 0; i < airs.length; i++) airs[i].open(temperatures[i], humidityRatios[i]);
  }
}
