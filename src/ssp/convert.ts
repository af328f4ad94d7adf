/** Flattens a system into a scenario of FMUs. */
import type { Catalog } from '../component/define.ts';
import { InputError } from '../component/errors.ts';
import type { Imported, ImportRequest } from '../component/importer.ts';
import type { FmuInterface } from '../fmi/format/model-description.ts';
import { displayPath } from '../scenario/files.ts';
import type { Connection } from '../scenario/schema.ts';
import { storedScenario } from './annotation.ts';
import { readBindings, type Values } from './bindings.ts';
import { signalOf, tidy, transformationOf } from './connections.ts';
import { inside, refuse } from './documents.ts';
import { experimentOf } from './experiment.ts';
import { routesOf, type Hop } from './routes.ts';
import {
  nameOf,
  readDescription,
  readStructure,
  type SspElement,
  type Terminal,
} from './structure.ts';
import { Transformation } from './transformation.ts';

const INTERFACES: Partial<Record<string, FmuInterface['kind']>> = {
  ModelExchange: 'model-exchange',
  CoSimulation: 'co-simulation',
};

const AS_STORED =
  'Stepwell exported this system, so the scenario that it holds takes the place of its FMUs.';
const CHANGED =
  'The system has changed since Stepwell exported it, so it runs as its FMUs, without junctions or warm-up.';

/** A component keeps its own name, unless another has it too; then its systems' go before it. */
function rolesOf(components: readonly SspElement[]): Map<SspElement, string> {
  const roles = new Map<SspElement, string>();
  const taken = new Set<string>();
  for (const component of components) {
    const { names } = component;
    const isAlone = components.filter((it) => it.names.at(-1) === names.at(-1)).length === 1;
    const text = (isAlone ? names.slice(-1) : names).join('_').replace(/[^\w-]/g, '_');
    const stem = /^[A-Za-z]/.test(text) ? text : `c${text}`;
    let role = stem;
    for (let count = 2; taken.has(role); count++) role = `${stem}_${count}`;
    taken.add(role);
    roles.set(component, role);
  }
  return roles;
}

function interfaceOf({ xml, fmu }: SspElement): FmuInterface['kind'] | undefined {
  const { name, implementation = 'any' } = xml.attributes;
  const kind = INTERFACES[implementation];
  const isOffered = fmu?.description?.interfaces.some((it) => it.kind === kind) ?? true;
  if (implementation === 'any' || (kind && isOffered)) return kind;
  return refuse(xml, `"${name}" cannot run as ${implementation}. Choose another implementation.`);
}

/** Whether some FMU that cannot go back lies in a loop. */
function hasRigidLoop(signals: readonly (readonly Hop[])[]): boolean {
  const edges = signals.map((route) => [route[0].from.owner, route[route.length - 1].to.owner]);
  const canRestore = (element: SspElement): boolean | undefined =>
    element.fmu?.description?.interfaces.find((it) => it.kind === (interfaceOf(element) ?? it.kind))
      ?.canRestore;
  return [...new Set(edges.flat())].some((start) => {
    const reached = new Set(edges.flatMap(([from, to]) => (from === start ? to : [])));
    for (const one of reached) for (const [from, to] of edges) if (from === one) reached.add(to);
    return reached.has(start) && !canRestore(start);
  });
}

class Flattening {
  readonly warnings = new Set<string>();
  readonly connections: Connection[] = [];
  readonly signals: Hop[][] = [];
  readonly roles: Map<SspElement, string>;
  /** What each variable is set to, in its own unit, and the table of each input that has one. */
  private readonly values = new Map<Terminal, Values>();
  private readonly maps = new Map<Terminal, object>();
  private readonly bound: ReadonlyMap<Terminal, Values>;
  private readonly warn = (message: string): void => void this.warnings.add(message);

  constructor(system: SspElement) {
    this.roles = rolesOf(system.all.filter(({ fmu }) => fmu));
    this.bound = readBindings(system, this.warn);
    for (const [terminal, values] of this.bound) {
      const way = new Transformation(terminal.unit, this.warn).restate(terminal.variable?.unit);
      if (terminal.owner.fmu) this.set(terminal, values, way);
    }
    for (const route of routesOf(system)) {
      const { kind } = route[route.length - 1].to;
      if (route[0].from.owner.fmu && !/arameter$/.test(kind)) this.connect(route);
      else this.handDown(route);
    }
  }

  entryOf(component: SspElement): object {
    const own = <Value>(all: Map<Terminal, Value>): [string, Value][] =>
      [...all].flatMap(([{ owner, name }, value]) => (owner === component ? [[name, value]] : []));
    const parameters = own(this.values).map(([name, it]) => [name, it.length === 1 ? it[0] : it]);
    const inputs = own(this.maps).map(([name, map]) => [name, { map }]);
    const kind = interfaceOf(component);
    return {
      ...(kind && { interface: kind }),
      ...(parameters.length > 0 && { parameters: Object.fromEntries(parameters) }),
      ...(inputs.length > 0 && { inputs: Object.fromEntries(inputs) }),
    };
  }

  private set(terminal: Terminal, values: Values, way: Transformation): void {
    if (terminal.variable && !terminal.variable.start) {
      return this.warn(`${nameOf(terminal)} has no start value to set, so its value is ignored.`);
    }
    const isPlain = way.linear.scale === 1 && way.linear.offset === 0;
    const own = values.map((value) => way.apply(value));
    this.values.set(
      terminal,
      own.map((value) => (typeof value === 'number' && !isPlain ? tidy(value) : value)),
    );
  }

  private connect(route: Hop[]): void {
    const [{ from }, { to }] = [route[0], route[route.length - 1]];
    const address = ({ owner, name }: Terminal): string => `${this.roles.get(owner)}.${name}`;
    const { map, ...keys } = signalOf(route, this.warn);
    this.connections.push({ from: address(from), to: address(to), ...keys });
    this.signals.push(route);
    if (map) this.maps.set(to, map);
  }

  /** What comes from a system's connector or from a parameter is known before the run. */
  private handDown(route: readonly Hop[]): void {
    const [{ from, xml }, { to }] = [route[0], route[route.length - 1]];
    const first = route.findIndex((hop) => this.bound.has(hop.from));
    const source = first < 0 ? from : route[first].from;
    const values = this.bound.get(source) ?? from.variable?.start;
    if (from.owner.fmu && (!values || !/^(p|structuralP)arameter$/.test(from.kind))) {
      const fault = `the parameter ${nameOf(to)} is fed by ${nameOf(from)}, which is calculated.`;
      refuse(xml, `${fault} Bind a value to it instead.`);
    }
    const start = new Transformation(first < 0 ? from.variable?.unit : source.unit, this.warn);
    const way = transformationOf(route.slice(Math.max(first, 0)), start.restate(source.unit));
    if (values) this.set(to, values, way);
  }
}

export async function convertSsp(
  { path, name, refer }: ImportRequest,
  catalog: Catalog,
): Promise<Imported> {
  const document = readDescription(/\.ssp$/i.test(path) ? inside(path) : { path });
  const stored = await storedScenario(document, refer, catalog);
  if (typeof stored === 'object') return { scenario: stored, warnings: [], notes: [AS_STORED] };
  const flat = new Flattening(readStructure(document));
  if (stored) flat.warnings.add(CHANGED);
  const components = [...flat.roles.keys()];
  if (components.length === 0) throw new InputError('its system holds no FMU.', { file: name });
  const { startTime, duration, step } = experimentOf(document.root, components);
  const entries = [...flat.roles].map(([component, role]) => {
    const { path: file = '', description } = component.fmu ?? {};
    const isOwnStart = startTime === (description?.experiment.startTime ?? 0);
    if (!description)
      flat.warnings.add(`${displayPath(file)} is missing, so nothing of it is checked.`);
    return [
      role,
      { use: refer(file), ...(!isOwnStart && { startTime }), ...flat.entryOf(component) },
    ];
  });
  const renamed = [...flat.roles].filter(([{ names }, role]) => names.at(-1) !== role);
  return {
    scenario: {
      stepwell: 1,
      title: document.root.attributes.name,
      time: { duration, step },
      ...(hasRigidLoop(flat.signals) && { coupling: { scheme: 'gauss-seidel' } }),
      wireByName: false,
      components: Object.fromEntries(entries),
      connections: flat.connections,
    },
    warnings: [...flat.warnings],
    notes: [
      ...(startTime === 0 ? [] : [`Times count from the system's start time, ${startTime} s.`]),
      ...renamed.map(([{ names }, role]) => `${names.join('.')} has the role ${role}.`),
    ],
  };
}
