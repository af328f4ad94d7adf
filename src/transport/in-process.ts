import type {
  ComponentDescription,
  InstanceDescription,
  InstanceRequest,
  Phase,
  PhaseResult,
  Report,
  Wiring,
} from '../component/contract.ts';
import type { Catalog, ComponentDefinition } from '../component/define.ts';
import { InputError, messageOf } from '../component/errors.ts';
import { ComponentInstance, describeComponent } from '../component/instance.ts';
import type { Buffers } from '../component/layout.ts';
import { mayTakeFiles } from '../component/schema.ts';
import { suggest } from '../component/spelling.ts';
import { ComponentFailure, type Host, type Instance, type StepCall } from './host.ts';

function blame(role: string, error: unknown): Error {
  if (error instanceof InputError) return error;
  return new ComponentFailure(role, messageOf(error), { cause: error });
}

class LocalInstance implements Instance {
  readonly description: InstanceDescription;
  readonly report: Report;
  readonly role: string;
  readonly component: ComponentInstance;

  constructor(role: string, component: ComponentInstance) {
    this.description = component.description;
    this.report = component.report;
    this.role = role;
    this.component = component;
  }

  get busySeconds(): number {
    return this.component.busySeconds;
  }

  connect(wiring: Wiring, readEarly?: ReadonlySet<string>): Promise<Buffers> {
    return this.attempt(() => this.component.connect(wiring, readEarly));
  }

  beginPhase(phase: Phase): Promise<void> {
    return this.attempt(() => this.component.beginPhase(phase));
  }

  commit(): void {
    try {
      this.component.commit();
    } catch (error) {
      throw blame(this.role, error);
    }
  }

  endPhase(): Promise<PhaseResult> {
    return this.attempt(() => this.component.endPhase());
  }

  saveState(): Promise<Uint8Array> {
    return this.attempt(() => this.component.saveState());
  }

  loadState(bytes: Uint8Array): Promise<void> {
    return this.attempt(() => this.component.loadState(bytes));
  }

  private async attempt<Result>(call: () => Result): Promise<Result> {
    try {
      return call();
    } catch (error) {
      throw blame(this.role, error);
    }
  }
}

/** Runs the catalog's components in this process. A step is a plain synchronous call. */
export class InProcessHost implements Host {
  readonly address = 'this process';
  readonly roundTrips = 0;
  private readonly catalog: Catalog;
  private readonly instances: LocalInstance[] = [];

  constructor(catalog: Catalog) {
    this.catalog = catalog;
  }

  async describe(implementation: string): Promise<ComponentDescription> {
    return describeComponent(await this.load(implementation));
  }

  async mayTakeFiles(implementation: string): Promise<boolean> {
    const { parameters } = await this.load(implementation);
    return parameters !== undefined && mayTakeFiles(parameters);
  }

  async instantiate(request: InstanceRequest): Promise<Instance> {
    const definition = await this.load(request.implementation);
    try {
      const component = await ComponentInstance.instantiate(definition, request);
      const instance = new LocalInstance(request.role, component);
      this.instances.push(instance);
      return instance;
    } catch (error) {
      throw blame(request.role, error);
    }
  }

  step(calls: readonly StepCall[], count: number): undefined {
    for (let i = 0; i < count; i++) {
      const { instance, stage, tick, ticks } = calls[i];
      const { component, role } = instance as LocalInstance;
      try {
        component.step(tick, ticks, stage);
      } catch (error) {
        throw blame(role, error);
      }
    }
  }

  async close(): Promise<void> {
    for (const { component, role } of this.instances.splice(0)) {
      try {
        component.close();
      } catch (error) {
        // The others must still be freed.
        process.emitWarning(`${role} failed to close: ${messageOf(error)}`);
      }
    }
  }

  /** An empty name stands for the only implementation. */
  private async load(name: string): Promise<ComponentDefinition> {
    const names = Object.keys(this.catalog);
    const implementation = name === '' && names.length === 1 ? names[0] : name;
    if (!Object.hasOwn(this.catalog, implementation)) {
      const remedy = suggest(implementation, names);
      throw new InputError(`there is no implementation "${implementation}". ${remedy}`);
    }
    return (await this.catalog[implementation]()).default;
  }
}
