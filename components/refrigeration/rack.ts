import { InputError, quantity, z, type DataPath, type Memory } from '../../src/component/index.ts';
import { scheduleSchema } from '../building/calendar/schedules.ts';
import type { Scheduled } from '../building/calendar/timetable.ts';
import { mapNamed, named, nameSchema } from '../building/names.ts';
import type { ZoneContact } from '../building/zone-contacts.ts';
import { SHARE } from '../building/quantities.ts';
import { wetBulb } from '../physics/air/psychrometrics.ts';
import {
  curveSchema,
  resolveCurve,
  type Curve,
  type CurveArgument,
} from '../physics/numerics/curves.ts';
import { caseSchema, DisplayCase } from './display-case.ts';
import { POWER, type Fixture, type Store } from './store.ts';
import { WalkIn, walkInSchema } from './walk-in.ts';

const CONDENSER_AIR: CurveArgument = { kind: 'temperature', rated: 35 };
/** Sprays stop in colder air, °C. */
const COLDEST_SPRAY = 4;
/** 15 W for each ton. */
const SPRAY_PUMP = 0.004266;

export const rackSchema = z
  .strictObject({
    cop: quantity('1', { above: 0, plausible: { max: 8, slips: ['Btu/Wh'] } }).describe(
      'With air at 35 °C.',
    ),
    copCurve: curveSchema.default([1]).describe('Multiplies it, against that air in °C.'),
    fanPower: POWER.default(0).describe('Of the condenser, while there is a load.'),
    fanCurve: curveSchema.default([1]).describe('Multiplies it, against the same air.'),
    zone: nameSchema.optional().describe('Where the condenser stands. Outdoors if left out.'),
    evaporative: z
      .strictObject({
        effectiveness: SHARE.default(0.9).describe('How far the air falls to its wet bulb.'),
        pumpPower: POWER.optional().describe('If left out, 0.43 % of what the rack serves.'),
        schedule: scheduleSchema.default(1).describe('It may run while this is 0.5 or more.'),
      })
      .optional()
      .describe('Sprays for an outdoor condenser, which stop below 4 °C.'),
    cases: named(caseSchema).describe('The display cases that it serves.'),
    walkIns: named(walkInSchema).describe('The cold rooms that it serves.'),
  })
  .meta({
    id: 'compressorRack',
    title: 'compressor rack',
    description: 'Compressors and their condenser, with all that they cool.',
  });

type RackInput = z.output<typeof rackSchema>;

/** Compressors that meet any load, with the power load/(COP·f(the air at the condenser)). */
export class Rack {
  readonly name: string;
  readonly fixtures: readonly Fixture[];
  /** In the last step, W. */
  load = 0;
  electricity = 0;
  private readonly given: RackInput;
  private readonly path: DataPath;
  private readonly store: Store;
  private readonly zone: ZoneContact | undefined;
  private readonly copCurve: Curve;
  private readonly fanCurve: Curve;
  private readonly spraying: Scheduled;
  private readonly pumpPower: number;

  constructor(given: RackInput, store: Store, path: DataPath, name: string, memory: Memory) {
    const { evaporative, zone } = given;
    if (given.cases.size + given.walkIns.size === 0) {
      throw new InputError('serves nothing. Give it cases or walkIns.', { path });
    }
    if (evaporative && zone !== undefined) {
      throw new InputError('cannot go with zone. Keep one.', { path: [...path, 'evaporative'] });
    }
    this.name = name;
    this.given = given;
    this.path = path;
    this.store = store;
    this.fixtures = [
      ...mapNamed(
        given.cases,
        [...path, 'cases'],
        (it, where, key) => new DisplayCase(it, store, where, memory.within('case', key)),
      ),
      ...mapNamed(
        given.walkIns,
        [...path, 'walkIns'],
        (it, where, key) => new WalkIn(it, store, where, memory.within('walkIn', key)),
      ),
    ];
    this.zone = zone === undefined ? undefined : store.zones.add(zone, [...path, 'zone']);
    this.copCurve = resolveCurve(given.copCurve, [CONDENSER_AIR], [...path, 'copCurve']);
    this.fanCurve = resolveCurve(given.fanCurve, [CONDENSER_AIR], [...path, 'fanCurve']);
    this.spraying = store.share(evaporative?.schedule ?? 0, [...path, 'evaporative', 'schedule']);
    this.pumpPower =
      evaporative?.pumpPower ??
      SPRAY_PUMP * this.fixtures.reduce((sum, it) => sum + it.capacity, 0);
  }

  step(): void {
    const { given, fixtures, zone } = this;
    const { outdoorTemperature, outdoorHumidityRatio, pressure } = this.store;
    this.load = this.electricity = 0;
    for (let i = 0; i < fixtures.length; i++) {
      this.load += fixtures[i].step();
      this.electricity += fixtures[i].electricity;
    }
    let air = zone?.temperature ?? outdoorTemperature;
    if (given.evaporative && this.spraying.value >= 0.5 && air >= COLDEST_SPRAY) {
      air -= given.evaporative.effectiveness * (air - wetBulb(air, outdoorHumidityRatio, pressure));
      this.electricity += this.pumpPower;
    }
    if (this.load <= 0) return;
    const cop = given.cop * this.copCurve.at(air);
    if (cop <= 0) {
      const fault = `gives no COP above 0 with air at ${air.toFixed(1)} °C. Limit its x.`;
      throw new InputError(fault, { path: [...this.path, 'copCurve'] });
    }
    const fan = given.fanPower * Math.min(Math.max(this.fanCurve.at(air), 0), 1);
    const power = this.load / cop + fan;
    this.electricity += power;
    if (zone) zone.heat += this.load + power;
  }
}
