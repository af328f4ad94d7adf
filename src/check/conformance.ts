/** The conformance kit: whether a component keeps the contract that the schemes rely on. */
import { InputError } from '../component/errors.ts';
import { ComponentFailure } from '../transport/host.ts';
import { checkUnits } from './port-checks.ts';
import { checkConductance, checkFeedThrough, hasConductance } from './response-checks.ts';
import { checkDeterminism, checkRepeats, checkSaveAndLoad, runBaseline } from './state-checks.ts';
import type { Tape } from './tape.ts';

export interface Verdict {
  readonly check: string;
  /** Why the check does not apply, if it does not. */
  readonly skipped?: string;
  readonly faults: readonly string[];
}

/** What a component throws in a check is a fault of that check. */
async function faultsOf(run: () => Promise<string[]> | string[]): Promise<string[]> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof ComponentFailure || error instanceof InputError)
      return [`It failed: ${error.message}`];
    throw error;
  }
}

export async function checkConformance(tape: Tape): Promise<Verdict[]> {
  const baseline = await runBaseline(tape);
  const { traits, layout } = baseline.rig;
  const verdicts: Verdict[] = [];
  const judge = async (
    check: string,
    run: () => Promise<string[]> | string[],
    skipped: string | false = false,
  ): Promise<boolean> => {
    const faults = skipped ? [] : await faultsOf(run);
    verdicts.push({ check, faults, ...(skipped && { skipped }) });
    return faults.length === 0;
  };
  await judge('units', () => checkUnits(baseline));
  const erratic =
    !(await judge('determinism', () => checkDeterminism(tape, baseline))) &&
    'it is not deterministic';
  const repeats = await judge(
    'repeated steps',
    () => checkRepeats(tape, baseline),
    erratic || (!traits.canRepeat && 'it declares that it cannot repeat a step'),
  );
  await judge(
    'save and load',
    () => checkSaveAndLoad(tape, baseline),
    erratic || (!traits.canSerialize && 'it declares that it cannot save its state'),
  );
  const unsteady = erratic || (!repeats && 'its repeated steps differ');
  await judge('feed-through', () => checkFeedThrough(tape), unsteady);
  await judge(
    'conductance',
    () => checkConductance(tape),
    unsteady || (!layout.places.some(hasConductance) && 'it gives none'),
  );
  return verdicts;
}
