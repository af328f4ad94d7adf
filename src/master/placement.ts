import { resolve } from 'node:path';
import type { Catalog } from '../component/define.ts';
import { InputError } from '../component/errors.ts';
import {
  isFileName,
  loadImplementation,
  locateImplementation,
  servedName,
} from '../scenario/implementation-file.ts';
import type { Use } from '../scenario/schema.ts';
import type { Command } from '../transport/guarded-process.ts';
import type { Host } from '../transport/host.ts';
import { InProcessHost } from '../transport/in-process.ts';

/** The program that serves a name or a file in a child process; undefined keeps it here. */
export type ChildCommand = (implementation: string) => Command | undefined;

/** Where a role runs. */
export interface Place {
  readonly host: Host;
  /** What the host calls the implementation. */
  readonly name: string;
  /** The role's `use`, such that it means the same from any folder. */
  readonly use: Use;
}

/** Opens the hosts of one run as its roles ask for them, and closes them all. */
export class Placement {
  /** Grows by the files that roles use, under their absolute paths. */
  private readonly catalog: Record<string, Catalog[string]>;
  private readonly local: InProcessHost;
  private readonly childCommand: ChildCommand | undefined;
  private readonly remote = new Map<string, Promise<Host>>();
  private isClosed = false;

  constructor(catalog: Catalog, childCommand?: ChildCommand) {
    this.catalog = { ...catalog };
    this.local = new InProcessHost(this.catalog);
    this.childCommand = childCommand;
  }

  /** Paths in `use` start from `folder`. */
  async place(
    role: string,
    { use, at }: { use: Use; at?: string },
    folder: string,
  ): Promise<Place> {
    if (typeof use !== 'string') {
      const [executable, ...args] = use.command;
      const command = { executable, args, folder: resolve(folder, use.folder ?? '') };
      const host = await (at === undefined ? this.spawn(role, command) : this.connect(at));
      return { host, name: use.implementation ?? '', use: { ...use, folder: command.folder } };
    }
    if (at !== undefined) {
      const anchored = isFileName(use) ? resolve(folder, use) : use;
      return { host: await this.connect(at), name: servedName(use), use: anchored };
    }
    const name = Object.hasOwn(this.catalog, use) ? use : await this.admit(use, folder);
    const command = Object.hasOwn(this.catalog, name) ? this.childCommand?.(name) : undefined;
    if (!command) return { host: this.local, name, use: name };
    const title = isFileName(name) ? `${role} (${servedName(name)})` : role;
    return { host: await this.spawn(title, command), name: servedName(name), use: name };
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const hosts = [this.local, ...this.remote.values()];
    await Promise.allSettled(hosts.map(async (host) => (await host).close()));
  }

  /** Adds a file or package to the catalog. Any other name is left for the host to refuse. */
  private async admit(use: string, folder: string): Promise<string> {
    const path = await locateImplementation(use, folder);
    if (path === undefined) {
      if (!/^[./\\]|\.py$/.test(use)) return use;
      const remedy = `Start any other program with \`use: { command: [PROGRAM, ${use}] }\`.`;
      throw new InputError(`"${use}" is not a .ts, .js or .fmu file. ${remedy}`);
    }
    // Loading it here too tells of a faulty file at its line, and not from a child's start-up.
    const loaded = await loadImplementation(path);
    this.catalog[path] = async () => loaded;
    return path;
  }

  /** The socket libraries load only if a role needs them. */
  private connect(at: string): Promise<Host> {
    return this.open(`at ${at}`, async () =>
      (await import('../transport/remote-host.ts')).connectHost(at),
    );
  }

  private spawn(title: string, command: Command): Promise<Host> {
    return this.open(`child ${title}`, async () =>
      (await import('../transport/child-host.ts')).spawnHost(command, title),
    );
  }

  private open(key: string, start: () => Promise<Host>): Promise<Host> {
    if (this.isClosed) throw new Error('the run was stopped.');
    const host = this.remote.get(key) ?? start();
    this.remote.set(key, host);
    return host;
  }
}
