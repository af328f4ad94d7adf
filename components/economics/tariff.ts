/** A tariff as the user gives it, and checked. Amounts are in its `unit`, and demands in that per hour. */
import {
  InputError,
  parseQuantity,
  quantity,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  z,
  type DataPath,
} from '../../src/component/index.ts';
import { lookUp, mapNamed, named, requireOneOf, resolveNamed } from '../building/names.ts';
import { priceSchema, resolveBlocks, type Blocks } from './blocks.ts';
import {
  ALWAYS,
  periodSchema,
  remainderOf,
  requirePartition,
  resolvePeriod,
  type Period,
} from './periods.ts';

const OTHERWISE = 'otherwise';
const money = z.number().min(0);

/** One price for all times, or one for each period. */
const chargesSchema = z.union([priceSchema, named(priceSchema)]).prefault({});

const ratchetSchema = z.strictObject({
  fraction: quantity('1', { above: 0, max: 1 }).default(1),
  months: z.int().min(1).max(12).default(12),
  of: z.enum(['highest', 'mean']).default('highest'),
  offset: z.number().default(0),
  /** The period whose demand it raises. */
  period: z.string().default(ALWAYS.name),
  /** The period whose peaks it looks at, if that is another. */
  during: z.string().optional(),
});

export const tariffSchema = z.strictObject({
  fuel: z.string().optional(),
  subMeter: z.string().optional(),
  unit: z.string().default('kWh'),
  /** The last day of each bill. */
  billingDay: z.int().min(1).max(28).optional(),
  periods: named(periodSchema),
  energy: chargesSchema,
  demand: chargesSchema,
  demandWindow: quantity('s', { min: 60, max: SECONDS_PER_DAY }).optional(),
  minimumDemand: z.number().min(0).default(0),
  ratchets: z.array(ratchetSchema).default([]),
  reactive: z
    .strictObject({
      powerFactor: quantity('1', { above: 0, max: 1 }),
      /** The reactive demand that is free, over the real demand. */
      allowance: quantity('1', { min: 0 }),
      price: money,
    })
    .optional(),
  customerCharge: money.default(0),
  minimumCharge: money.default(0),
  minimumPerDemand: money.default(0),
  priceCap: money.optional(),
  taxes: named(z.strictObject({ ofBill: priceSchema.optional(), perUnit: priceSchema.optional() })),
  export: z
    .union([
      z.enum(['none', 'retail', 'netMonthly', 'netYearly']),
      z.strictObject({ price: money }),
    ])
    .optional(),
});

type TariffInput = z.output<typeof tariffSchema>;

/** Periods are indices into `Tariff.periods`, where 0 is always. */
export interface Charge {
  readonly period: number;
  readonly blocks: Blocks;
}

export interface Ratchet extends Omit<z.output<typeof ratchetSchema>, 'period' | 'during'> {
  readonly period: number;
  readonly during: number;
}

type Resolved = 'periods' | 'energy' | 'demand' | 'ratchets' | 'taxes';

export interface Tariff extends Omit<TariffInput, Resolved> {
  readonly name: string;
  readonly path: DataPath;
  readonly joulesPerUnit: number;
  readonly demandWindow: number;
  readonly periods: readonly Period[];
  readonly energy: readonly Charge[];
  readonly demand: readonly Charge[];
  readonly ratchets: readonly Ratchet[];
  readonly taxes: readonly { readonly base: 'ofBill' | 'perUnit'; readonly blocks: Blocks }[];
}

/** Numbers the periods that a tariff's charges refer to. */
class PeriodList {
  readonly used: Period[] = [ALWAYS];
  private readonly defined: Map<string, Period>;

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

  private add(period: Period): number {
    return this.used.includes(period) ? this.used.indexOf(period) : this.used.push(period) - 1;
  }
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
      return { base, blocks: resolveBlocks(tax[base] ?? 0, [...where, base]) };
    }),
  };
}
