/** Binds an FMU's variables to ports: as the scenario says, and the rest under their own names. */
import type { DataPath } from '../component/errors.ts';
import {
  exchanger,
  input,
  output,
  store,
  type Junction,
  type PortSpec,
} from '../component/ports.ts';
import { isNumeric, type Variable, type VariableElement } from './format/model-description.ts';
import type { FmuSettings, JunctionEntry } from './schema.ts';
import { plainUnit } from './format/units.ts';
import { refuse, type Variables } from './variables.ts';

/** Joins an element of a variable to one of a port. */
export interface Binding extends VariableElement {
  readonly port: string;
  /** Which vector of a junction's port. */
  readonly part?: 'potential' | 'flow' | 'conductance';
  readonly position: number;
}

function keyOf({ variable, index }: VariableElement): string {
  return `${index} ${variable.name}`;
}

function meaningOf(elements: readonly VariableElement[]): Pick<PortSpec, 'unstatedUnit'> {
  return elements.every(({ unit }) => unit.isUnstated) ? { unstatedUnit: true } : {};
}

export class Mapping {
  readonly ports = new Map<string, PortSpec>();
  /** What the FMU is given, and what is read from it. */
  readonly sent: Binding[] = [];
  readonly received: Binding[] = [];
  readonly variables: Variables;
  private readonly bound = new Set<string>();

  /** `wanted` are the ports that the scenario names. Any variable among them gets one. */
  constructor(variables: Variables, settings: FmuSettings, wanted: readonly string[] = []) {
    this.variables = variables;
    for (const [name, entry] of Object.entries(settings.exchangers)) this.addExchanger(name, entry);
    for (const [name, entry] of Object.entries(settings.stores)) this.addStore(name, entry);
    for (const [name, entry] of Object.entries(settings.inputs)) this.addInput(name, entry);
    for (const [name, entry] of Object.entries(settings.outputs)) this.addOutput(name, entry);
    const names = wanted.map((text) =>
      variables.named(text) ? text : text.replace(/\[[^[]*$/, ''),
    );
    for (const variable of variables.all.filter(isNumeric)) {
      const alias = variable.aliases.find((name) => names.includes(name));
      const isRenamed = alias && variable.causality === 'input' && !names.includes(variable.name);
      this.addUnmapped(isRenamed ? alias : variable.name, variable);
    }
    for (const name of names) if (!this.ports.has(name)) this.addWanted(name);
  }

  /** It joins no input by name, since recording a variable must not change the wiring. */
  private addWanted(name: string): void {
    const variable = this.variables.named(name);
    if (!variable || !isNumeric(variable)) return;
    const elements = this.variables.elements(name, []);
    const port = output(elements[0]?.unit.name ?? '1', {
      labels: this.variables.labelsOf(variable),
      description: variable.description,
      timing: 'end',
      ...meaningOf(elements),
    });
    this.addPort(name, { ...port, from: `variable ${name}` }, []);
    this.receive(name, elements);
  }

  private addUnmapped(name: string, { causality, description }: Variable): void {
    if (causality !== 'input' && causality !== 'output') return;
    const all = this.variables.elements(name, []);
    const elements = all.filter((element) => !this.bound.has(keyOf(element)));
    if (elements.length === 0) return;
    const [{ unit, variable }] = elements;
    const allLabels = this.variables.labelsOf(variable);
    const options = {
      labels: elements.map(({ index }) => allLabels[index]),
      description,
      ...meaningOf(elements),
    };
    if (causality === 'input') {
      this.addPort(name, input(unit.name, { ...options, default: this.startOf(elements[0]) }), []);
      this.send(name, elements, []);
    } else {
      this.addPort(name, output(unit.name, { ...options, timing: 'end', record: true }), []);
      this.receive(name, elements);
    }
  }

  private addInput(name: string, entry: FmuSettings['inputs'][string]): void {
    const { unit, label, from, default: fallback } = entry;
    const path = ['inputs', name];
    const elements = this.variables.elements(name, path, unit);
    const labels = label === undefined ? this.labelsOf(elements) : [label].flat();
    if (labels.length !== elements.length) {
      refuse(`needs ${elements.length} labels, not ${labels.length}.`, [...path, 'label']);
    }
    this.addPort(
      name,
      input(elements[0]?.unit.name ?? '1', {
        from,
        default: fallback,
        labels,
        ...meaningOf(elements),
      }),
      path,
    );
    this.send(name, elements, path);
  }

  private addOutput(name: string, { value, unit, timing }: FmuSettings['outputs'][string]): void {
    const path = ['outputs', name, 'value'];
    const elements =
      typeof value === 'string'
        ? this.variables.elements(value, path, unit)
        : Object.entries(value).map(([label, text]) =>
            this.variables.element(text, [...path, label], unit),
          );
    const labels = typeof value === 'string' ? this.labelsOf(elements) : Object.keys(value);
    const units = [...new Set(elements.map((element) => element.unit.name))];
    if (units.length > 1)
      refuse(`mixes the units ${units.join(' and ')}. Use a port for each.`, path);
    this.addPort(
      name,
      output(units[0] ?? '1', { labels, timing, record: true, ...meaningOf(elements) }),
      path,
    );
    this.receive(name, elements);
  }

  private addExchanger(name: string, entry: FmuSettings['exchangers'][string]): void {
    const path = ['exchangers', name];
    const { junction, potential, flow } = this.junctionOf(entry, path);
    const noConductance = entry.conductance === undefined;
    this.addPort(name, exchanger(junction, { labels: [entry.label], noConductance }), path);
    this.send(name, [potential], [...path, 'potential'], 'potential');
    this.receive(name, [flow], 'flow');
    if (entry.conductance === undefined) return;
    const conductance = this.variables.element(entry.conductance, [...path, 'conductance']);
    const unit = { ...conductance.unit, scale: flow.unit.scale / potential.unit.scale, offset: 0 };
    this.receive(name, [{ ...conductance, unit }], 'conductance');
  }

  private addStore(name: string, entry: JunctionEntry): void {
    const path = ['stores', name];
    const { junction, potential, flow } = this.junctionOf(entry, path);
    this.addPort(name, store(junction, { labels: [entry.label] }), path);
    this.send(name, [flow], [...path, 'flow'], 'flow');
    this.receive(name, [potential], 'potential');
  }

  /** Variables without a unit are taken to carry heat. */
  private junctionOf(
    entry: JunctionEntry,
    path: DataPath,
  ): { junction: Junction; potential: VariableElement; flow: VariableElement } {
    const find = (key: 'potential' | 'flow', fallback: string): VariableElement => {
      const given = entry[`${key}Unit`];
      const element = this.variables.element(entry[key], [...path, key], given);
      return (given ?? element.variable.unit) ? element : { ...element, unit: plainUnit(fallback) };
    };
    const [potential, flow] = [find('potential', 'degC'), find('flow', 'W')];
    const units = { flowUnit: flow.unit.name, potentialUnit: potential.unit.name };
    return {
      junction: { name: entry.junction, balance: entry.balance, ...units },
      potential,
      flow,
    };
  }

  private labelsOf(elements: readonly VariableElement[]): string[] {
    return elements.length > 1
      ? this.variables.labelsOf(elements[0].variable)
      : elements.map(() => '');
  }

  /** In the unit of the element's port. */
  startOf({ variable, index, unit }: VariableElement): number {
    return this.variables.startOf(variable, index) * unit.scale + unit.offset;
  }

  private addPort(name: string, spec: PortSpec, path: DataPath): void {
    if (this.ports.has(name)) refuse(`two ports would be named "${name}". Rename one.`, path);
    this.ports.set(name, spec);
  }

  private send(
    port: string,
    elements: readonly VariableElement[],
    path: DataPath,
    part?: Binding['part'],
  ): void {
    elements.forEach((element, position) => {
      const { name, causality } = element.variable;
      if (causality !== 'input')
        refuse(`"${name}" must be an input of the FMU, not "${causality}".`, path);
      if (this.bound.has(keyOf(element))) refuse(`"${name}" is fed by another port already.`, path);
      this.bound.add(keyOf(element));
      this.sent.push({ ...element, port, part, position });
    });
  }

  private receive(
    port: string,
    elements: readonly VariableElement[],
    part?: Binding['part'],
  ): void {
    elements.forEach((element, position) => {
      if (element.variable.causality === 'output') this.bound.add(keyOf(element));
      this.received.push({ ...element, port, part, position });
    });
  }
}
