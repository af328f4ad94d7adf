import type { CouplingSettings } from '../scenario/schema.ts';
import type { Ledger } from './accounts/ledger.ts';
import type { WarningLog } from './accounts/warnings.ts';
import type { Keeper } from './network/carried.ts';
import type { ConnectedMember } from './network/member.ts';
import type { Network } from './network/network.ts';
import { toleranceOf, type Tolerance } from './network/tolerance.ts';

/** Means must repeat within this many coupling tolerances: 0.01 K by default. */
const TOLERANCES = 10;
/** A thermostat holds the air steady over walls that still charge, so storage must settle too. */
const STORED_SHARE = 2e-3;
/** Equipment that switches may fall into a cycle of several repeats, which is as settled as it gets. */
const LONGEST_CYCLE = 4;
const AGES = Array.from({ length: LONGEST_CYCLE }, (_, i) => i + 1);
/** A change that keeps more than this share of itself from repeat to repeat may be a lasting drift. */
const DRIFT = 0.95;

function remembers({ instance }: ConnectedMember): boolean {
  const { remembersStart, sitsOutWarmup } = instance.description.traits;
  return remembersStart === true && !sitsOutWarmup;
}

const ledgersOf = ({ layout }: ConnectedMember): string[] =>
  layout.places.flatMap(({ port }) => (port.kind === 'ledger' ? [port.balance ?? ''] : []));

/** The means of one port over the present repeat and the last few. */
class Watch {
  readonly member: ConnectedMember;
  private readonly values: Float64Array;
  private readonly tolerance: Tolerance;
  private readonly mean: Float64Array;
  /** Newest first. */
  private readonly earlier: Float64Array;
  /** The largest size so far of an output, which unlike a potential may die away to nothing. */
  private readonly peak: Float64Array;

  constructor(
    member: ConnectedMember,
    values: Float64Array,
    tolerance: Tolerance,
    keeper: Keeper,
    isOutput: boolean,
  ) {
    this.member = member;
    this.values = values;
    this.tolerance = tolerance;
    this.mean = keeper.array(values.length);
    this.earlier = keeper.array(LONGEST_CYCLE * values.length, NaN);
    this.peak = keeper.array(isOutput ? 1 : 0);
  }

  observe(share: number): void {
    const { values, mean, peak } = this;
    for (let i = 0; i < mean.length; i++) {
      // An output may be NaN for "off".
      if (!Number.isFinite(values[i])) continue;
      mean[i] += share * values[i];
      if (Math.abs(values[i]) > peak[0]) peak[0] = Math.abs(values[i]);
    }
  }

  /** In allowed changes, between the repeats so many before the present one. NaN if there is none. */
  change(newer: number, older: number): number {
    const { absolute, relative } = this.tolerance;
    const [one, other] = [this.meanOf(newer), this.meanOf(older)];
    return one.reduce((most, value, i) => {
      const allowed = TOLERANCES * (absolute + relative * (this.peak[0] ?? Math.abs(value)));
      return value === other[i] ? most : Math.max(most, Math.abs(value - other[i]) / allowed);
    }, 0);
  }

  closeRepeat(): void {
    this.earlier.copyWithin(this.mean.length, 0).set(this.mean);
    this.mean.fill(0);
  }

  private meanOf(age: number): Float64Array {
    const { length } = this.mean;
    return age === 0 ? this.mean : this.earlier.subarray((age - 1) * length, age * length);
  }
}

/**
 * A member with no ledger tells of its state only by its outputs: those at the end of a step, and
 * all of them if it remembers its start or there is no store for it to show in.
 */
function watchesOf(
  { members, junctions }: Network,
  tolerances: CouplingSettings['tolerance'],
  keeper: Keeper,
): Watch[] {
  const stores = junctions.map(
    ({ member, potential, port }) =>
      new Watch(member, potential, toleranceOf(port, tolerances), keeper, false),
  );
  const outputs = members.flatMap((member) => {
    if (member.instance.description.traits.stateless || ledgersOf(member).length > 0) return [];
    const watchesMeans = remembers(member) || junctions.length === 0;
    return member.layout.places.flatMap(({ port, outputOffset, size }) => {
      const isSent = port.kind === 'output' || port.kind === 'exchanger';
      if (!isSent || !(watchesMeans || port.timing === 'end')) return [];
      const values = member.outputs.subarray(outputOffset, outputOffset + size);
      return [new Watch(member, values, toleranceOf(port, tolerances), keeper, true)];
    });
  });
  return [...stores, ...outputs];
}

/**
 * Judges whether repeating the same days has stopped changing them. It does not wait for a lasting
 * drift in a member that remembers its start.
 */
export class Settling {
  /** The members whose state after the last repeat depends on how many there were. */
  private drifting: readonly string[] = [];
  private readonly watches: readonly Watch[];
  /** Members that remember their start and keep a ledger. */
  private readonly hoarders: readonly ConnectedMember[];
  /** For the balances that those store in: the share that the last repeat stored. */
  private readonly lastShares: ReadonlyMap<string, Float64Array>;
  private readonly mostRepeats: number;

  constructor(
    network: Network,
    tolerances: CouplingSettings['tolerance'],
    mostRepeats: number,
    keeper: Keeper,
  ) {
    this.watches = watchesOf(network, tolerances, keeper);
    this.hoarders = network.members.filter((it) => remembers(it) && ledgersOf(it).length > 0);
    const joined = network.junctions.map(({ port }) => port.balance);
    const balances = new Set(this.hoarders.flatMap(ledgersOf).filter((it) => joined.includes(it)));
    this.lastShares = new Map([...balances].map((name) => [name, keeper.array(1, NaN)]));
    this.mostRepeats = mostRepeats;
  }

  /** Takes in a step that is `share` of the repeat. */
  observe(share: number): void {
    for (const watch of this.watches) watch.observe(share);
  }

  /** Ends a repeat, and tells whether it was like one of the last few. */
  closeRepeat(ledger: Ledger): boolean {
    const drifts = this.watches.filter(
      (it) =>
        remembers(it.member) &&
        AGES.every((age) => it.change(0, age) > 1) &&
        this.isLasting(it.change(0, 1), it.change(1, 2)),
    );
    const awaited = this.watches.filter((it) => !drifts.includes(it));
    const recurs = AGES.some((age) => awaited.every((it) => it.change(0, age) <= 1));
    const charging = [...ledger.storedShares()].filter(([balance, share]) => {
      const last = this.lastShares.get(balance);
      const isExcused = last && this.isLasting(share / STORED_SHARE, last[0] / STORED_SHARE);
      last?.fill(share);
      return share > STORED_SHARE && !isExcused;
    });
    for (const watch of this.watches) watch.closeRepeat();
    const members = new Set([...this.hoarders, ...drifts.map(({ member }) => member)]);
    this.drifting = [...members].map(({ role }) => role);
    return recurs && charging.length === 0;
  }

  /** Call it after the last repeat of warm-up. */
  warnOfDrift(warnings: WarningLog, repeats: number): void {
    const fault = `It does not forget its start, so the run finds it as ${repeats} repeats of warm-up left it.`;
    const remedy = 'To begin from its initial values, set time.warmup: false.';
    for (const role of this.drifting) warnings.add(`${fault} ${remedy}`, role);
  }

  /** Whether a change, in allowed ones, shrinks too slowly for all the repeats to bring it to 1. */
  private isLasting(change: number, before: number): boolean {
    const kept = change / before;
    return change > 1 && kept > DRIFT && change * kept ** this.mostRepeats > 1;
  }
}
