import { expect, test } from 'vitest';
import dufortFrankel from '../../../../components/envelope/methods/dufort-frankel.ts';
import { checkConformance } from '../../../../src/check/conformance.ts';
import { recordTapes } from '../../../../src/check/recording.ts';
import { placementFor, simulate } from '../../../../src/api/simulation.ts';
import { loadScenario } from '../../../../src/scenario/load.ts';
import { drive, room } from '../drive.ts';

const HEAVY = 'scenarios/bestest/900.yaml';
const WEEK = { from: '01-01', to: '01-07' };
const METHODS = [{ method: 'bdf2' }, { method: 'explicit-euler' }].map((it) => ({
  use: 'envelope/finite-volume',
  ...it,
}));
const OTHERS = [{ use: 'envelope/dufort-frankel' }, { use: 'envelope/transfer-functions' }];

const usual = simulate(HEAVY, WEEK);

test.each([...METHODS, ...OTHERS])(
  '%j heats case 900 as usual, and its ledger closes',
  async (envelope) => {
    const { metrics, balances } = await simulate(HEAVY, {
      ...WEEK,
      set: { 'components.envelope': envelope },
    });
    const heating = (await usual).metrics['load.heating'].value;
    expect(Math.abs(metrics['load.heating'].value / heating - 1)).toBeLessThan(0.02);
    expect(balances.heat.relativeDefect).toBeLessThan(1e-4);
  },
);

test.each(METHODS)('%j keeps the contract', async (envelope) => {
  const set = { 'time.warmup': false, 'components.envelope': envelope };
  const placement = placementFor({});
  const tapes = await recordTapes(await loadScenario(HEAVY, { set }), placement);
  const verdicts = await checkConformance(tapes.get('envelope')).finally(() => placement.close());
  expect(verdicts.flatMap(({ faults }) => faults)).toEqual([]);
});

test('DuFort-Frankel warns of a false inertia over 300 s, and refuses one over 1000 s', async () => {
  const warningsWith = async (parameters) =>
    (await drive({ room: room('heavy') }, { definition: dufortFrankel, parameters })).instance
      .report.warnings;
  expect(await warningsWith({})).toEqual([]);
  expect(await warningsWith({ meshRefinement: 4 })).toEqual([
    expect.stringMatching(/"heavy" a false inertia of 4\d\d s/),
  ]);
  await expect(warningsWith({ meshRefinement: 8 })).rejects.toThrow(/over the limit of 1000 s/);
});

test('explicit Euler refuses a step that needs too many sub-steps', async () => {
  const parameters = { method: 'explicit-euler', meshRefinement: 50 };
  const envelope = await drive({ room: room('heavy') }, { parameters });
  expect(() => envelope.run(1, {}, 3600)).toThrow(/over 100000 sub-steps/);
});
