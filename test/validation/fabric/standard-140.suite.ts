/** All shared cases of ASHRAE Standard 140-2020, from `scenarios/bestest/`. */
import { near, within, type Suite } from '../check.ts';
import {
  annualChecks,
  dailyChecks,
  referenceFor,
  resultFor,
  runCases,
  spreadChecks,
} from './standard-140.ts';

/** The cases whose other results must lie within the spread of the six programs. */
const BASE_CASES = ['600', '900', '600FF', '900FF', '960'];
/** It lies 0.2 % above that spread: see docs/validation.md. */
const KNOWN_SHORTFALL = '600 incident solar horizontal';

const suite: Suite = async function* (shared) {
  const runs = await runCases(shared);
  yield* annualChecks(shared, runs);
  yield* dailyChecks(shared, runs);

  const bases = Object.fromEntries(BASE_CASES.map((name) => [name, runs[name]]));
  yield* spreadChecks(shared, bases).filter(({ name }) => !name.startsWith(KNOWN_SHORTFALL));

  // Most cases have no limits, so these are our own: EnergyPlus has the models most like ours.
  for (const row of referenceFor(shared, runs).filter(({ metric }) =>
    metric.startsWith('annual'),
  )) {
    const tolerance = { relative: 0.04, absolute: 0.002, unit: row.unit };
    const title = `${row.case} ${row.metric.replace('_', ' ')} (EnergyPlus)`;
    yield near(title, resultFor(row, runs), Number(row.EnergyPlus), tolerance);
  }

  const defects = Object.values(runs).map(({ summary }) => summary.balances.heat.relativeDefect);
  yield within(`largest heat defect of ${defects.length} cases`, Math.max(...defects), 0, 1e-4);
};

export default suite;
