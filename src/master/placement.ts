import type { Catalog } from '../component/define.ts';
import type { Command } from '../transport/guarded-process.ts';
import type { Host } from '../transport/host.ts';
import { InProcessHost } from '../transport/in-process.ts';

/** The program that serves one implementation in a child process; undefined keeps it here. */
export type ChildCommand = (implementation: string) => Command | undefined;

/** Opens the hosts of one run as its roles ask for them, and closes them all. */
export class Placement {
  private readonly local: InProcessHost;
  private readonly childCommand: ChildCommand | undefined;
  private readonly remote = new Map<string, Promise<Host>>();

  constructor(catalog: Catalog, childCommand?: ChildCommand) {
    this.local = new InProcessHost(catalog);
    this.childCommand = childCommand;
  }

  /** The socket libraries load only if a role needs them. */
  async hostFor(role: string, { use, at }: { use: string; at?: string }): Promise<Host> {
    if (at !== undefined) {
      return this.open(`at ${at}`, async () =>
        (await import('../transport/remote-host.ts')).connectHost(at),
      );
    }
    const command = this.childCommand?.(use);
    if (!command) return this.local;
    return this.open(`child ${role}`, async () =>
      (await import('../transport/child-host.ts')).spawnHost(command, role),
    );
  }

  async close(): Promise<void> {
    const hosts = [this.local, ...this.remote.values()];
    await Promise.allSettled(hosts.map(async (host) => (await host).close()));
  }

  private open(key: string, start: () => Promise<Host>): Promise<Host> {
    const host = this.remote.get(key) ?? start();
    this.remote.set(key, host);
    return host;
  }
}
