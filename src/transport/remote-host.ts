import type { ComponentDescription, InstanceRequest } from '../component/contract.ts';
import { RunError } from '../component/errors.ts';
import { parseEndpoint } from './endpoint.ts';
import { breach } from './failure.ts';
import type { Host, Instance, StepCall } from './host.ts';
import { Link } from './link.ts';
import { PROTOCOL_VERSION, type Call } from './messages.ts';
import { RemoteInstance } from './remote-instance.ts';

/** A host behind a socket. */
export class RemoteHost implements Host {
  readonly address: string;
  private readonly link: Link;

  constructor(link: Link) {
    this.address = link.address;
    this.link = link;
  }

  get roundTrips(): number {
    return this.link.roundTrips;
  }

  /** Opens the session, and closes this host if that fails. Comes before any other call. */
  async greet(): Promise<void> {
    try {
      const { hello } = await this.link.request({ hello: { protocolVersion: PROTOCOL_VERSION } });
      if (!hello) throw breach(this.address, 'it did not answer the handshake.');
      if (hello.protocolVersion !== PROTOCOL_VERSION) {
        throw new RunError(
          `${this.address} speaks protocol version ${hello.protocolVersion}, and this master ` +
            `${PROTOCOL_VERSION}. Upgrade the older of the two.`,
        );
      }
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async describe(implementation: string): Promise<ComponentDescription> {
    const { description } = await this.link.request({ describe: implementation });
    if (!description) throw breach(this.address, `it did not describe ${implementation}.`);
    return description;
  }

  async instantiate(request: InstanceRequest): Promise<Instance> {
    const { instantiated } = await this.link.request({ instantiate: request });
    if (!instantiated) throw breach(this.address, `it returned no instance for ${request.role}.`);
    return new RemoteInstance(this.link, request.role, instantiated);
  }

  async step(steps: readonly StepCall[], count: number): Promise<void> {
    // The master may reuse `steps` before the reply comes.
    const instances: RemoteInstance[] = [];
    const calls: Call[] = [];
    for (let i = 0; i < count; i++) {
      instances.push(steps[i].instance as RemoteInstance);
      calls.push(instances[i].callFor({ step: steps[i] }));
    }
    const { outcomes } = await this.link.request({ calls });
    instances.forEach((instance: RemoteInstance, i) => instance.take(outcomes?.[i]));
  }

  async close(): Promise<void> {
    this.link.close();
  }
}

/** Connects to a running host, such as `stepwell serve`, at `tcp://HOST:PORT`. */
export async function connectHost(endpoint: string): Promise<Host> {
  const host = new RemoteHost(new Link(parseEndpoint(endpoint, 'connect'), endpoint));
  await host.greet();
  return host;
}
