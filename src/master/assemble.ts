/** Makes a scenario ready to step: instances on their hosts, wired, and fit for the scheme. */
import { InputError, RunError, type DataPath } from '../component/errors.ts';
import { layOut } from '../component/layout.ts';
import { componentInput } from '../scenario/component-input.ts';
import type { Scenario } from '../scenario/load.ts';
import type { ScenarioSettings } from '../scenario/schema.ts';
import type { Tree } from '../scenario/tree.ts';
import { ComponentFailure } from '../transport/host.ts';
import type { ConnectedMember, Member } from './member.ts';
import { buildNetwork, type Network } from './network.ts';
import type { Placement } from './placement.ts';
import { checkScheme, findScheme } from './schemes/choose.ts';
import type { Coupling, Scheme } from './schemes/scheme.ts';
import { chooseTicksPerSecond, resolveTiming, type Timing } from './timing.ts';
import type { WarningLog } from './warnings.ts';
import { wire, wiringOf } from './wiring.ts';

export interface Assembly {
  readonly settings: ScenarioSettings;
  /** The scenario as it runs: merged, substituted, and with absolute paths. */
  readonly resolved: Tree;
  readonly notes: readonly string[];
  readonly network: Network;
  readonly timing: Timing;
  readonly scheme: Scheme;
  readonly coupling: Coupling;
  /** A member that cannot vary its step, if there is one. */
  readonly rigid: Member | undefined;
  readonly warnings: WarningLog;
  /** Makes a call to a member, and words its failure for the user. */
  readonly forMember: <Result>(role: string, call: () => Promise<Result>) => Promise<Result>;
}

/** A component's data paths start at its parameters or at the building. */
function scenarioPath(role: string, [root, ...rest]: DataPath): DataPath {
  return root === 'building' ? [root, ...rest] : ['components', role, ...rest];
}

/** Like `Promise.all`, but the error is the first in order, whoever answered first. */
async function allInOrder<Result>(promises: readonly Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(promises);
  const results: Result[] = [];
  for (const promise of promises) results.push(await promise);
  return results;
}

async function enrol(
  scenario: Scenario,
  role: string,
  placement: Placement,
  ticksPerSecond: number,
): Promise<Member & { resolved: Tree; dropped: readonly string[] }> {
  const { components, building } = scenario.settings;
  const atKey = (key: string) => (error: unknown) => {
    throw scenario.origins.place(error, () => ['components', role, key]);
  };
  const { use } = components[role];
  const host = await placement.hostFor(role, components[role]).catch(atKey('at'));
  const implementation = await host.describe(use).catch(atKey('use'));
  const { parameters, files, resolved, dropped } = componentInput(scenario, role, implementation);
  const request = { implementation: use, role, parameters, building, ticksPerSecond, files };
  return {
    role,
    implementation,
    host,
    instance: await host.instantiate(request),
    resolved,
    dropped,
  };
}

function checkStep({ role, instance }: Member, timing: Timing): void {
  const { fixedStep, largestStep = Infinity, canVaryStep } = instance.description.traits;
  const seconds = timing.stepTicks / timing.ticksPerSecond;
  const refuse = (rule: string): never => {
    throw new InputError(`${role} ${rule}.`, { path: ['time', 'step'] });
  };
  if (
    fixedStep !== undefined &&
    Math.round(fixedStep * timing.ticksPerSecond) !== timing.stepTicks
  ) {
    refuse(`takes only steps of ${fixedStep} s, not ${seconds} s. Use --step ${fixedStep}s`);
  }
  if (seconds > largestStep) {
    refuse(`takes steps of at most ${largestStep} s, not ${seconds} s. Use a shorter one`);
  }
  if ((!canVaryStep || fixedStep !== undefined) && timing.durationTicks % timing.stepTicks !== 0) {
    refuse(`cannot vary its step, so the period must be a whole number of steps of ${seconds} s`);
  }
}

/** An InputError from here may still lack its file and line, which the caller adds. */
export async function assemble(
  scenario: Scenario,
  placement: Placement,
  warnings: WarningLog,
): Promise<Assembly> {
  const { settings, origins } = scenario;
  const forMember: Assembly['forMember'] = (role, call) =>
    call().catch((error: unknown) => {
      if (error instanceof ComponentFailure) {
        throw new RunError(`${error.role} failed: ${error.message}`, { cause: error });
      }
      throw origins.place(error, (path) => scenarioPath(role, path));
    });
  const scheme = findScheme(settings.coupling.scheme);
  const ticksPerSecond = chooseTicksPerSecond(settings.time);
  const enrolled = await allInOrder(
    Object.keys(settings.components).map((role) =>
      forMember(role, () => enrol(scenario, role, placement, ticksPerSecond)),
    ),
  );
  const traits = enrolled.map(({ instance }) => instance.description.traits);
  const timing = resolveTiming(
    settings.time,
    ticksPerSecond,
    traits.find(({ year }) => year)?.year,
  );
  for (const member of enrolled) checkStep(member, timing);

  const inlets = wire(enrolled, settings.connections);
  const members = await allInOrder(
    enrolled.map(async (member): Promise<ConnectedMember> => {
      const { role, implementation, host, instance } = member;
      const wiring = wiringOf(member, inlets);
      const { inputs, slopes, outputs } = await forMember(role, () => instance.connect(wiring));
      const layout = layOut(instance.description.ports, wiring);
      return { role, implementation, host, instance, layout, inputs, slopes, outputs };
    }),
  );
  const network = buildNetwork(members, inlets, settings.coupling.tolerance);
  checkScheme(scheme, network);

  for (const message of scenario.warnings) warnings.add(message);
  for (const { role, instance, implementation, dropped } of enrolled) {
    const list = dropped.map((key) => `"${key}"`).join(', ');
    if (list && role !== scenario.replaced)
      warnings.add(
        `The swap to ${implementation.name} leaves out ${list}, which it does not take.`,
        role,
      );
    warnings.drain(instance.report.warnings, role);
  }
  const components = Object.fromEntries(enrolled.map(({ role, resolved }) => [role, resolved]));
  return {
    settings,
    resolved: { ...scenario.data, components },
    notes: scenario.notes,
    network,
    timing,
    scheme,
    coupling: scheme.couple(network, settings.coupling),
    rigid: members.find((_, i) => !traits[i].canVaryStep || traits[i].fixedStep !== undefined),
    warnings,
    forMember,
  };
}
