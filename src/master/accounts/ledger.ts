import type { PortDescription } from '../../component/contract.ts';
import { InputError, messageOf } from '../../component/errors.ts';
import { conversion } from '../../component/units.ts';
import type { Keeper } from '../network/carried.ts';
import type { Junction } from '../network/junction.ts';
import { formatAddress, type ConnectedMember } from '../network/member.ts';
import type { Network } from '../network/network.ts';

/** Totals are in `rateUnit` times seconds. */
export interface BalanceSummary {
  /** The sum of the absolute step defects, over the throughput. */
  readonly relativeDefect: number;
  readonly rateUnit: string;
  readonly throughput: number;
  readonly absoluteDefect: number;
  readonly netDefect: number;
  readonly terms: readonly {
    readonly role: string;
    readonly name: string;
    readonly kind: 'inflow' | 'storage';
    readonly total: number;
  }[];
  readonly junctions: readonly {
    readonly store: string;
    readonly given: number;
    readonly taken: number;
    readonly absoluteDefect: number;
    readonly inTransit: number;
  }[];
}

interface Term {
  readonly role: string;
  readonly name: string;
  /** 1 for an inflow, −1 for storage. */
  readonly sign: number;
  readonly scale: number;
  /** The rate over the last accepted step is `values[index]`. */
  readonly values: Float64Array;
  readonly index: number;
  total: number;
}

/** A junction's mean rate below this is round-off, in any unit that a building is likely to use. */
const NEGLIGIBLE_RATE = 1e-12;
/** So is this share of its magnitude, as in a sealed room at rest. */
const NEGLIGIBLE_SHARE = 1e-10;

/** One conserved quantity. Its defect is the sum of all inflows less all storage. */
class Balance {
  readonly name: string;
  private readonly rateUnit: string;
  private readonly terms: Term[] = [];
  private readonly junctions: { junction: Junction; scale: number; sums: Float64Array }[] = [];
  private readonly sums = { roundOff: 0, throughput: 0, absoluteDefect: 0, netDefect: 0 };

  constructor(name: string, rateUnit: string) {
    this.name = name;
    this.rateUnit = rateUnit;
  }

  addLedger(member: ConnectedMember, port: PortDescription, offset: number): void {
    const scale = this.scaleOf(member, port);
    port.labels.forEach((name, i) => {
      const sign = port.attributes?.[i].term === 'storage' ? -1 : 1;
      const { role, outputs: values } = member;
      this.terms.push({ role, name, sign, scale, values, index: offset + i, total: 0 });
    });
  }

  /** The junction flows of members that keep no ledger stand in for their terms. */
  addJunction(junction: Junction): void {
    const scale = this.scaleOf(junction.member, junction.port);
    const sides = [junction, ...junction.branches];
    sides.forEach(({ member, port }, index) => {
      const { ports } = member.instance.description;
      if (ports.some(({ kind, balance }) => kind === 'ledger' && balance === this.name)) return;
      const [sign, values] = [index === 0 ? -1 : 1, junction.rates];
      this.terms.push({ role: member.role, name: port.name, sign, scale, values, index, total: 0 });
    });
    this.junctions.push({ junction, scale, sums: new Float64Array(3) });
  }

  /** Call it once every term is added. */
  carry(keeper: Keeper): void {
    keeper.fields(this.sums);
    for (const term of this.terms) keeper.fields(term, ['total']);
    for (const { sums } of this.junctions) keeper.keep(sums);
  }

  record(seconds: number): void {
    let net = 0;
    let gross = 0;
    for (let i = 0; i < this.terms.length; i++) {
      const term = this.terms[i];
      const amount = term.values[term.index] * term.scale * seconds;
      term.total += amount;
      net += term.sign * amount;
      gross += Math.abs(amount);
    }
    this.sums.throughput += gross / 2;
    this.sums.netDefect += net;
    this.sums.absoluteDefect += Math.abs(net);
    for (let k = 0; k < this.junctions.length; k++) {
      const { junction, scale, sums } = this.junctions[k];
      for (let i = 1; i < junction.rates.length; i++)
        sums[0] += junction.rates[i] * scale * seconds;
      sums[1] += junction.rates[0] * scale * seconds;
      sums[2] += junction.mismatch * scale * seconds;
      const roundOff = NEGLIGIBLE_RATE + NEGLIGIBLE_SHARE * junction.magnitude * scale;
      this.sums.roundOff += roundOff * seconds;
    }
  }

  /** The net amount stored, as a share of the throughput; zero unless the balance has a junction. */
  storedShare(): number {
    if (this.junctions.length === 0) return 0;
    return this.shareOf(
      this.terms.reduce((sum, term) => sum + (term.sign < 0 ? term.total : 0), 0),
    );
  }

  summarize(): BalanceSummary {
    return {
      relativeDefect: this.shareOf(this.sums.absoluteDefect),
      rateUnit: this.rateUnit,
      throughput: this.sums.throughput,
      absoluteDefect: this.sums.absoluteDefect,
      netDefect: this.sums.netDefect,
      terms: this.terms.map(({ role, name, sign, total }) => ({
        role,
        name,
        kind: sign < 0 ? 'storage' : 'inflow',
        total,
      })),
      junctions: this.junctions.map(
        ({ junction, scale, sums: [given, taken, absoluteDefect] }) => ({
          store: formatAddress(junction),
          given,
          taken,
          absoluteDefect,
          inTransit: scale * junction.inTransit.reduce((sum, amount) => sum + amount, 0),
        }),
      ),
    };
  }

  private shareOf(amount: number): number {
    const { throughput, roundOff } = this.sums;
    return throughput > roundOff ? Math.abs(amount) / throughput : 0;
  }

  private scaleOf(member: ConnectedMember, port: PortDescription): number {
    try {
      return conversion(port.unit, this.rateUnit).scale;
    } catch (error) {
      const fault = `${formatAddress({ member, port })} cannot join the balance "${this.name}"`;
      throw new InputError(`${fault}: ${messageOf(error)}`, { path: ['components', member.role] });
    }
  }
}

/** Totals, over one phase, what each side says that it gave, took and stored. */
export class Ledger {
  private readonly balances: Balance[] = [];

  constructor({ members, junctions }: Network, keeper: Keeper) {
    for (const junction of junctions) this.balanceOf(junction.port).addJunction(junction);
    for (const member of members) {
      for (const { port, outputOffset } of member.layout.places) {
        if (port.kind === 'ledger') this.balanceOf(port).addLedger(member, port, outputOffset);
      }
    }
    for (const balance of this.balances) balance.carry(keeper);
  }

  /** Call it for each accepted step, once the junctions have settled. */
  record(seconds: number): void {
    for (let i = 0; i < this.balances.length; i++) this.balances[i].record(seconds);
  }

  /** By the name of the balance. */
  storedShares(): Map<string, number> {
    return new Map(this.balances.map((balance) => [balance.name, balance.storedShare()]));
  }

  summarize(): Record<string, BalanceSummary> {
    return Object.fromEntries(this.balances.map((balance) => [balance.name, balance.summarize()]));
  }

  private balanceOf({ balance: name = '', unit }: PortDescription): Balance {
    let balance = this.balances.find((known) => known.name === name);
    if (!balance) this.balances.push((balance = new Balance(name, unit)));
    return balance;
  }
}
