import { describe, expect, it } from 'vitest';
import { compareLifeCycle } from '../../src/compare/life-cycle.ts';

function runOf(metrics, days = 365, unit = '$') {
  const figures = Object.entries(metrics).map(([name, value]) => [name, { value, unit }]);
  return { folder: 'results', metrics: new Map(figures), times: Float64Array.of(0, days * 86_400) };
}

const baseline = runOf({
  'cost.electricity': 3000,
  'cost.electricity.demand': 900,
  'cost.gas': 500,
});
const alternative = runOf({ 'cost.electricity': 2500 });
const figures = {
  investment: 4500,
  discountRate: 0,
  years: 10,
  escalation: new Map(),
  maintenance: 0,
  replacements: new Map(),
};
const compare = (changes, other = alternative) =>
  compareLifeCycle(baseline, other, { ...figures, ...changes });

describe('a life-cycle comparison', () => {
  it('is simple arithmetic without discounting', () => {
    expect(compare({})).toEqual({
      currency: '$',
      yearlySaving: 1000,
      netPresentValue: 5500,
      savingsToInvestment: 10_000 / 4500,
      discountedPayback: 4.5,
    });
  });

  it('discounts a steady saving by the annuity factor', () => {
    const annuity = (years) => (1 - 1.08 ** -years) / 0.08;
    const result = compare({ discountRate: 0.08, maintenance: 100, investment: 900 * annuity(6) });
    expect(result.netPresentValue).toBeCloseTo(900 * (annuity(10) - annuity(6)), 8);
    expect(result.discountedPayback).toBeCloseTo(6, 8);
  });

  it('lets escalation cancel an equal discount', () => {
    const escalation = new Map([
      ['electricity', 0.05],
      ['gas', 0.05],
    ]);
    expect(compare({ discountRate: 0.05, escalation }).netPresentValue).toBeCloseTo(5500, 8);
  });

  it('counts replacements as investment, and pays back only for good', () => {
    const result = compare({ replacements: new Map([[6, 3000]]) });
    expect(result.savingsToInvestment).toBeCloseTo(10_000 / 7500, 12);
    expect(result.discountedPayback).toBe(7.5);
  });

  it('has no payback for a loss, and no ratio without an investment', () => {
    expect(compare({ investment: 20_000 }).discountedPayback).toBeNull();
    expect(compare({ investment: 0 })).toMatchObject({
      savingsToInvestment: null,
      discountedPayback: 0,
    });
  });

  it.each([
    [{}, runOf({ 'cost.gas': 1 }, 7), /results covers 7 days/],
    [{}, runOf({}), /no bill for any fuel/],
    [{}, runOf({ 'cost.gas': 1, 'energy.oil': 5 }), /no bill for oil/],
    [{}, runOf({ 'cost.gas': 1 }, 365, 'EUR'), /billed in \$ and in EUR/],
    [{ escalation: new Map([['gaz', 0.1]]) }, alternative, /Did you mean "gas"/],
    [{ replacements: new Map([[11, 1]]) }, alternative, /year 11 falls after/],
  ])('refuses what it would have to guess: %#', (changes, other, message) => {
    expect(() => compare(changes, other)).toThrow(message);
  });
});
