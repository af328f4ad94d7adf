/** All shared cases of ASHRAE Standard 140-2020, from `scenarios/bestest/`. */
import { within, type Suite } from './check.ts';
import { annualChecks, dailyChecks, runCases } from './standard-140.ts';

const suite: Suite = async function* (shared) {
  const runs = await runCases(shared);
  yield* annualChecks(shared, runs);
  yield* dailyChecks(shared, runs);
  const defects = Object.values(runs).map(({ summary }) => summary.balances.heat.relativeDefect);
  yield within(`largest heat defect of ${defects.length} cases`, Math.max(...defects), 0, 1e-4);
};

export default suite;
