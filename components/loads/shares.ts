import type { Memory, Table } from '../../src/component/index.ts';
import { GAIN_PATHS } from '../building/ports/gain-paths.ts';
import { JOULES_PER_KILOWATT_HOUR } from '../building/ports/meters.ts';

export const SOURCES = [...GAIN_PATHS, 'outdoor air', 'air from other zones', 'other'] as const;

/** What the named sources leave of the load: mostly the heat that the zone's air stores. */
const OTHER = SOURCES.indexOf('other');
const LOADS = ['heating', 'cooling'] as const;

/**
 * Totals what each source adds to a zone's load over the steps in which it has one. A gain adds to
 * cooling and takes from heating, and the sources of a load add up to it.
 */
export class LoadShares {
  /** By zone and source: the heat for the zone's air in this step, W. Write it, then call `add`. */
  readonly gains: readonly Float64Array[];
  private readonly zones: readonly string[];
  /** By load, zone and source, J. */
  private readonly totals: Record<(typeof LOADS)[number], readonly Float64Array[]>;

  constructor(memory: Memory, zones: readonly string[]) {
    const byZone = (load: string): Float64Array[] =>
      zones.map((_, i) =>
        memory.within('zone', i).totals(load, { length: SOURCES.length, unit: 'J' }),
      );
    this.zones = zones;
    this.gains = zones.map(() => new Float64Array(SOURCES.length));
    this.totals = { heating: byZone('heating'), cooling: byZone('cooling') };
  }

  reset(): void {
    for (const totals of [...this.totals.heating, ...this.totals.cooling]) totals.fill(0);
  }

  /** The loads are by zone, W, both positive. */
  add(heating: Float64Array, cooling: Float64Array, seconds: number): void {
    for (let zone = 0; zone < this.gains.length; zone++) {
      const delivered = heating[zone] - cooling[zone];
      if (delivered === 0) continue;
      const totals = (delivered > 0 ? this.totals.heating : this.totals.cooling)[zone];
      const weight = delivered > 0 ? -seconds : seconds;
      let rest = -delivered;
      for (let source = 0; source < OTHER; source++) {
        totals[source] += weight * this.gains[zone][source];
        rest -= this.gains[zone][source];
      }
      totals[OTHER] += weight * rest;
    }
  }

  tables(): Record<'sources' | 'zones', Table> {
    const energy = (name: string): Table['columns'][number] => ({ name, unit: 'kWh' });
    const inAll = (load: (typeof LOADS)[number], source: number): number =>
      this.totals[load].reduce((sum, totals) => sum + totals[source] / JOULES_PER_KILOWATT_HOUR, 0);
    const zoneRows = this.zones.flatMap((name, zone) =>
      LOADS.filter((load) => this.totals[load][zone].some(Boolean)).map((load) => [
        name,
        load,
        ...this.totals[load][zone].map((joules) => joules / JOULES_PER_KILOWATT_HOUR),
      ]),
    );
    return {
      sources: {
        title: 'Loads by source',
        chart: 'bars',
        columns: [{ name: 'source' }, ...LOADS.map(energy)],
        rows: SOURCES.map((name, source) => [name, ...LOADS.map((load) => inAll(load, source))]),
      },
      zones: {
        title: 'Loads by zone and source',
        columns: [{ name: 'zone' }, { name: 'load' }, ...SOURCES.map(energy)],
        rows: zoneRows,
      },
    };
  }
}
