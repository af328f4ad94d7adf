import type { InstanceRequest, Phase, Source, Wiring } from '../component/contract.ts';
import type { ComponentDefinition } from '../component/define.ts';
import { InputError } from '../component/errors.ts';
import { ComponentInstance } from '../component/instance.ts';
import { layOut, type Buffers, type PortLayout, type PortPlace } from '../component/layout.ts';
import { Transfer } from '../master/network/transfer.ts';
import { PortConversion } from '../master/plan/conversions.ts';

/** A member of the run, or an instance beside it. */
export interface PortOwner extends Pick<Buffers, 'inputs' | 'outputs'> {
  readonly role: string;
  readonly layout: PortLayout;
  readonly wiring: Wiring;
}

const UNWIRED: Source = { role: '', port: '', label: '', attributes: {} };

function sourcesNamed(name: string, owners: readonly PortOwner[]): Source[] {
  return owners.flatMap(({ role, layout }) =>
    layout.places
      .filter(({ port }) => port.kind === 'output' && (port.from ?? port.name) === name)
      .flatMap(({ port }) =>
        port.labels.map((label, i) => {
          return { role, port: port.name, label, attributes: port.attributes?.[i] ?? {} };
        }),
      ),
  );
}

/** Undefined if the source is not among the owners, or measures something else. */
function transferOf(
  source: Source,
  owners: readonly PortOwner[],
  { port, inputOffset }: PortPlace,
  index: number,
  inputs: Float64Array,
): Transfer | undefined {
  const owner = owners.find(({ role }) => role === source.role);
  const place = owner?.layout.places.find((it) => it.port.name === source.port);
  if (!owner || !place) return undefined;
  const element = place.port.labels.indexOf(source.label);
  try {
    const way = new PortConversion(place.port, port).between(element, index);
    const strand = { from: place.outputOffset + element, to: inputOffset + index, ...way };
    return new Transfer(owner.outputs, inputs, [strand]);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * An instance in this process that reads a run's ports and is no part of it, so that it cannot
 * change a result. Each of its steps is accepted at once.
 */
export class SideInstance implements PortOwner {
  readonly role: string;
  readonly layout: PortLayout;
  readonly wiring: Wiring;
  readonly inputs: Float64Array;
  readonly outputs: Float64Array;
  readonly component: ComponentInstance;
  readonly request: InstanceRequest;
  private readonly transfers: readonly Transfer[];

  /** Without a wiring, each input takes the first like-named output of the owners. */
  static async create(
    definition: ComponentDefinition,
    request: InstanceRequest,
    owners: readonly PortOwner[],
    wiring?: Wiring,
  ): Promise<SideInstance> {
    const component = await ComponentInstance.instantiate(definition, request);
    const byName = component.description.ports.map(({ name, from = name, kind, labels }) => {
      const all = kind === 'output' ? [] : sourcesNamed(from, owners);
      const own = labels.map((label) => all.find((it) => it.label === label) ?? UNWIRED);
      return [name, kind === 'input' ? own : all];
    });
    return new SideInstance(component, request, owners, wiring ?? Object.fromEntries(byName));
  }

  private constructor(
    component: ComponentInstance,
    request: InstanceRequest,
    owners: readonly PortOwner[],
    wiring: Wiring,
  ) {
    const { inputs, outputs } = component.connect(wiring);
    this.role = request.role;
    this.layout = layOut(component.description.ports, wiring);
    this.wiring = wiring;
    this.inputs = inputs;
    this.outputs = outputs;
    this.component = component;
    this.request = request;
    this.transfers = Transfer.merge(
      this.layout.places.flatMap((place) =>
        (wiring[place.port.name] ?? []).flatMap(
          (source, i) => transferOf(source, owners, place, i, inputs) ?? [],
        ),
      ),
    );
  }

  begin(phase: Phase): void {
    this.feed();
    this.component.beginPhase({ ...phase, restart: true });
  }

  step(tick: number, ticks: number): void {
    this.feed();
    this.component.step(tick, ticks);
    this.component.commit();
    this.component.report.warnings.length = 0;
  }

  private feed(): void {
    for (const transfer of this.transfers) transfer.apply();
  }
}
