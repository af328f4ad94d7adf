/** The values that a session reads and sets, by name. */
import type { PortDescription } from '../component/contract.ts';
import { InputError, messageOf, type DataPath } from '../component/errors.ts';
import type { PortPlace } from '../component/layout.ts';
import { valueUnit } from '../component/meaning.ts';
import { suggest } from '../component/spelling.ts';
import { addressText } from '../master/network/member.ts';
import type { ControlSettings } from '../scenario/control-schema.ts';
import type { PortOwner } from './side-instance.ts';

export interface Point {
  /** Its name in the `control` block, or else its address. */
  readonly name: string;
  /** `role.port[label]` */
  readonly port: string;
  readonly unit: string;
  readonly description: string;
  /** Of an input. A value beyond them is clipped. */
  readonly minimum?: number;
  readonly maximum?: number;
  /** Of a gas's share by mass: its density over that of air. */
  readonly relativeDensity?: number;
}

export interface Points {
  readonly inputs: readonly Point[];
  readonly measurements: readonly Point[];
  readonly forecasts: readonly Point[];
}

/** One element of a port, and where its value lies. */
export interface Probe {
  readonly point: Point;
  readonly owner: PortOwner;
  readonly port: PortDescription;
  readonly element: number;
  readonly values: Float64Array;
  readonly index: number;
}

/** An input that nothing is wired to. */
export interface Handle extends Probe {
  /** What it holds while the scenario is in control. */
  readonly released: number;
  /** Where its component tells the value in force, if that need not be the one that it was given. */
  readonly inForce: Probe | undefined;
}

function probesOf(owner: PortOwner, { port, inputOffset, outputOffset }: PortPlace): Probe[] {
  const isInput = port.kind === 'input';
  return port.labels.map((label, element) => {
    const address = addressText(owner.role, port.name, label);
    const unit = port.kind === 'exchanger' ? port.unit : valueUnit(port);
    const { relativeDensity } = port.attributes?.[element] ?? {};
    const gas = unit === 'kg/kg' && typeof relativeDensity === 'number' && { relativeDensity };
    const point = {
      name: address,
      port: address,
      unit,
      description: port.description ?? '',
      ...gas,
    };
    const values = isInput ? owner.inputs : owner.outputs;
    const index = (isInput ? inputOffset : outputOffset) + element;
    return { point, owner, port, element, values, index };
  });
}

/** Every element of every port, by its address. An exchanger gives its flow, a store its potential. */
export class Probes {
  private readonly byName = new Map<string, Probe>();
  private readonly byPort = new Map<string, Probe[]>();

  constructor(owners: readonly PortOwner[]) {
    for (const owner of owners) {
      for (const place of owner.layout.places) {
        const probes = probesOf(owner, place);
        this.byPort.set(addressText(owner.role, place.port.name), probes);
        for (const probe of probes) this.byName.set(probe.point.name, probe);
      }
    }
  }

  get all(): Probe[] {
    return [...this.byPort.values()].flat();
  }

  find(name: string): Probe | undefined {
    return this.byName.get(name);
  }

  /** One element, or all of a port's. `what` words the refusal. */
  expand(name: string, what = 'point'): Probe[] {
    const one = this.byName.get(name);
    const probes = one ? [one] : this.byPort.get(name);
    if (probes) return probes;
    throw new InputError(
      `there is no ${what} "${name}". ${suggest(name, [...this.byName.keys()])}`,
    );
  }

  /** Gives an element a further name. */
  alias(name: string, address: string, path: DataPath, own: Partial<Point> = {}): Probe {
    try {
      const [probe, other] = this.expand(address, 'port');
      if (!probe || other) throw new Error(`name one element, as in ${probe?.point.port}.`);
      if (this.byName.has(name)) throw new Error(`two points are called ${name}. Rename one.`);
      const named = { ...probe, point: { ...probe.point, ...own, name } };
      this.byName.set(name, named);
      return named;
    } catch (error) {
      throw new InputError(messageOf(error), { path });
    }
  }
}

/** Why an element cannot be set, if it cannot. */
function obstacleTo({ owner, port, element, point }: Probe, probes: Probes): string | undefined {
  if (port.kind !== 'input') return `${point.port} is no input.`;
  const { role } = owner.wiring[port.name][element];
  if (role !== '' && role !== 'connections')
    return `${role} feeds ${point.port}. Connect a constant to it, or set one of that component's inputs.`;
  const isHeeded = role !== '' || port.otherwise === undefined || inForceOf(point, probes);
  return isHeeded ? undefined : `${point.port} is read only if wired. Connect a constant to it.`;
}

function inForceOf({ port }: Point, probes: Probes): Probe | undefined {
  return probes.find(port.replace(/\[|$/, 'InForce$&'));
}

/** Call it before anything is set. */
function handleOf(probe: Probe, probes: Probes): Handle {
  const { port, element, point, values, index } = probe;
  const range = (port.attributes?.[element] ?? {}) as Partial<Point>;
  const least = port.min ?? (port.nonNegative ? 0 : -Infinity);
  const minimum = Math.max(point.minimum ?? range.minimum ?? least, least);
  const maximum = Math.min(point.maximum ?? range.maximum ?? Infinity, port.max ?? Infinity);
  const bounds = {
    ...(minimum > -Infinity && { minimum }),
    ...(maximum < Infinity && { maximum }),
  };
  const inForce = inForceOf(point, probes);
  return { ...probe, point: { ...point, ...bounds }, released: values[index], inForce };
}

/** The inputs that can be set, under each of their names. */
export class Handles {
  /** Those that the scenario names, or else those that the components offer. */
  readonly listed: readonly Handle[];
  private readonly probes: Probes;
  private readonly byName = new Map<string, Handle>();

  constructor(probes: Probes, named: ControlSettings['inputs']) {
    this.probes = probes;
    const free = probes.all.filter((it) => !obstacleTo(it, probes));
    for (const probe of free) this.byName.set(probe.point.name, handleOf(probe, probes));
    const offered = [...this.byName.values()].filter(
      ({ port, element }) => port.attributes?.[element].minimum !== undefined,
    );
    this.listed = named ? Object.entries(named).map((it) => this.alias(...it)) : offered;
  }

  find(name: string): Handle | undefined {
    return this.byName.get(name);
  }

  /** One input, or all of a port's. */
  expand(name: string): Handle[] {
    return this.probes.expand(name, 'input').map((probe) => {
      const handle = this.byName.get(probe.point.name);
      if (handle) return handle;
      throw new InputError(obstacleTo(probe, this.probes) ?? `${name} is a measurement.`);
    });
  }

  private alias(
    name: string,
    { port, ...own }: NonNullable<ControlSettings['inputs']>[string],
  ): Handle {
    const path = ['control', 'inputs', name];
    const probe = this.probes.alias(name, port, [...path, 'port'], own);
    const obstacle = obstacleTo(probe, this.probes);
    if (obstacle) throw new InputError(obstacle, { path: [...path, 'port'] });
    const handle = handleOf(probe, this.probes);
    const { minimum = -Infinity, maximum = Infinity } = handle.point;
    if (minimum > maximum)
      throw new InputError(`its minimum of ${minimum} lies above its maximum of ${maximum}.`, {
        path,
      });
    this.byName.set(name, handle);
    return handle;
  }
}
