/** Makes a scenario ready to step: instances on their hosts, wired, and fit for the scheme. */
import { resolve } from 'node:path';
import type { InstanceRequest } from '../../component/contract.ts';
import { InputError, RunError, type DataPath } from '../../component/errors.ts';
import { layOut } from '../../component/layout.ts';
import { componentInput } from '../../scenario/component-input.ts';
import { displayPath } from '../../scenario/files.ts';
import type { Scenario } from '../../scenario/load.ts';
import { takeKeyWarnings } from '../../scenario/located-warnings.ts';
import type { ScenarioSettings } from '../../scenario/schema.ts';
import { withValue, type Tree } from '../../scenario/tree.ts';
import { ComponentFailure } from '../../transport/host.ts';
import { CarriedState } from '../network/carried.ts';
import { statesOf } from '../step/error-estimate.ts';
import type { ConnectedMember, Member } from '../network/member.ts';
import { isRigid, withOwnStep } from '../multirate/choose.ts';
import { wiringDoubts } from './doubts.ts';
import { otherCode } from './other-code.ts';
import { nearMisses } from './near-misses.ts';
import { buildNetwork } from './network.ts';
import { peerConnections, withPeers } from './peers.ts';
import type { Placement } from './placement.ts';
import { findScheme, fitScheme } from '../schemes/choose.ts';
import { optionsOf } from '../schemes/options.ts';
import { chooseTicksPerSecond, resolveTiming } from './timing.ts';
import type { Timing } from '../network/ticks.ts';
import type { CoupledSystem } from '../step/system.ts';
import { Trend } from '../network/trend.ts';
import type { WarningLog } from '../accounts/warnings.ts';
import { LongerStep } from '../multirate/longer-step.ts';
import type { Tally } from '../accounts/port-totals.ts';
import { linkedPortsOf, wire, wiringOf, type Inlet } from './wiring.ts';
import { planTallies } from './tallies.ts';
import { misreadKeys } from './unread-keys.ts';

export interface Assembly extends CoupledSystem {
  /** The scenario as it runs: merged, substituted, and with absolute paths. */
  readonly resolved: Tree;
  readonly notes: readonly string[];
  /** The metrics that are worked out from ports. */
  readonly tallies: readonly Tally[];
  /** What made each member. */
  readonly requests: readonly InstanceRequest[];
  /** The folder whose warmed-up state the run starts from, if any. */
  readonly warmStart: string | undefined;
  /** Makes a call to a member, and words its failure for the user. */
  readonly forMember: <Result>(role: string, call: () => Promise<Result>) => Promise<Result>;
}

type Enrolled = Member & {
  readonly request: InstanceRequest;
  readonly resolved: Tree;
  readonly dropped: readonly string[];
};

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

/** What the scenario records or connects of a role, as PORT or PORT[LABEL]. */
function wantedOf(role: string, { record = [], connections }: ScenarioSettings): string[] {
  const addresses = [...record, ...connections.flatMap(({ from = '', to }) => [from, to])];
  return addresses.flatMap((it) => (it.startsWith(`${role}.`) ? it.slice(role.length + 1) : []));
}

async function enrol(
  scenario: Scenario,
  role: string,
  placement: Placement,
  ticksPerSecond: number,
): Promise<Enrolled> {
  const { components, building } = scenario.settings;
  const atKey = (key: string) => (error: unknown) => {
    throw scenario.origins.place(error, () => ['components', role, key]);
  };
  const { folder } = scenario.origins.layerOf(['components', role, 'use']);
  const { host, name, use } = await placement
    .place(role, components[role], folder)
    .catch(atKey(components[role].at === undefined ? 'use' : 'at'));
  const implementation = await host.describe(name).catch(atKey('use'));
  const input = componentInput(scenario, role, implementation, await host.mayTakeFiles?.(name));
  const { parameters, files, resolved, dropped } = input;
  const wanted = wantedOf(role, scenario.settings);
  const given = {
    parameters,
    building,
    ticksPerSecond,
    files,
    ...(scenario.isDriven && { driven: true }),
  };
  const request = { implementation: name, role, ...given, ...(wanted.length > 0 && { wanted }) };
  return {
    role,
    implementation,
    host,
    runner: host,
    instance: await host.instantiate(request),
    request,
    resolved: { ...resolved, use },
    dropped,
  };
}

async function connect(
  member: Member,
  inlets: readonly Inlet[],
  { coupling, time }: ScenarioSettings,
  carried: CarriedState,
): Promise<ConnectedMember> {
  const { role, implementation, host, instance, runner } = member;
  const wiring = wiringOf(member, inlets);
  const keeper = carried.section(`trend of ${role}`);
  // Adaptive steps may measure their error on ports that nothing is linked to.
  const readEarly = time.adaptive ? undefined : linkedPortsOf(member, inlets);
  const { inputs, slopes, outputs } = await instance.connect(wiring, readEarly);
  const layout = layOut(instance.description.ports, wiring);
  const trend =
    coupling.extrapolation === 'linear' ? new Trend(layout, outputs, keeper) : undefined;
  const madeUp = instance instanceof LongerStep ? instance.madeUp : undefined;
  return {
    role,
    implementation,
    host,
    instance,
    runner,
    layout,
    wiring,
    inputs,
    slopes,
    outputs,
    trend,
    madeUp,
  };
}

/** The key that has the master take steps again shorter, if the scenario sets one. */
export function retryKey({ time, coupling }: ScenarioSettings): DataPath | undefined {
  if (time.adaptive) return ['time', 'adaptive'];
  return coupling.onNonConvergence === 'halve' ? ['coupling', 'onNonConvergence'] : undefined;
}

/** A member that keeps steps from being taken again shorter. Refuses a scenario that needs that. */
function findUnfitToRetry(
  members: readonly Member[],
  settings: ScenarioSettings,
): Member | undefined {
  const unfit =
    members.find(isRigid) ?? members.find(({ instance }) => !instance.description.traits.canRepeat);
  const path = retryKey(settings);
  if (!unfit || !path) return unfit;
  const lack = isRigid(unfit) ? 'vary its step' : 'repeat a step';
  const fault = `this takes steps again shorter, but ${unfit.role} cannot ${lack}.`;
  throw new InputError(`${fault} Remove the key, and keep to a fixed step.`, { path });
}

function warnOfSetUp(
  scenario: Scenario,
  enrolled: readonly Enrolled[],
  warnings: WarningLog,
): void {
  const said = enrolled.map(({ role, instance }) => [role, instance.report.warnings] as const);
  for (const message of [...scenario.warnings, ...takeKeyWarnings(scenario, said)])
    warnings.add(message);
  for (const { role, instance, implementation, dropped } of enrolled) {
    const list = dropped.map((key) => `"${key}"`).join(', ');
    if (list && role !== scenario.replaced)
      warnings.add(
        `The swap to ${implementation.name} leaves out ${list}, which it does not take.`,
        role,
      );
    warnings.drain(instance.report.warnings, role);
  }
}

/** What a run says of its origin: the scenario with absolute paths, and notes for its summary. */
function provenanceOf(
  { data, notes, origins }: Scenario,
  enrolled: readonly Enrolled[],
  scheme: unknown,
  { warmup }: Timing,
): Pick<Assembly, 'resolved' | 'notes' | 'requests' | 'warmStart'> {
  const components = Object.fromEntries(enrolled.map(({ role, resolved }) => [role, resolved]));
  const resolved = withValue({ ...data, components }, ['coupling', 'scheme'], scheme) as Tree;
  const requests = enrolled.map(({ request }) => request);
  if (warmup?.from === undefined) return { resolved, notes, requests, warmStart: undefined };
  const path = ['time', 'warmup', 'from'];
  const warmStart = resolve(origins.layerOf(path).folder, warmup.from);
  return {
    resolved: withValue(resolved, path, warmStart) as Tree,
    notes: [...notes, `The warmed-up state and any sizes are those of ${displayPath(warmStart)}.`],
    requests,
    warmStart,
  };
}

/** An InputError from here may still lack its file and line, which the caller adds. */
export async function assemble(
  given: Scenario,
  placement: Placement,
  warnings: WarningLog,
): Promise<Assembly> {
  const { origins } = given;
  const forMember: Assembly['forMember'] = (role, call) =>
    call().catch((error: unknown) => {
      if (error instanceof ComponentFailure) {
        throw new RunError(`${error.role} failed: ${error.message}`, { cause: error });
      }
      throw origins.place(error, (path) => scenarioPath(role, path));
    });
  const asked = await findScheme(given);
  const ownSteps = Object.values(given.settings.components).flatMap(({ step }) => step ?? []);
  const ticksPerSecond = chooseTicksPerSecond(given.settings.time, ownSteps);
  const enrolAll = (from: Scenario, first: number): Promise<Enrolled[]> =>
    allInOrder(
      Object.keys(from.settings.components)
        .slice(first)
        .map((role) => forMember(role, () => enrol(from, role, placement, ticksPerSecond))),
    );
  const listed = await enrolAll(given, 0);
  const scenario = withPeers(given, listed);
  const { settings } = scenario;
  const enrolled = [...listed, ...(await enrolAll(scenario, listed.length))];
  const traits = enrolled.map(({ instance }) => instance.description.traits);
  const timing = resolveTiming(
    settings.time,
    ticksPerSecond,
    traits.find(({ year }) => year)?.year,
  );
  const carried = new CarriedState();
  const mayRepeat = asked.scheme.repeats || retryKey(settings) !== undefined;
  const paced = enrolled.map((member) => {
    const keeper = carried.section(`step of ${member.role}`);
    return withOwnStep(member, settings.components[member.role].step, {
      timing,
      mayRepeat,
      keeper,
    });
  });
  // A built-in that is named after its role, such as `zones/well-mixed`, is known to fit.
  const newcomers = paced.filter(
    ({ role, implementation: { name } }) =>
      scenario.leftBySwap.has(role) || !name.startsWith(`${role}/`),
  );
  const connections = [...settings.connections, ...peerConnections(paced)];
  const inlets = wire(paced, { ...settings, connections }, newcomers, placement.providers);
  const members = await allInOrder(
    paced.map((member) => forMember(member.role, () => connect(member, inlets, settings, carried))),
  );
  const keeper = carried.section('coupling');
  const network = buildNetwork(members, inlets, settings.coupling.tolerance, keeper);
  const { scheme, anchored } = fitScheme(asked, scenario, network, warnings);
  const unfitToRetry = findUnfitToRetry(members, settings);
  const { waves, simultaneous, blocks } = network;
  const coupling = scheme.couple({
    waves,
    simultaneous,
    blocks,
    settings: settings.coupling,
    options: optionsOf(scheme, settings.coupling.options, warnings),
    state: (length, initial) => keeper.array(length, initial),
  });
  warnOfSetUp(scenario, enrolled, warnings);
  for (const message of otherCode(enrolled)) warnings.add(message);
  for (const message of wiringDoubts(paced, inlets)) warnings.add(message);
  for (const message of misreadKeys(scenario, enrolled, placement.providers)) warnings.add(message);
  for (const { message, role } of nearMisses(paced, inlets, newcomers)) warnings.add(message, role);
  return {
    settings,
    ...provenanceOf(scenario, enrolled, anchored, timing),
    network,
    timing,
    scheme,
    coupling,
    rigid: members.find(isRigid),
    unfitToRetry,
    states: timing.adaptive ? statesOf(network) : [],
    tallies: planTallies(members, inlets, warnings),
    carried,
    warnings,
    forMember,
  };
}
