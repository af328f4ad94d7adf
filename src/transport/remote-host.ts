import type { ComponentDescription, InstanceRequest } from '../component/contract.ts';
import { RunError } from '../component/errors.ts';
import type { Endpoint } from './endpoint.ts';
import { breach } from './wire/failure.ts';
import type { Host, Instance, StepCall } from './host.ts';
import type { KeyPair } from './keys.ts';
import { HostLink } from './link.ts';
import type { Call } from './wire/messages.ts';
import { RemoteInstance } from './remote-instance.ts';

/** A request that a living host has yet to answer. */
export interface HostWait {
  /** Stays the same object as long as the wait lasts. */
  readonly request: object;
  /** Those whose work the request asks for. */
  readonly roles: readonly string[];
  readonly isStep: boolean;
}

/** A host behind a socket. It outlasts its sessions, of which a recovery opens a new one. */
export abstract class RemoteHost implements Host {
  protected isClosed = false;
  private session: HostLink | undefined;
  private instances: RemoteInstance[] = [];
  private earlierRoundTrips = 0;

  get address(): string {
    return this.link.address;
  }

  get roundTrips(): number {
    return this.earlierRoundTrips + (this.session?.roundTrips ?? 0);
  }

  get software(): Host['software'] {
    return this.session?.greeting;
  }

  get wait(): HostWait | undefined {
    const request = this.session?.awaited;
    if (!request) return undefined;
    const { calls = [], instantiate } = request;
    const called = this.instances.filter(({ handle }) =>
      calls.some((call) => call.instance === handle),
    );
    const roles = instantiate ? [instantiate.role] : called.map(({ role }) => role);
    return { request, roles, isStep: calls.some(({ step }) => step) };
  }

  /**
   * Opens a session without instances, in place of any earlier one. It waits about this long for
   * a host that is away.
   */
  abstract open(waitSeconds: number): Promise<void>;

  async describe(implementation: string): Promise<ComponentDescription> {
    const { description } = await this.link.request({ describe: implementation });
    if (!description) throw breach(this.address, `it did not describe ${implementation}.`);
    return description;
  }

  async instantiate(request: InstanceRequest): Promise<Instance> {
    const { link, instances } = this;
    const { instantiated } = await link.request({ instantiate: request });
    if (!instantiated) throw breach(this.address, `it returned no instance for ${request.role}.`);
    const instance = new RemoteInstance(link, request.role, instantiated);
    instances.push(instance);
    return instance;
  }

  step(steps: readonly StepCall[], count: number): Promise<void> {
    // The master may reuse `steps` before the reply comes.
    const instances: RemoteInstance[] = [];
    const calls: Call[] = [];
    for (let i = 0; i < count; i++) {
      instances.push(steps[i].instance as RemoteInstance);
      calls.push(instances[i].callFor({ step: steps[i] }));
    }
    const started = performance.now();
    return this.link.request({ calls }).then(({ outcomes }) => {
      const seconds = (performance.now() - started) / 1000 / count;
      for (let i = 0; i < count; i++) {
        const instance: RemoteInstance = instances[i];
        instance.busySeconds += seconds;
        instance.take(outcomes?.[i]);
      }
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.session?.close();
  }

  /** Ends the session, and fails its calls with this error. */
  abandon(cause: RunError): void {
    this.session?.close(cause);
  }

  /** Whether the last session ended with the loss of the host. */
  protected get isLost(): boolean {
    return this.session?.isLost ?? false;
  }

  /** Ends the session and opens a new one, whose name it resolves to. */
  protected async dial(
    endpoint: Endpoint,
    address: string,
    keys?: KeyPair,
    replaces?: string,
  ): Promise<string> {
    if (this.isClosed) throw new RunError(`the connection to ${address} was closed.`);
    const link = new HostLink(endpoint, address, keys);
    this.session?.close();
    this.earlierRoundTrips = this.roundTrips;
    this.session = link;
    this.instances = [];
    await link.greet(replaces);
    return link.session;
  }

  private get link(): HostLink {
    if (!this.session) throw new Error('the host was never opened.');
    return this.session;
  }
}
