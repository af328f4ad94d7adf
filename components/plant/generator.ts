import { InputError, quantity, z, type DataPath, type Memory } from '../../src/component/index.ts';
import { lookUp } from '../building/names.ts';
import { scheduleSchema } from '../building/calendar/schedules.ts';
import type { Scheduled } from '../building/calendar/timetable.ts';
import { curveSchema, RATIO, resolveCurve, type Curve } from '../physics/numerics/curves.ts';
import { findRoot } from '../physics/numerics/roots.ts';
import type { Meter } from './account.ts';
import { Cycling, cyclingKeys, NO_CYCLING_LOSS } from './cycling.ts';
import { HEATING } from './equipment.ts';
import type { PlantLoop } from './loop/loop.ts';
import { efficiency, SCHEDULED_SHARE, type PlantRoom } from './plant-room.ts';

export const generatorSchema = z
  .strictObject({
    capacity: quantity('W', { above: 0, plausible: { min: 500 } }).describe(
      'Electric, at full load.',
    ),
    efficiency: efficiency.describe(
      'Electricity over fuel at full load, on the higher heating value.',
    ),
    fuel: z.string().min(1).default('gas').describe("The meter's name for what it burns."),
    partLoadCurve: curveSchema.describe('Fuel against load, as shares of their maxima.'),
    ...cyclingKeys,
    track: z
      .enum(['electricity', 'heat', 'lesser', 'greater', 'capacity'])
      .default('electricity')
      .describe(
        "What it follows: the site's demand, its loop's need of heat, the lesser or greater of those, or its capacity.",
      ),
    schedule: scheduleSchema.default(1).describe('The highest part load at which it may run.'),
    heatRecovery: z
      .strictObject({
        loop: z.string().describe('A hot or a domestic loop.'),
        shareOfFuel: efficiency.describe('The heat on offer at full load, over the fuel.'),
        partLoadCurve: curveSchema.describe('That heat against load, as shares of their maxima.'),
      })
      .optional()
      .describe('Gives its heat to a loop. All of it is lost if left out.'),
  })
  .meta({
    id: 'generator',
    title: 'generator',
    description: 'An engine or a turbine. It is never sized for you.',
  });

type GeneratorInput = z.output<typeof generatorSchema>;

interface Recovery {
  readonly loop: PlantLoop;
  /** At full load, W. */
  readonly heat: number;
  readonly curve: Curve;
}

function resolveRecovery(
  given: GeneratorInput,
  loops: ReadonlyMap<string, PlantLoop>,
  path: DataPath,
): Recovery | undefined {
  const where = [...path, 'heatRecovery'];
  if (!given.heatRecovery) {
    if (given.track === 'electricity' || given.track === 'capacity') return undefined;
    throw new InputError(`is missing, and \`track: ${given.track}\` needs it.`, { path: where });
  }
  const { loop: name, shareOfFuel, partLoadCurve } = given.heatRecovery;
  const loop = lookUp(loops, 'loop', name, [...where, 'loop']);
  if (loop.settings.duty !== HEATING) {
    throw new InputError('must be a hot or a domestic loop.', { path: [...where, 'loop'] });
  }
  if (shareOfFuel + given.efficiency > 1) {
    const fault = `with the efficiency of ${given.efficiency}, is more than all of the fuel.`;
    throw new InputError(fault, { path: [...where, 'shareOfFuel'] });
  }
  const curve = resolveCurve(partLoadCurve, [RATIO], [...where, 'partLoadCurve']);
  return { loop, heat: (shareOfFuel * given.capacity) / given.efficiency, curve };
}

/**
 * An engine or a turbine, as in DOE-2 (Dictionary, 2009). At the part load x it burns
 * capacity/efficiency·f(x), and offers `shareOfFuel` of its full-load fuel, times g(x), as heat.
 * What its loop does not need is lost.
 */
export class Generator {
  readonly given: GeneratorInput;
  readonly recovery: Recovery | undefined;
  private readonly room: PlantRoom;
  private readonly curve: Curve;
  private readonly cycling: Cycling;
  private readonly available: Scheduled;
  private readonly fuel: Meter;
  private readonly electricity: Meter;
  private heatWanted = 0;

  constructor(
    given: GeneratorInput,
    loops: ReadonlyMap<string, PlantLoop>,
    room: PlantRoom,
    path: DataPath,
    memory: Memory,
  ) {
    this.given = given;
    this.room = room;
    this.recovery = resolveRecovery(given, loops, path);
    this.curve = resolveCurve(given.partLoadCurve, [RATIO], [...path, 'partLoadCurve']);
    this.cycling = new Cycling(given, NO_CYCLING_LOSS, { room, memory });
    this.available = room.timetable.add(given.schedule, [...path, 'schedule'], SCHEDULED_SHARE);
    this.fuel = room.account.addMeter(given.fuel, 'generation');
    this.electricity = room.account.addMeter('electricity', 'generation');
  }

  get tracksElectricity(): boolean {
    return this.given.track !== 'heat' && this.given.track !== 'capacity';
  }

  /** `demand` is the electricity that the site would otherwise buy, W. */
  run(demand: number): void {
    const { given, cycling } = this;
    const loop = this.recovery?.loop;
    this.heatWanted = loop?.usefulHeat(Infinity) ?? 0;
    const partLoad = Math.min(this.wantedLoad(demand / given.capacity), this.available.value);
    if (partLoad <= 0) return cycling.rest();
    const input = cycling.meanInput(partLoad, this.curve.at(cycling.runningLoad(partLoad)));
    const fuel = (input * given.capacity) / given.efficiency;
    const generated = partLoad * given.capacity;
    const recovered = Math.max(
      Math.min(this.heatAt(partLoad), this.heatWanted, fuel - generated),
      0,
    );
    this.fuel.power = fuel;
    this.electricity.power = -generated;
    loop?.add(recovered, 0);
    this.room.account.surroundings -= fuel - generated - recovered;
  }

  private wantedLoad(forElectricity: number): number {
    const { track } = this.given;
    if (track === 'capacity') return 1;
    if (track === 'electricity') return forElectricity;
    const forHeat = this.surplusAt(1) <= 0 ? 1 : findRoot(this.surplusAt, 0, 1);
    if (track === 'heat') return forHeat;
    return track === 'lesser'
      ? Math.min(forHeat, forElectricity)
      : Math.max(forHeat, forElectricity);
  }

  private heatAt(partLoad: number): number {
    const { recovery, cycling } = this;
    if (!recovery) return 0;
    return (
      recovery.heat *
      cycling.runFraction(partLoad) *
      recovery.curve.at(cycling.runningLoad(partLoad))
    );
  }

  private readonly surplusAt = (partLoad: number): number =>
    this.heatAt(partLoad) - this.heatWanted;
}
