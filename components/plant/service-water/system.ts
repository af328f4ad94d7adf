import { InputError, z, type Memory } from '../../../src/component/index.ts';
import { lookUp, mapNamed, named } from '../../building/names.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { heaterSchema } from './heater-schema.ts';
import { WaterHeater } from './heater.ts';
import { MAINS_TEMPERATURE, mainsSchema } from './mains.ts';
import { ServiceSite } from './site.ts';
import { Tap, tapSchema, type TapInput } from './tap.ts';

export const serviceWaterSchema = z.strictObject({
  mains: mainsSchema.optional(),
  heaters: named(heaterSchema).describe('Taps find them by these names.'),
  taps: named(tapSchema).describe('All that draws water.'),
});

const SUPPLIES = ['heater', 'loop', 'boughtWater'] as const;

/** Water heaters and taps. */
export class ServiceWater {
  readonly site: ServiceSite;
  readonly heaters: readonly WaterHeater[];
  readonly taps: readonly Tap[];
  /** The steps of the taps that are on no heater. */
  private readonly others: (() => void)[] = [];

  constructor(given: z.output<typeof serviceWaterSchema>, building: unknown, memory: Memory) {
    if (given.heaters.size + given.taps.size === 0) {
      throw new InputError('is missing. Give a tap or a heater.', { path: ['parameters', 'taps'] });
    }
    const site = new ServiceSite(given.mains, building, ['parameters', 'mains'], memory);
    const tapsOf = new Map([...given.heaters.keys()].map((name) => [name, [] as Tap[]]));
    this.site = site;
    this.taps = mapNamed(given.taps, ['parameters', 'taps'], (it, path, name) => {
      const [first, second] = SUPPLIES.filter((key) => it[key] !== undefined);
      if (second) {
        throw new InputError(`cannot go with ${first}. Keep one.`, { path: [...path, second] });
      }
      const tap = new Tap(it, site, path);
      if (it.heater === undefined) this.others.push(this.stepOf(tap, it, name));
      else lookUp(tapsOf, 'heater', it.heater, [...path, 'heater']).push(tap);
      return tap;
    });
    this.heaters = mapNamed(
      given.heaters,
      ['parameters', 'heaters'],
      (it, path, name) =>
        new WaterHeater(it, tapsOf.get(name)!, site, {
          path,
          name,
          memory: memory.within('heater', name),
        }),
    );
  }

  /** The site is at the present step. */
  step(): void {
    for (let i = 0; i < this.heaters.length; i++) this.heaters[i].step();
    for (let i = 0; i < this.others.length; i++) this.others[i]();
  }

  private stepOf(tap: Tap, { loop: name, boughtWater }: TapInput, key: string): () => void {
    const { account, timetable } = this.site.room;
    if (name !== undefined) {
      const loop = this.site.drawOn(name, tap.peakFlow);
      return () => {
        const hotFlow = tap.hotFlow(loop.temperature);
        loop.heat -= tap.heatFrom(loop.temperature);
        loop.massFlow += hotFlow;
        if (hotFlow === tap.massFlow) loop.conductance += hotFlow * WATER_SPECIFIC_HEAT;
        tap.giveToZone(loop.temperature);
      };
    }
    if (boughtWater === undefined) return () => tap.giveToZone(tap.coldTemperature);
    const path = ['parameters', 'taps', key, 'boughtWater'];
    const hot = timetable.add(boughtWater, path, MAINS_TEMPERATURE);
    const meter = account.addMeter('districtHeating', 'waterHeating');
    return () => {
      meter.power = Math.max(tap.heatFrom(hot.value), 0);
      tap.giveToZone(hot.value);
    };
  }
}
