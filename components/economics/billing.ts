/** Turns meter readings into bills, by the rules of the DOE-2.2 Dictionary (2009). */
import { SECONDS_PER_DAY } from '../../src/component/index.ts';
import { chargeFor } from './blocks.ts';
import type { MeterReading } from './register.ts';
import type { Ratchet, Tariff } from './tariff.ts';

const MONTHS_IN_YEAR = 12;
const SECONDS_PER_YEAR = 365 * SECONDS_PER_DAY;

interface Charges {
  readonly energy: number;
  /** With that for reactive demand. */
  readonly demand: number;
  readonly customer: number;
  /** What the minimum adds, or the price cap takes off. */
  readonly adjustment: number;
  readonly taxes: number;
  /** Negative. */
  readonly exportCredit: number;
}

export interface Bill {
  readonly reading: MeterReading;
  /** The highest that a demand charge was for, or without one the billing demand at any time. */
  readonly billedDemand: number;
  readonly charges: Charges;
  readonly total: number;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The year is taken to repeat, so months before the run's first are its last. */
function ratchetedDemand(
  ratchet: Ratchet,
  readings: readonly MeterReading[],
  index: number,
): number {
  const { months, during, offset, fraction } = ratchet;
  const year = Array.from({ length: MONTHS_IN_YEAR }, (_, back) => index - back)
    .map((earlier) => readings.at(earlier < 0 ? earlier + MONTHS_IN_YEAR : earlier))
    .slice(0, months === 1 ? 1 : undefined);
  const peaks = year
    .filter((reading) => reading?.season[during] !== 0)
    .slice(0, months)
    .flatMap((reading) => (reading ? [reading.peak[during]] : []));
  if (peaks.length === 0) return 0;
  const peak = ratchet.of === 'mean' ? sum(peaks) / peaks.length : Math.max(...peaks);
  return fraction * Math.max(peak + offset, 0);
}

/** For each period. A ratchet of one month replaces the peak; longer ones can only raise it. */
function billingDemands(
  tariff: Tariff,
  readings: readonly MeterReading[],
  index: number,
): number[] {
  return readings[index].peak.map((peak, period) => {
    const ratchets = tariff.ratchets.filter((ratchet) => ratchet.period === period);
    const measured = ratchets.some(({ months }) => months === 1) ? 0 : peak;
    const ratcheted = ratchets.map((ratchet) => ratchetedDemand(ratchet, readings, index));
    return Math.max(measured, tariff.minimumDemand, ...ratcheted);
  });
}

/** Sets every surplus in a group of bills against what the rest of the group used, in proportion. */
function offsetSurplus(own: readonly number[], group: readonly number[]): number[] {
  const used = sum(group.map((amount) => Math.max(amount, 0)));
  const kept = used > 0 ? Math.max(sum(group), 0) / used : 0;
  return own.map((amount) => kept * Math.max(amount, 0));
}

/** For each bill, the amount that each of the energy charges is for. */
function billedAmounts(
  { energy, export: rule }: Tariff,
  readings: readonly MeterReading[],
): number[][] {
  const isNet = rule === 'retail' || rule === 'netMonthly' || rule === 'netYearly';
  const amounts = readings.map(({ bought, exported }) =>
    energy.map(({ period }) => bought[period] - (isNet ? exported[period] : 0)),
  );
  if (rule === 'netMonthly') return amounts.map((own) => offsetSurplus(own, own));
  if (rule !== 'netYearly') return amounts;
  const years = readings.map(({ start }) =>
    Math.floor((start - readings[0].start) / SECONDS_PER_YEAR),
  );
  return amounts.map((own, i) =>
    offsetSurplus(own, amounts.filter((_, k) => years[k] === years[i]).flat()),
  );
}

/** The reactive demand beyond the allowance, for a real demand at a steady power factor. */
function excessReactiveDemand(demand: number, powerFactor: number, allowance: number): number {
  return demand * Math.max(Math.tan(Math.acos(powerFactor)) - allowance, 0);
}

function demandCharge(
  { demand, reactive }: Tariff,
  reading: MeterReading,
  demands: readonly number[],
): number {
  const real = sum(
    demand.map(({ period, blocks }) => reading.season[period] * chargeFor(blocks, demands[period])),
  );
  if (!reactive) return real;
  return (
    real +
    reactive.price * excessReactiveDemand(reading.peak[0], reactive.powerFactor, reactive.allowance)
  );
}

/** A part of a month pays that share of what the whole would have cost at the same rate of use. */
function chargesOf(
  tariff: Tariff,
  reading: MeterReading,
  amounts: readonly number[],
  demands: readonly number[],
): Charges {
  const { priceCap, minimumCharge, minimumPerDemand, customerCharge, export: rule } = tariff;
  const { share } = reading;
  const used = Math.max(sum(amounts), 0) / share;
  const energy = sum(
    tariff.energy.map(({ blocks, period }, i) => {
      // Blocks shrink for a season that starts or ends within the bill.
      const season = reading.season[period];
      return season > 0 ? season * chargeFor(blocks, amounts[i] / share / season, demands[0]) : 0;
    }),
  );
  const demand = demandCharge(tariff, reading, demands);
  const capped = Math.min(energy + demand, priceCap === undefined ? Infinity : priceCap * used);
  const minimum = minimumCharge + minimumPerDemand * demands[0];
  const limited = minimum > 0 ? Math.max(capped, minimum) : capped;
  const bases = { ofBill: Math.max(limited + customerCharge, 0), perUnit: used };
  return {
    energy: share * energy,
    demand: share * demand,
    customer: share * customerCharge,
    adjustment: share * (limited - (energy + demand)),
    taxes: share * sum(tariff.taxes.map(({ base, blocks }) => chargeFor(blocks, bases[base]))),
    exportCredit: typeof rule === 'object' ? -rule.price * reading.exported[0] : 0,
  };
}

/** Ratchets and yearly netting look at later months, so no bill is known before the run ends. */
export function billsOf(tariff: Tariff, readings: readonly MeterReading[]): Bill[] {
  const amounts = billedAmounts(tariff, readings);
  return readings.map((reading, i) => {
    const demands = billingDemands(tariff, readings, i);
    const charges = chargesOf(tariff, reading, amounts[i], demands);
    const charged = tariff.demand.map(({ period }) =>
      reading.season[period] > 0 ? demands[period] : 0,
    );
    const billedDemand = charged.length > 0 ? Math.max(...charged) : demands[0];
    return { reading, billedDemand, charges, total: sum(Object.values(charges)) };
  });
}
