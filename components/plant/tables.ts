/** What a plant reports of its sizes and its equipment. */
import { SECONDS_PER_HOUR, type Memory, type Table } from '../../src/component/index.ts';
import { JOULES_PER_KILOWATT_HOUR } from '../building/ports/meters.ts';
import { WATER_DENSITY } from '../physics/air/densities.ts';
import type { PlantLoop } from './loop/loop.ts';

type Row = Table['rows'][number];

export function equipmentLabels(loops: readonly PlantLoop[]): string[] {
  return loops.flatMap(({ settings, bank }) =>
    bank.members.map(({ name }) => `${settings.name}/${name}`),
  );
}

function sizesOf({ settings, design, bank, ...loop }: PlantLoop): Row[] {
  const row = (item: string, figure: string, value: number, unit: string, given: unknown): Row => {
    const name = item ? `${settings.name}/${item}` : settings.name;
    return [name, figure, value, unit, given === undefined ? 'autosized' : 'given'];
  };
  const loads = (['heating', 'cooling'] as const).filter((duty) => design[duty] > 0);
  return [
    ...loads.map((duty) =>
      row('', `Design ${duty}`, design[duty] / 1000, 'kW', settings.designLoad),
    ),
    row('', 'Design flow', (1000 * design.massFlow) / WATER_DENSITY, 'L/s', settings.designFlow),
    row('', 'Volume', 1000 * design.volume, 'L', settings.volume),
    ...(['pump', 'secondaryPump'] as const).flatMap((key) =>
      loop[key]
        ? [
            row(key, 'Head', loop[key].head / 1000, 'kPa', settings[key]?.head),
            row(key, 'Power', loop[key].designPower / 1000, 'kW', settings[key]?.power),
          ]
        : [],
    ),
    ...bank.members.map(({ name, given }, i) =>
      row(name, 'Rated capacity', bank.ratings[i] / 1000, 'kW', given.capacity),
    ),
  ];
}

export function sizesTable(loops: readonly PlantLoop[]): Table {
  return {
    title: 'Plant sizes',
    columns: ['Item', 'Figure', 'Value', 'Unit', 'Origin'].map((name) => ({ name })),
    rows: loops.flatMap(sizesOf),
  };
}

/** The work of each unit, in the order of `equipmentLabels`. */
export class EquipmentTotals {
  private readonly loops: readonly PlantLoop[];
  private readonly output: Float64Array;
  private readonly fuel: Float64Array;
  private readonly time: Float64Array;
  private readonly peak: Float64Array;

  constructor(loops: readonly PlantLoop[], memory: Memory) {
    const count = equipmentLabels(loops).length;
    this.loops = loops;
    this.output = memory.totals('equipment.output', { length: count, unit: 'J' });
    this.fuel = memory.totals('equipment.fuel', { length: count, unit: 'J' });
    this.time = memory.totals('equipment.time', { length: count, unit: 's' });
    this.peak = memory.totals('equipment.peak', { length: count, unit: 'W' });
  }

  reset(): void {
    for (const sums of [this.output, this.fuel, this.time, this.peak]) sums.fill(0);
  }

  writeLoads(port: Float64Array): void {
    for (let k = 0, unit = 0; k < this.loops.length; k++) {
      const { loads } = this.loops[k].bank;
      for (let i = 0; i < loads.length; i++) port[unit++] = loads[i];
    }
  }

  commit(seconds: number): void {
    for (let k = 0, unit = 0; k < this.loops.length; k++) {
      const { loads, members } = this.loops[k].bank;
      for (let i = 0; i < loads.length; i++, unit++) {
        if (loads[i] <= 0) continue;
        const { meters } = members[i];
        for (let m = 0; m < meters.length; m++) this.fuel[unit] += meters[m].power * seconds;
        this.output[unit] += loads[i] * seconds;
        this.time[unit] += seconds;
        this.peak[unit] = Math.max(this.peak[unit], loads[i]);
      }
    }
  }

  table(): Table {
    return {
      title: 'Plant equipment',
      columns: [
        { name: 'Equipment' },
        { name: 'Output', unit: 'kWh' },
        { name: 'Fuel', unit: 'kWh' },
        { name: 'Peak output', unit: 'kW' },
        { name: 'Time with load', unit: 'h' },
      ],
      rows: equipmentLabels(this.loops).map((label, i) => [
        label,
        this.output[i] / JOULES_PER_KILOWATT_HOUR,
        this.fuel[i] / JOULES_PER_KILOWATT_HOUR,
        this.peak[i] / 1000,
        this.time[i] / SECONDS_PER_HOUR,
      ]),
    };
  }
}
