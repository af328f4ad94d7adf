import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { checkConformance, type Verdict } from '../../check/conformance.ts';
import { recordTapes } from '../../check/recording.ts';
import { inventTape } from '../../check/stimulus.ts';
import type { Tape } from '../../check/tape.ts';
import { InputError, RunError } from '../../component/errors.ts';
import { suggest } from '../../component/spelling.ts';
import type { Placement } from '../../master/plan/placement.ts';
import { chooseTicksPerSecond } from '../../master/plan/timing.ts';
import { componentInput } from '../../scenario/component-input.ts';
import { loadScenario, type Scenario } from '../../scenario/load.ts';
import { parseUse, type Overrides } from '../../scenario/overrides.ts';
import { ComponentFailure } from '../../transport/host.ts';
import { runOptionsOf } from '../options/scenario.ts';
import { formatTable, print } from '../output/terminal.ts';
import { FORMATS, placementFor } from '../../api/simulation.ts';

/** The role of a component that is checked alone. */
const ALONE = 'checked';
const BUILDING_FROM = '#package/scenarios/bestest/600.yaml';

export interface CheckFlags {
  readonly scenario?: string;
  readonly role?: string;
  readonly at?: string;
  readonly key?: string;
  readonly step?: string;
  /** Parameters of the component. */
  readonly set?: Readonly<Record<string, string>>;
}

/** An endpoint stands for the only implementation of its host, whose name may be left empty. */
function overridesFor(role: string, target: string | undefined, flags: CheckFlags): Overrides {
  const [use, at] = target?.startsWith('tcp://') ? ['', target] : [target, flags.at];
  const set = Object.entries(flags.set ?? {}).map(([key, value]) => [
    `components.${role}.${key}`,
    value,
  ]);
  return runOptionsOf({
    step: flags.step,
    use: use === undefined ? {} : { [role]: use },
    at: at === undefined ? {} : { [role]: at },
    set: Object.fromEntries(set),
  });
}

async function tapeAlone(target: string, flags: CheckFlags, placement: Placement): Promise<Tape> {
  const { building } = (await loadScenario(createRequire(import.meta.url).resolve(BUILDING_FROM)))
    .settings;
  const scenario = await loadScenario(
    { stepwell: 1, building },
    overridesFor(ALONE, target, flags),
  );
  const { host, name } = await placement.place(
    ALONE,
    scenario.settings.components[ALONE],
    resolve(),
  );
  const { parameters, files } = componentInput(scenario, ALONE, await host.describe(name));
  const request = { implementation: name, role: ALONE, parameters, building, files };
  const { time } = scenario.settings;
  return inventTape(
    host,
    { ...request, ticksPerSecond: chooseTicksPerSecond(time, []) },
    time.step,
  ).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    const message =
      'Give it parameters with --set, or take them and its building from a --scenario.';
    throw new InputError([...error.problems, { message }]);
  });
}

function rolesToCheck(
  { settings }: Scenario,
  target: string | undefined,
  { role, at, set }: CheckFlags,
): string[] {
  const roles = Object.keys(settings.components);
  if (role !== undefined) {
    if (target !== undefined || roles.includes(role)) return [role];
    throw new InputError(`the scenario has no role "${role}". ${suggest(role, roles)}`);
  }
  if (target === undefined && !at && !set) return roles;
  const written = JSON.stringify(parseUse(target ?? ''));
  const user = roles.find((own) => JSON.stringify(settings.components[own].use) === written);
  if (user) return [user];
  throw new InputError(`say with --role which role it is to take. ${suggest('', roles)}`);
}

async function tapesInScenario(
  file: string,
  target: string | undefined,
  flags: CheckFlags,
  placement: Placement,
): Promise<Tape[]> {
  const roles = rolesToCheck(await loadScenario(file, {}, FORMATS), target, flags);
  const { set, ...overrides } = overridesFor(roles[0], target, flags);
  const scenario = await loadScenario(
    file,
    { ...overrides, set: { ...set, 'time.warmup': false } },
    FORMATS,
  );
  const tapes = await recordTapes(scenario, placement);
  return roles.flatMap((role) => tapes.get(role) ?? []);
}

async function tapesFor(
  target: string | undefined,
  flags: CheckFlags,
  placement: Placement,
): Promise<Tape[]> {
  if (flags.scenario !== undefined)
    return tapesInScenario(flags.scenario, target, flags, placement);
  if (flags.role !== undefined) throw new InputError('--role needs a --scenario.');
  if (target === undefined)
    throw new InputError('name an implementation, an endpoint or a --scenario.');
  return [await tapeAlone(target, flags, placement)];
}

function formatVerdicts(verdicts: readonly Verdict[]): string {
  const rows = verdicts.flatMap(({ check, skipped, faults }) => {
    if (skipped) return [['skipped', check, skipped]];
    if (faults.length === 0) return [['passed', check]];
    return faults.map((fault, i) => (i === 0 ? ['FAILED', check, fault] : ['', '', fault]));
  });
  return formatTable(rows);
}

/** Prints the verdicts on one component, and returns how many checks it failed. */
async function report(tape: Tape): Promise<number> {
  const { role, implementation } = tape.request;
  const { name, version } = await tape.host.describe(implementation);
  const verdicts = await checkConformance(tape);
  print(`${role === ALONE ? '' : `${role}: `}${name} ${version}\n${formatVerdicts(verdicts)}\n`);
  return verdicts.filter(({ faults }) => faults.length > 0).length;
}

/** `stepwell check`: puts one component, or those of a scenario, through the conformance kit. */
export async function checkAction(target: string | undefined, flags: CheckFlags): Promise<void> {
  const placement = placementFor({ key: flags.key });
  let failures = 0;
  try {
    for (const tape of await tapesFor(target, flags, placement)) failures += await report(tape);
  } catch (error) {
    if (!(error instanceof ComponentFailure)) throw error;
    throw new RunError(`the component failed: ${error.message}`, { cause: error });
  } finally {
    await placement.close();
  }
  if (failures > 0)
    throw new RunError(failures === 1 ? '1 check failed.' : `${failures} checks failed.`);
  print('No check failed.');
}
