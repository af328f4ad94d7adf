import type { Metric, Source } from '../../../src/component/index.ts';
import type { Tally } from '../parts/readings.ts';
import type { Services } from '../parts/services.ts';

const [SPENT, DELIVERED] = [0, 1];

/**
 * Transport efficiency (Wray, 2003, LBNL-53410): the energy of fans and pumps over the heating and
 * cooling that the zones were given. Despite its name, lower is better.
 */
export class AirTransport {
  private readonly fans: Tally | undefined;
  private readonly otherMeters: Float64Array;
  private readonly pumps: readonly number[];
  /** Of the pumps' energy, so that several systems count it once between them. */
  private readonly share: number;
  private readonly energy: Float64Array;

  constructor(
    { meters, memory }: Services,
    otherMeters: Float64Array,
    sources: readonly Source[],
    share: number,
  ) {
    this.share = share;
    this.fans = meters.find(({ use }) => use === 'fans')?.power;
    this.otherMeters = otherMeters;
    this.pumps = sources.flatMap(({ attributes }, i) => (attributes.use === 'pumps' ? [i] : []));
    this.energy = memory.totals('transport', { slots: { spent: 'J', delivered: 'J' } });
  }

  reset(): void {
    this.energy.fill(0);
  }

  commit(seconds: number, zoneHeat: Float64Array): void {
    const { energy, pumps } = this;
    energy[SPENT] += seconds * (this.fans?.value ?? 0);
    for (let i = 0; i < pumps.length; i++)
      energy[SPENT] += seconds * this.share * this.otherMeters[pumps[i]];
    for (let i = 0; i < zoneHeat.length; i++) energy[DELIVERED] += seconds * Math.abs(zoneHeat[i]);
  }

  metrics(): Record<string, Metric> {
    const [spent, delivered] = this.energy;
    return delivered > 0
      ? {
          'hvac.transportEfficiency': {
            value: spent / delivered,
            unit: '1',
            overTime: 'mean',
            overComponents: 'mean',
            weight: delivered,
          },
        }
      : {};
  }
}
