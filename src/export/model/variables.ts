/** Which numbers of a scenario become the variables of an FMU. */
import type { PortDescription } from '../../component/contract.ts';
import { InputError } from '../../component/errors.ts';
import { checkUnit, splitQuantity } from '../../component/units.ts';
import {
  addressText,
  findAddress,
  type ConnectedMember,
  type PortAddress,
} from '../../master/network/member.ts';
import { isTree, type Tree } from '../../scenario/tree.ts';
import { NOT_SET } from './manifest.ts';
import type { ExportedInput, ExportedOutput, ExportedVariable, PortVariable } from './manifest.ts';
import { placeOfVariable, type Opened } from './opened.ts';

export type Element = Required<PortAddress<ConnectedMember>>;

export function elementsAt({ member, port, index }: PortAddress<ConnectedMember>): Element[] {
  return (index === undefined ? [...port.labels.keys()] : [index]).map((own) => ({
    member,
    port,
    index: own,
  }));
}

export function portsOf(member: ConnectedMember, ...kinds: PortDescription['kind'][]): Element[] {
  return member.layout.places
    .filter(({ port }) => kinds.includes(port.kind))
    .flatMap(({ port }) => elementsAt({ member, port }));
}

export function distinct<Variable extends ExportedVariable>(all: readonly Variable[]): Variable[] {
  return [...new Map(all.map((variable) => [variable.name, variable])).values()];
}

function unitOf(
  { unit, potentialUnit = '1' }: PortDescription,
  part: PortVariable['part'],
): string {
  if (part === 'potential') return potentialUnit;
  if (part !== 'conductance') return unit;
  const per = potentialUnit === 'degC' ? 'K' : potentialUnit;
  const [flow, potential] = [unit, per].map((it) => (/^\w+$/.test(it) ? it : `(${it})`));
  return `${flow}/${potential}`;
}

/** A store is its potential, and an exchanger its flow and its conductance. */
export function variablesOf({ member, port, index }: Element): PortVariable[] {
  const address = addressText(member.role, port.name, port.labels[index]);
  const junctionParts =
    port.kind === 'store' ? ['potential' as const] : (['flow', 'conductance'] as const);
  const parts = port.kind === 'store' || port.kind === 'exchanger' ? junctionParts : [undefined];
  return parts.map((part) => {
    const place = { role: member.role, port: port.name, element: index, part };
    const [values = [], at = 0] = placeOfVariable(member, place) ?? [];
    return {
      ...place,
      name: part ? `${address}.${part}` : address,
      unit: port.unstatedUnit ? undefined : unitOf(port, part),
      description: port.description?.replace(/(?<!\.)$/, '.') ?? '',
      start: values[at],
    };
  });
}

export function outputsOf(elements: readonly Element[]): ExportedOutput[] {
  const outputs = elements.flatMap((element) => {
    const { timing, kind, wrapsAt } = element.port;
    const isMean = timing !== 'end' && kind !== 'store' && !wrapsAt;
    const when = isMean ? 'The mean over the communication step.' : 'At the end of the step.';
    return variablesOf(element).map((it) => ({
      ...it,
      isMean,
      description: `${it.description} ${when}`.trim(),
    }));
  });
  return distinct(outputs);
}

function wayOf({ session }: Opened, { member, port, index }: Element): ExportedInput['way'] {
  if (member.wiring[port.name][index].role !== '') return 'cut';
  try {
    session.set({ [addressText(member.role, port.name, port.labels[index])]: null });
    return port.otherwise === undefined ? 'free' : 'override';
  } catch (error) {
    if (error instanceof InputError) return 'cut';
    throw error;
  }
}

function inputOf(opened: Opened, element: Element): ExportedInput {
  const [variable] = variablesOf(element);
  const way = wayOf(opened, element);
  const { otherwise } = element.port;
  if (otherwise === undefined) return { ...variable, way };
  const [start, rule] =
    way === 'override'
      ? [NOT_SET, `While it is ${NOT_SET}, ${otherwise}.`]
      : [variable.start, `In the scenario, ${otherwise} instead.`];
  return { ...variable, way, start, description: `${variable.description} ${rule}`.trim() };
}

/** The inputs that were chosen, or else all of these members' that no component feeds. */
export function inputsOf(
  opened: Opened,
  members: readonly ConnectedMember[],
  chosen: readonly string[] | undefined,
): ExportedInput[] {
  if (chosen) {
    const elements = chosen.flatMap((text) => {
      const address = findAddress(members, text, ['--input']);
      if (address.port.kind === 'input') return elementsAt(address);
      throw new InputError(`${text} is no input. \`stepwell describe\` lists them.`, {
        path: ['--input'],
      });
    });
    return distinct(elements.map((element) => inputOf(opened, element)));
  }
  return members
    .flatMap((member) => portsOf(member, 'input'))
    .flatMap((element) => {
      const { role, port } = element.member.wiring[element.port.name][element.index];
      const input = port === '' ? inputOf(opened, element) : undefined;
      // One that is read only if wired would change the run just by being an input.
      return input && (input.way !== 'cut' || role !== '') ? input : [];
    });
}

/** The scenario's `parameters` that are numbers or quantities. */
export function parametersOf({ parameters }: Tree): ExportedVariable[] {
  return Object.entries(isTree(parameters) ? parameters : {}).flatMap(([name, given]) => {
    const description = 'A parameter of the scenario.';
    if (typeof given === 'number') return { name, description, start: given };
    try {
      const { value, unit } = splitQuantity(typeof given === 'string' ? given : '', '');
      checkUnit(unit);
      return { name, description, start: value, unit: unit || undefined };
    } catch {
      return [];
    }
  });
}
