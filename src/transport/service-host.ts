import { RunError } from '../component/errors.ts';
import { parseEndpoint, type Endpoint } from './endpoint.ts';
import { HostLost } from './host.ts';
import { readKeyPair, type KeyPair } from './keys.ts';
import { RemoteHost } from './remote-host.ts';

/** A host that someone else runs, such as `stepwell serve`, with any standbys for it. */
export class ServiceHost extends RemoteHost {
  private readonly endpoints: readonly Endpoint[];
  private readonly keys: KeyPair | undefined;
  /** The last session at each endpoint. */
  private readonly sessions: (string | undefined)[] = [];
  private current = 0;

  /** `at` lists endpoints with commas between them. `keyFile` holds this master's secret key. */
  constructor(at: string, keyFile?: string) {
    super();
    this.endpoints = at.split(',').map((text) => parseEndpoint(text.trim(), 'connect'));
    this.keys = keyFile === undefined ? undefined : readKeyPair(keyFile);
  }

  /** Tries the endpoints in turn, each at least once. */
  async open(waitSeconds: number): Promise<void> {
    const { endpoints, keys, sessions } = this;
    const giveUpAt = performance.now() + 1000 * waitSeconds;
    for (let tries = 1; ; tries++) {
      if (this.isLost) this.current = (this.current + 1) % endpoints.length;
      const endpoint = endpoints[this.current];
      try {
        sessions[this.current] = await this.dial(
          endpoint,
          endpoint.address,
          keys,
          sessions[this.current],
        );
        return;
      } catch (error) {
        if (!(error instanceof HostLost)) throw error;
        if (tries >= endpoints.length && performance.now() >= giveUpAt)
          throw this.absence(error, waitSeconds);
      }
    }
  }

  /** It is no HostLost, since the time for recovery is over. */
  private absence({ message }: HostLost, waitSeconds: number): RunError {
    const addresses = this.endpoints.map(({ address }) => address);
    const tried = addresses.length > 1 ? ` All were tried: ${addresses.join(', ')}.` : '';
    const waited =
      waitSeconds > 0 ? ` The run waited ${waitSeconds} s; --recovery-wait sets that.` : '';
    return new RunError(message + tried + waited);
  }
}
