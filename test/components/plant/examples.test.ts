import { describe, expect, it } from 'vitest';
import { collect } from '../../master/mocks.ts';

const summaryOf = async (name, day) =>
  (await collect(`scenarios/${name}.yaml`, { from: day, to: day, step: '1 h' })).summary;

describe('the examples', { timeout: 120_000 }, () => {
  it('show storage lowering the demand charge, with the ledger closed', async () => {
    const office = await summaryOf('office', '07-10');
    const storage = await summaryOf('plant/storage', '07-10');
    const ratio = (name) => storage.metrics[name].value / office.metrics[name].value;
    expect(ratio('cost.electricity.demand')).toBeLessThan(0.8);
    expect(ratio('loop.chilledWater.cooling')).toBeCloseTo(1, 1);
    expect(storage.balances.heat.relativeDefect).toBeLessThan(1e-4);
  });

  it('show an engine and solar panels making electricity, with the ledger closed', async () => {
    const { metrics, balances } = await summaryOf('plant/on-site-generation', '01-10');
    expect(metrics['energy.electricity.generation'].value).toBeLessThan(0);
    expect(metrics['energy.electricity.photovoltaics'].value).toBeLessThan(0);
    expect(balances.heat.relativeDefect).toBeLessThan(1e-4);
  });
});
