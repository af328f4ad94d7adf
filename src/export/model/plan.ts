/** Decides what goes into one FMU. */
import { clockOf } from '../../component/calendar.ts';
import { InputError } from '../../component/errors.ts';
import { suggest } from '../../component/spelling.ts';
import { findAddress } from '../../master/network/member.ts';
import type { Assembly } from '../../master/plan/assemble.ts';
import { without, type Tree } from '../../scenario/tree.ts';
import type { ExportedInput, Manifest, Period } from './manifest.ts';
import type { Opened } from './opened.ts';
import { neighboursOf, scenarioOfPart, standInsOf } from './part.ts';
import { makePortable, type Portable } from './portable.ts';
import {
  distinct,
  elementsAt,
  inputsOf,
  outputsOf,
  parametersOf,
  portsOf,
  variablesOf,
} from './variables.ts';

export interface FmuPlan extends Pick<Portable, 'contents' | 'modules'> {
  readonly manifest: Manifest;
  readonly canSave: boolean;
  readonly canVaryStep: boolean;
}

export interface Choice {
  readonly title: string;
  readonly component?: string;
  readonly inputs?: readonly string[];
}

export function periodOf({ timing }: Assembly): Period {
  const { hasCalendar, year, startClock, ticksPerSecond } = timing;
  const [duration, step] = [timing.durationTicks, timing.stepTicks].map(
    (it) => it / ticksPerSecond,
  );
  return { hasCalendar, year, start: startClock - clockOf(year, 1, 1), duration, step };
}

function planOf(
  { attempt: { assembly } }: Opened,
  resolved: Tree,
  template: Tree | undefined,
  own: Pick<Manifest, 'title' | 'inputs' | 'outputs' | 'part'>,
): FmuPlan {
  const portable = makePortable(without(resolved, ['control']), assembly, template);
  const { scenario, contents, modules, names: files } = portable;
  const traits = assembly.network.members
    .filter(({ role }) => role === (own.part?.role ?? role))
    .map(({ instance }) => instance.description.traits);
  const paths = { files, modules: [...modules.keys()] };
  const parameters = parametersOf(scenario);
  return {
    manifest: { format: 1, scenario, ...paths, period: periodOf(assembly), parameters, ...own },
    contents,
    modules,
    canSave: traits.every(({ canSerialize }) => canSerialize),
    canVaryStep: traits.every(({ canVaryStep, fixedStep }) => canVaryStep && !fixedStep),
  };
}

function planWhole(opened: Opened, template: Tree | undefined, choice: Choice): FmuPlan {
  const { assembly, progress } = opened.attempt;
  const { members } = assembly.network;
  const named = assembly.settings.control?.inputs;
  const inputs = inputsOf(
    opened,
    members,
    choice.inputs ?? (named && Object.values(named).map(({ port }) => port)),
  );
  const recorded = progress.record.flatMap((text) => elementsAt(findAddress(members, text, [])));
  const outputs = outputsOf(recorded).filter(({ name }) => inputs.every((it) => it.name !== name));
  return planOf(opened, assembly.resolved, template, { title: choice.title, inputs, outputs });
}

function planPart(opened: Opened, template: Tree | undefined, choice: Choice): FmuPlan {
  const { assembly, stepper } = opened.attempt;
  const roles = assembly.network.members.map(({ role }) => role);
  const role = String(choice.component);
  const member = assembly.network.members[roles.indexOf(role)];
  if (!member) throw new InputError(`there is no role "${role}". ${suggest(role, roles)}`);
  const neighbours = neighboursOf(member, assembly);
  const given = neighbours
    .flatMap(variablesOf)
    .map((it): ExportedInput => ({ ...it, way: 'stand-in' }));
  const outputs = outputsOf(portsOf(member, 'output', 'exchanger', 'store'));
  // An FMU within makes some of its ports only if they are named.
  const record = [...new Set(outputs.map(({ port }) => `${role}.${port}`))];
  return planOf(
    opened,
    { ...scenarioOfPart(member, neighbours, assembly), record },
    template && without(template, ['connections', 'record', 'coupling']),
    {
      title: `${choice.title}: ${role}`,
      inputs: [...distinct(given), ...inputsOf(opened, [member], choice.inputs)],
      outputs,
      part: { role, standIns: standInsOf(neighbours), sizes: stepper?.phase.values ?? {} },
    },
  );
}

/** `template` is the scenario before its parameters were substituted. */
export function planFmu(opened: Opened, template: Tree | undefined, choice: Choice): FmuPlan {
  return (choice.component === undefined ? planWhole : planPart)(opened, template, choice);
}
