import { parseDifference } from '../../compare/difference.ts';
import { InputError, messageOf } from '../../component/errors.ts';
import { quantity } from '../../component/schema.ts';
import { conversion } from '../../component/units.ts';
import type { StudyTolerances } from '../../study/result.ts';
import type { StudyAxis, StudyRequest } from '../../study/plan.ts';
import type { ScenarioFlags } from './declare.ts';
import { runOptionsOf } from './scenario.ts';
import { parseOption } from '../../api/option-value.ts';

export interface StudyFlags extends ScenarioFlags {
  readonly schemes?: string;
  readonly steps?: string;
  readonly vary?: Readonly<Record<string, string>>;
  readonly referenceStep?: string;
  readonly tolerance?: string;
  readonly out?: string;
  readonly quiet?: boolean;
}

/** The keys that the study sets for each run, with the options that choose them. */
const OWN_KEYS = new Map([
  ['time.step', '--steps'],
  ['time.reportStep', '--report-step'],
  ['coupling.scheme', '--schemes'],
  ['record', '--record'],
]);

const STEP = quantity('s', { above: 0 });

function splitList(option: string, text: string): string[] {
  const items = text.split(',').map((item) => item.trim());
  if (!items.includes('')) return items;
  throw new InputError(`"${text}" has an empty item. Put one comma between two.`, { file: option });
}

/** The list of an option such as `--steps`, for which its singular `--step` may stand. */
function listOf(option: string, plural?: string, singular?: string): string[] | undefined {
  if (plural === undefined) return singular === undefined ? undefined : [singular];
  if (singular === undefined) return splitList(option, plural);
  throw new InputError(`give either ${option} or ${option.slice(0, -1)}.`);
}

/** The first of several implementations of a role also serves the reference. */
export function studyRequestOf(flags: StudyFlags): StudyRequest {
  const { schemes, scheme, steps, step, referenceStep, vary = {}, use = {}, ...shared } = flags;
  for (const path of Object.keys({ ...shared.set, ...vary })) {
    const option = OWN_KEYS.get(path);
    if (option) throw new InputError(`a study sets ${path} itself. Use ${option}.`);
  }
  const roles = Object.entries(use).map(([role, text]) => ({
    role,
    names: splitList('--use', text),
  }));
  const swaps = roles
    .filter(({ names }) => names.length > 1)
    .map(({ role, names }): StudyAxis => ({
      name: role,
      values: names.map((label) => ({ label, overrides: { use: { [role]: label } } })),
    }));
  const paths = Object.entries(vary).map(([name, text]): StudyAxis => ({
    name,
    values: splitList('--vary', text).map((label) => ({
      label,
      overrides: { set: runOptionsOf({ set: { [name]: label } }).set },
    })),
  }));
  const firsts = Object.fromEntries(roles.map(({ role, names }) => [role, names[0]]));
  return {
    base: runOptionsOf({ ...shared, use: firsts }),
    schemes: listOf('--schemes', schemes, scheme),
    steps: listOf('--steps', steps, step)?.map((text) => parseOption('--steps', STEP, text)),
    axes: [...swaps, ...paths],
    referenceStep: parseOption('--reference-step', STEP, referenceStep),
  };
}

function isShare(unit: string): boolean {
  try {
    return Boolean(conversion('%', unit));
  } catch {
    return false;
  }
}

/**
 * `unit` is that of the studied port, which only the plan knows. A percentage is for the metrics,
 * unless the port is itself a share.
 */
export function studyTolerancesOf({ tolerance }: StudyFlags, unit: string): StudyTolerances {
  const none = { tolerance: null, metricTolerance: null };
  if (tolerance === undefined) return none;
  try {
    return tolerance.trim().endsWith('%') && !isShare(unit)
      ? { ...none, metricTolerance: parseDifference(tolerance, '1') }
      : { ...none, tolerance: parseDifference(tolerance, unit) };
  } catch (error) {
    throw new InputError(messageOf(error), { file: '--tolerance' });
  }
}
