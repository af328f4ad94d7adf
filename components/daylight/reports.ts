import {
  SECONDS_PER_HOUR,
  SHORT_MONTH_NAMES,
  type Memory,
  type PhaseResult,
  type Table,
} from '../../src/component/index.ts';
import { JOULES_PER_KILOWATT_HOUR } from '../building/ports/meters.ts';
import type { DaylitZone } from './plan.ts';
import type { DaylightPorts } from './ports.ts';

/** Glare is counted above this index, the limit for offices, where a zone sets none. */
const OFFICE_GLARE = 22;

/** What the summary says about daylight. */
export class DaylightReports {
  private readonly zones: readonly DaylitZone[];
  private readonly ports: DaylightPorts;
  private readonly scheduledPower: Float64Array;
  /** s in the phase, and J. */
  private readonly byMonth: Record<'seconds' | 'scheduled' | 'saved', Float64Array>;
  private readonly byZone: Record<'scheduled' | 'saved', Float64Array>;
  /** lx·s, and s at or above the set point and above the limit on glare. */
  private readonly byPoint: Record<'exposure' | 'lit' | 'glaring', Float64Array>;
  private readonly daytime: Float64Array;

  constructor(
    memory: Memory,
    zones: readonly DaylitZone[],
    ports: DaylightPorts,
    scheduledPower: Float64Array,
  ) {
    const over =
      (kind: string, length: number) =>
      (name: string, unit: string): Float64Array =>
        memory.within(kind).totals(name, { length, unit });
    const months = over('months', SHORT_MONTH_NAMES.length);
    const rooms = over('zones', zones.length);
    const points = over('points', ports.illuminance.length);
    this.zones = zones;
    this.ports = ports;
    this.scheduledPower = scheduledPower;
    this.byMonth = {
      seconds: months('seconds', 's'),
      scheduled: months('scheduled', 'J'),
      saved: months('saved', 'J'),
    };
    this.byZone = { scheduled: rooms('scheduled', 'J'), saved: rooms('saved', 'J') };
    this.byPoint = {
      exposure: points('exposure', 'lx s'),
      lit: points('lit', 's'),
      glaring: points('glaring', 's'),
    };
    this.daytime = memory.totals('daytime', { unit: 's' });
  }

  reset(): void {
    const totals = [this.byMonth, this.byZone, this.byPoint].flatMap((it) => Object.values(it));
    for (const total of [...totals, this.daytime]) total.fill(0);
  }

  /** Counts an accepted step. `month` is 1 in January. */
  add(month: number, seconds: number): void {
    const { byMonth, byZone } = this;
    byMonth.seconds[month - 1] += seconds;
    for (let zone = 0; zone < this.zones.length; zone++) {
      const scheduled = this.scheduledPower[zone] * seconds;
      const saved = this.ports.lightingSaved[zone] * seconds;
      byMonth.scheduled[month - 1] += scheduled;
      byMonth.saved[month - 1] += saved;
      byZone.scheduled[zone] += scheduled;
      byZone.saved[zone] += saved;
    }
    if (this.ports.outdoorIlluminance[0] > 0) this.addDaytime(seconds);
  }

  results(): PhaseResult {
    const saving = this.byZone.saved.reduce((sum, it) => sum + it) / JOULES_PER_KILOWATT_HOUR;
    return {
      metrics: {
        'daylight.saving': { value: saving, unit: 'kWh', overTime: 'sum', additive: true },
      },
      tables: { monthly: this.monthTable(), zones: this.zoneTable(), points: this.pointTable() },
    };
  }

  private addDaytime(seconds: number): void {
    const { illuminance, glareIndex } = this.ports;
    const { exposure, lit, glaring } = this.byPoint;
    this.daytime[0] += seconds;
    for (let zone = 0, index = 0; zone < this.zones.length; zone++) {
      const { points, maximumGlare } = this.zones[zone];
      const limit = maximumGlare < Infinity ? maximumGlare : OFFICE_GLARE;
      for (let point = 0; point < points.length; point++, index++) {
        exposure[index] += illuminance[index] * seconds;
        if (illuminance[index] >= points[point].setPoint) lit[index] += seconds;
        if (glareIndex[index] > limit) glaring[index] += seconds;
      }
    }
  }

  private monthTable(): Table {
    const { seconds, scheduled, saved } = this.byMonth;
    return {
      title: 'Lighting in daylit zones, by month',
      columns: [{ name: 'Month' }, { name: 'Used', unit: 'kWh' }, { name: 'Saved', unit: 'kWh' }],
      rows: SHORT_MONTH_NAMES.map((name, i) => [
        name,
        ...usedAndSaved(scheduled[i], saved[i]),
      ]).filter((_, i) => seconds[i] > 0),
      chart: 'stacked',
    };
  }

  private zoneTable(): Table {
    const { scheduled, saved } = this.byZone;
    return {
      title: 'Lighting in daylit zones',
      columns: [{ name: 'Zone' }, { name: 'Used', unit: 'kWh' }, { name: 'Saved', unit: 'kWh' }],
      rows: this.zones.map(({ name }, i) => [name, ...usedAndSaved(scheduled[i], saved[i])]),
    };
  }

  private pointTable(): Table {
    const { exposure, lit, glaring } = this.byPoint;
    const [daytime] = this.daytime;
    return {
      title: 'Daylight at the reference points',
      columns: [
        { name: 'Point' },
        { name: 'Mean by day', unit: 'lx' },
        { name: 'Set point met', unit: 'h' },
        { name: 'Too much glare', unit: 'h' },
      ],
      rows: this.zones
        .flatMap(({ points }) => points)
        .map(({ name }, i) => [
          name,
          daytime > 0 ? exposure[i] / daytime : 0,
          lit[i] / SECONDS_PER_HOUR,
          glaring[i] / SECONDS_PER_HOUR,
        ]),
    };
  }
}

/** From J to kWh. */
function usedAndSaved(scheduled: number, saved: number): number[] {
  return [scheduled - saved, saved].map((joules) => joules / JOULES_PER_KILOWATT_HOUR);
}
