import {
  SECONDS_PER_HOUR,
  type Memory,
  type Metric,
  type Table,
} from '../../src/component/index.ts';

/** The vote within which ISO 7730's category B and ASHRAE 55 count a room as comfortable. */
const COMFORTABLE = 0.5;

const SUMS = {
  occupied: 'h',
  cold: 'h',
  warm: 'h',
  operative: 'degC h',
  vote: 'h',
  dissatisfied: '% h',
};

type Ratings = Readonly<Record<'operativeTemperature' | 'pmv' | 'ppd', Float64Array>>;

/** Sums up each zone's comfort over the time that it is occupied. */
export class ComfortHours {
  private readonly zones: readonly string[];
  private readonly ratings: Ratings;
  /** Integrals over hours, by zone. */
  private readonly sums: Record<keyof typeof SUMS, Float64Array>;

  constructor(memory: Memory, zones: readonly string[], ratings: Ratings) {
    const sums = Object.entries(SUMS).map(([name, unit]) => [
      name,
      memory.totals(name, { length: zones.length, unit }),
    ]);
    this.zones = zones;
    this.ratings = ratings;
    this.sums = Object.fromEntries(sums) as typeof this.sums;
  }

  reset(): void {
    for (const sums of Object.values(this.sums)) sums.fill(0);
  }

  add(zone: number, seconds: number): void {
    const { sums } = this;
    const { operativeTemperature, pmv, ppd } = this.ratings;
    const hours = seconds / SECONDS_PER_HOUR;
    sums.occupied[zone] += hours;
    if (pmv[zone] < -COMFORTABLE) sums.cold[zone] += hours;
    if (pmv[zone] > COMFORTABLE) sums.warm[zone] += hours;
    sums.operative[zone] += hours * operativeTemperature[zone];
    sums.vote[zone] += hours * pmv[zone];
    sums.dissatisfied[zone] += hours * ppd[zone];
  }

  metrics(): Record<string, Metric> {
    const ofWorstZone = (hours: Float64Array): Metric => ({
      value: Math.max(...hours),
      unit: 'h',
      overTime: 'sum',
      largestOf: [...hours],
    });
    return {
      'comfort.cold': ofWorstZone(this.sums.cold),
      'comfort.warm': ofWorstZone(this.sums.warm),
    };
  }

  table(): Table {
    const { occupied, cold, warm, operative, vote, dissatisfied } = this.sums;
    return {
      title: 'Comfort while occupied',
      columns: [
        { name: 'zone' },
        ...['occupied', 'too cold', 'too warm'].map((name) => ({ name, unit: 'h' })),
        { name: 'mean operative temperature', unit: 'degC' },
        { name: 'mean PMV' },
        { name: 'mean PPD', unit: '%' },
      ],
      rows: this.zones.flatMap((name, zone) => {
        const means = [operative, vote, dissatisfied].map((sum) => sum[zone] / occupied[zone]);
        return occupied[zone] > 0 ? [[name, occupied[zone], cold[zone], warm[zone], ...means]] : [];
      }),
    };
  }
}
