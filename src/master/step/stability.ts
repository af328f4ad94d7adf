import { RunError } from '../../component/errors.ts';
import { SECONDS_PER_HOUR } from '../../component/calendar.ts';
import { unwrap } from '../../component/meaning.ts';
import { conversion, isTemperatureUnit } from '../../component/units.ts';
import type { Keeper } from '../network/carried.ts';
import { allowedChange, rangeOf, type Link } from '../network/link.ts';
import { outputName, placeOf } from '../network/member.ts';

/** The values ran away or oscillate: the scheme does not suit the step. */
export class InstabilityError extends RunError {
  override readonly name: string = 'InstabilityError';
}

/** A swing is fast if it takes at most this many steps. An unstable lag of one step takes 2 or 3. */
const FAST_STEPS = 4;
/** Slower swings may be the weather's. */
const FAST_SECONDS = 6 * SECONDS_PER_HOUR;
/** A swing is large at this many tolerances: 0.5 K by default. */
const LARGE_SWING = 500;
const SWINGS_IN_A_ROW = 12;
/** Ringing that keeps this share of its size over those swings is not dying out. */
const UNDAMPED = 0.5;
/** A signal, or a damped junction under a cycling fan, swings for good reason, so it must grow this much. */
const RUNAWAY = 10;
const HOTTEST_KELVIN = 10_000;

/** Follows the turning points of each value on one link. */
class SwingWatch {
  readonly link: Link;
  private readonly weight: number;
  private readonly fullTurn: number | undefined;
  private readonly last: Float64Array;
  private readonly direction: Float64Array;
  private readonly turnValue: Float64Array;
  private readonly turnStep: Float64Array;
  private readonly firstSwing: Float64Array;
  private readonly swings: Float64Array;

  /** `weight` is the scheme's w. */
  constructor(link: Link, weight: number, keeper: Keeper) {
    const size = link.transfer.from.length;
    this.link = link;
    this.weight = weight;
    this.fullTurn = rangeOf(link)?.turn;
    this.last = keeper.array(size);
    this.last.set(link.transfer.read());
    this.direction = keeper.array(size);
    this.turnValue = keeper.keep(this.last.slice());
    this.turnStep = keeper.array(size);
    this.firstSwing = keeper.array(size);
    this.swings = keeper.array(size);
  }

  /** Returns the element that has just shown itself to oscillate, or -1. */
  observe(step: number, seconds: number): number {
    const { last, direction, link } = this;
    const values = link.transfer.read();
    let found = -1;
    for (let i = 0; i < last.length; i++) {
      const value = unwrap(values[i], last[i], this.fullTurn);
      const heading = value > last[i] ? 1 : value < last[i] ? -1 : direction[i];
      if (heading !== direction[i] && this.turn(i, step, seconds)) found = i;
      direction[i] = heading;
      last[i] = value;
    }
    return found;
  }

  private turn(i: number, step: number, seconds: number): boolean {
    const swing = Math.abs(this.last[i] - this.turnValue[i]);
    const steps = step - this.turnStep[i];
    this.turnValue[i] = this.last[i];
    this.turnStep[i] = step;
    const isWild = steps <= FAST_STEPS && swing > LARGE_SWING * allowedChange(this.link);
    this.swings[i] = isWild ? this.swings[i] + 1 : 0;
    if (this.swings[i] === 1) this.firstSwing[i] = swing;
    if (this.swings[i] === 0 || this.swings[i] % SWINGS_IN_A_ROW !== 0) return false;
    const mustBeCalm = this.isExplicit(i) && steps * seconds < FAST_SECONDS;
    return swing >= (mustBeCalm ? UNDAMPED : RUNAWAY) * this.firstSwing[i];
  }

  /** Whether this is a potential whose exchanger the store takes with b = 0. */
  private isExplicit(i: number): boolean {
    const { kind, consumer, input, transfer } = this.link;
    if (kind !== 'potential') return false;
    const { size, inputOffset, outputOffset } = placeOf(consumer.member, input);
    const conductance = consumer.member.outputs[outputOffset + size + transfer.to[i] - inputOffset];
    return this.weight * conductance === 0;
  }
}

/**
 * Watches feedback for what overflow alone would miss: a thermostat keeps an unstable room bounded,
 * while it swings from step to step and the loads come out wrong.
 */
export class StabilityWatch {
  private readonly watches: readonly SwingWatch[];
  private readonly temperatures: readonly { link: Link; low: number; high: number }[];

  /** A converged step cannot oscillate through its coupling, so `repeats` turns that watch off. */
  constructor(
    feedback: readonly Link[],
    { repeats, weight }: { repeats: boolean; weight: number },
    keeper: Keeper,
  ) {
    this.watches = repeats ? [] : feedback.map((link) => new SwingWatch(link, weight, keeper));
    this.temperatures = feedback.flatMap((link) => {
      const unit = link.input.potentialUnit ?? '';
      if (link.kind !== 'potential' || !isTemperatureUnit(unit)) return [];
      const { scale, offset } = conversion('K', unit);
      return [{ link, low: offset, high: offset + scale * HOTTEST_KELVIN }];
    });
  }

  /** The name of a store's temperature that no matter can have, if there is one. */
  findImpossible(): string | undefined {
    for (let k = 0; k < this.temperatures.length; k++) {
      const { link, low, high } = this.temperatures[k];
      const values = link.transfer.read();
      for (let i = 0; i < values.length; i++) {
        if (values[i] < low || values[i] > high) return elementName(link, i);
      }
    }
    return undefined;
  }

  /** Call it after each step. Returns the name of a value that oscillates, if there is one. */
  findOscillation(step: number, seconds: number): string | undefined {
    let name: string | undefined;
    for (let k = 0; k < this.watches.length; k++) {
      const element = this.watches[k].observe(step, seconds);
      if (element >= 0) name ??= elementName(this.watches[k].link, element);
    }
    return name;
  }
}

function elementName({ producer, transfer }: Link, element: number): string {
  return outputName(producer.member, transfer.from[element]);
}
