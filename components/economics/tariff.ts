/** A tariff, checked and with its periods followed. */
import {
  InputError,
  parseQuantity,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  type DataPath,
} from '../../src/component/index.ts';
import { lookUp, mapNamed, requireOneOf, resolveNamed } from '../building/names.ts';
import { resolveBlocks, type Blocks } from './blocks.ts';
import {
  ALWAYS,
  remainderOf,
  requirePartition,
  resolvePeriod,
  type TariffPeriod,
} from './periods.ts';
import type { TariffInput } from './tariff-schema.ts';

const OTHERWISE = 'otherwise';

/** Periods are indices into `Tariff.periods`, where 0 is always. */
interface Charge {
  readonly period: number;
  readonly blocks: Blocks;
}

export interface Ratchet extends Omit<TariffInput['ratchets'][number], 'period' | 'during'> {
  readonly period: number;
  readonly during: number;
}

type Resolved = 'periods' | 'energy' | 'demand' | 'ratchets' | 'taxes';

export interface Tariff extends Omit<TariffInput, Resolved> {
  readonly name: string;
  readonly path: DataPath;
  readonly joulesPerUnit: number;
  readonly demandWindow: number;
  readonly periods: readonly TariffPeriod[];
  readonly energy: readonly Charge[];
  readonly demand: readonly Charge[];
  readonly ratchets: readonly Ratchet[];
  readonly taxes: readonly { readonly base: 'ofBill' | 'perUnit'; readonly blocks: Blocks }[];
}

/** Numbers the periods that a tariff's charges refer to. */
class PeriodList {
  readonly used: TariffPeriod[] = [ALWAYS];
  private readonly defined: Map<string, TariffPeriod>;

  constructor(given: TariffInput['periods'], path: DataPath) {
    this.defined = resolveNamed(given, path, (it, where, name) => {
      if (name !== ALWAYS.name && name !== OTHERWISE) return resolvePeriod(it, name);
      throw new InputError('has a meaning of its own. Choose another name.', { path: where });
    }).set(ALWAYS.name, ALWAYS);
  }

  indexOf(name: string, path: DataPath): number {
    return this.add(lookUp(this.defined, 'period', name, path));
  }

  charges(given: TariffInput['energy'], path: DataPath): Charge[] {
    if (!(given instanceof Map)) return [{ period: 0, blocks: resolveBlocks(given, path) }];
    const names = [...given.keys()].filter((name) => name !== OTHERWISE);
    const others = names.map((name) => lookUp(this.defined, 'period', name, [...path, name]));
    return mapNamed(given, path, (price, where, name) => ({
      period: this.add(
        name === OTHERWISE ? remainderOf(others, name) : others[names.indexOf(name)],
      ),
      blocks: resolveBlocks(price, where),
    }));
  }

  /** The name of a period that nothing refers to. */
  unused(): string | undefined {
    return [...this.defined.values()].find((period) => !this.used.includes(period))?.name;
  }

  private add(period: TariffPeriod): number {
    return this.used.includes(period) ? this.used.indexOf(period) : this.used.push(period) - 1;
  }
}

/** Only a charge for energy can size its blocks by the demand. */
function requireFixedSizes(blocks: Blocks, path: DataPath): Blocks {
  if (blocks.every(({ perDemand }) => perDemand === undefined)) return blocks;
  throw new InputError('only blocks of energy take perDemand. Use size or upTo.', { path });
}

function joulesIn(unit: string, path: DataPath): number {
  try {
    const joules = parseQuantity(/^[\d.]/.test(unit) ? unit : `1 ${unit}`, 'J');
    if (joules > 0) return joules;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const remedy = 'Write kWh, therm or MJ, or the heat in a unit of volume, such as 1.037 therm.';
  throw new InputError(`"${unit}" is not an amount of energy. ${remedy}`, { path });
}

function demandWindowOf(given: TariffInput, fuel: string, path: DataPath): number {
  const window = given.demandWindow ?? (fuel === 'electricity' ? 900 : SECONDS_PER_HOUR);
  if (SECONDS_PER_DAY % window === 0) return window;
  throw new InputError('must divide a day evenly, as 15 min does.', {
    path: [...path, 'demandWindow'],
  });
}

export function resolveTariff(given: TariffInput, path: DataPath, name: string): Tariff {
  if (given.energy instanceof Map && given.energy.size === 0) {
    throw new InputError('is missing, and no price is assumed. Give one, or 0.', {
      path: [...path, 'energy'],
    });
  }
  const periods = new PeriodList(given.periods, [...path, 'periods']);
  const energy = periods.charges(given.energy, [...path, 'energy']);
  requirePartition(
    energy.map(({ period }) => periods.used[period]),
    [...path, 'energy'],
  );
  const demand = periods.charges(given.demand, [...path, 'demand']);
  for (const { blocks } of demand) requireFixedSizes(blocks, [...path, 'demand']);
  const ratchets = given.ratchets.map((ratchet, i): Ratchet => {
    const where = [...path, 'ratchets', i];
    const period = periods.indexOf(ratchet.period, [...where, 'period']);
    if (demand.length > 0 && !demand.some((charge) => charge.period === period)) {
      const fault = `there is no demand charge for "${ratchet.period}" to raise`;
      throw new InputError(`${fault}. Name the \`period\` of one.`, { path: where });
    }
    return {
      ...ratchet,
      period,
      during: periods.indexOf(ratchet.during ?? ratchet.period, [...where, 'during']),
    };
  });
  const unused = periods.unused();
  if (unused !== undefined) {
    throw new InputError('has no price. Give it one under energy or demand, or remove it.', {
      path: [...path, 'periods', unused],
    });
  }
  return {
    ...given,
    name,
    path,
    joulesPerUnit: joulesIn(given.unit, [...path, 'unit']),
    demandWindow: demandWindowOf(given, given.fuel ?? name, path),
    periods: periods.used,
    energy,
    demand,
    ratchets,
    taxes: mapNamed(given.taxes, [...path, 'taxes'], (tax, where) => {
      requireOneOf(tax, ['ofBill', 'perUnit'], where);
      const base = tax.ofBill === undefined ? 'perUnit' : 'ofBill';
      const blocks = resolveBlocks(tax[base] ?? 0, [...where, base]);
      return { base, blocks: requireFixedSizes(blocks, [...where, base]) };
    }),
  };
}
