import { resolve } from 'node:path';
import { concatMap, dematerialize, materialize, using, type Observable } from 'rxjs';
import type { Catalog } from '../../component/define.ts';
import { InputError } from '../../component/errors.ts';
import type { Provider } from '../../component/provider.ts';
import {
  isFileName,
  loadImplementation,
  locateImplementation,
  servedName,
} from '../../scenario/implementation-file.ts';
import type { Use } from '../../scenario/schema.ts';
import type { Command } from '../../transport/guarded-process.ts';
import type { Host } from '../../transport/host.ts';
import { InProcessHost } from '../../transport/in-process.ts';
import type { RemoteHost } from '../../transport/remote-host.ts';

const RECOVERY_WAIT = 60;

/** How to deal with hosts in other processes. Times are in seconds. */
interface RemoteSettings {
  /** The file of this master's secret key. */
  readonly key?: string;
  /** How long to wait for a host that was lost. At 0, a loss ends the run. */
  readonly recoveryWait?: number;
  /** How long a living host may take over a step. */
  readonly stepDeadline?: number;
}

/** The program that serves a name or a file in a child process; undefined keeps it here. */
type ChildCommand = (implementation: string) => Command | undefined;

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
  readonly settings: RemoteSettings;
  readonly providers: readonly Provider[];
  readonly remoteHosts: RemoteHost[] = [];
  /** Grows by the files that roles use, under their absolute paths. */
  private readonly catalog: Record<string, Catalog[string]>;
  private readonly local: InProcessHost;
  private readonly childCommand: ChildCommand | undefined;
  private readonly made = new Map<string, Promise<RemoteHost>>();
  /** Those with a session for the attempt under way. */
  private readonly opened = new Map<string, Promise<Host>>();
  private waitSeconds = 0;
  private isClosed = false;

  constructor(
    catalog: Catalog,
    childCommand?: ChildCommand,
    settings: RemoteSettings = {},
    providers: readonly Provider[] = [],
  ) {
    this.settings = settings;
    this.providers = providers;
    this.catalog = { ...catalog };
    this.local = new InProcessHost(this.catalog);
    this.childCommand = childCommand;
  }

  get roundTrips(): number {
    return this.remoteHosts.reduce((sum, host) => sum + host.roundTrips, 0);
  }

  /** Whether there is a host to lose, and leave to go on after that. */
  get canRecover(): boolean {
    return this.remoteHosts.length > 0 && this.settings.recoveryWait !== 0;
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

  /** Gives up every instance. Roles may then be placed anew, which brings back the lost hosts. */
  async renew(): Promise<void> {
    this.waitSeconds = this.settings.recoveryWait ?? RECOVERY_WAIT;
    this.opened.clear();
    await this.local.close();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const hosts = [this.local, ...this.made.values()];
    await Promise.allSettled(hosts.map(async (host) => (await host).close()));
  }

  /** Closing ends any wait for a host. It must not fall inside a step that is in process. */
  unsubscribe(): void {
    queueMicrotask(() => void this.close());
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
    return this.open(`at ${at}`, async () => {
      const { ServiceHost } = await import('../../transport/service-host.ts');
      return new ServiceHost(at, this.settings.key);
    });
  }

  private spawn(title: string, command: Command): Promise<Host> {
    return this.open(`child ${title}`, async () => {
      const { ChildHost } = await import('../../transport/child-host.ts');
      return new ChildHost(command, title);
    });
  }

  private open(key: string, make: () => Promise<RemoteHost>): Promise<Host> {
    if (this.isClosed) throw new Error('the run was stopped.');
    const made = this.made.get(key) ?? make();
    const opened = this.opened.get(key) ?? this.openSession(made);
    this.made.set(key, made);
    this.opened.set(key, opened);
    return opened;
  }

  private async openSession(made: Promise<RemoteHost>): Promise<Host> {
    const host = await made;
    if (!this.remoteHosts.includes(host)) this.remoteHosts.push(host);
    await host.open(this.waitSeconds);
    return host;
  }
}

/** Does work on hosts of its own, which are closed before its outcome is passed on. */
export function onHosts<Result>(
  place: () => Placement,
  work: (placement: Placement) => Observable<Result>,
): Observable<Result> {
  return using(place, (resource) => {
    const placement = resource as Placement;
    return work(placement).pipe(
      materialize(),
      concatMap((outcome) => placement.close().then(() => outcome)),
      dematerialize(),
    );
  });
}
