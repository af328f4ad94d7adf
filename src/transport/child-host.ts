import { existsSync, statSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { firstValueFrom, from, map, race } from 'rxjs';
import { InputError, messageOf, RunError } from '../component/errors.ts';
import { deadline } from './deadline.ts';
import { parseEndpoint, type Endpoint } from './endpoint.ts';
import { GuardedProcess, type Command } from './guarded-process.ts';
import { HostLost } from './host.ts';
import { RemoteHost } from './remote-host.ts';

/** Generous, as many interpreters may be starting at once on a busy machine. */
const START_SECONDS = 60;

const ANNOUNCEMENT = /^Listening on (\S+)\s*$/;
const LOOPBACK = /^tcp:\/\/127\.0\.0\.1:[1-9]\d*$/;

function launch(command: Command, title: string): GuardedProcess {
  const { folder } = command;
  if (folder !== undefined && !(existsSync(folder) && statSync(folder).isDirectory()))
    throw new InputError(
      `${title} cannot start in ${folder}, which is no folder. Correct \`folder\`.`,
    );
  try {
    return new GuardedProcess(command);
  } catch (error) {
    const remedy = 'Start a .bat or .cmd file as [cmd, /c, FILE].';
    throw new RunError(`${title} could not be started (${messageOf(error)}). ${remedy}`);
  }
}

/** Resolves with the endpoint that the child announces, and passes on all else that it prints. */
function announcementOf(child: GuardedProcess): Promise<string> {
  return new Promise((resolve) => {
    let endpoint: string | undefined;
    createInterface({ input: child.stdout }).on('line', (line) => {
      if (endpoint === undefined && (endpoint = ANNOUNCEMENT.exec(line)?.[1])) resolve(endpoint);
      else process.stdout.write(`${line}\n`);
    });
  });
}

async function endpointOf(child: GuardedProcess, address: string): Promise<Endpoint> {
  const fail = (fault: string): never => {
    // One that exits by itself is faulty, but one that is killed may do better next time.
    throw new (fault.startsWith('was killed') ? HostLost : RunError)(`${address} ${fault}.`);
  };
  const silence = `did not print "Listening on tcp://127.0.0.1:PORT" within ${START_SECONDS} s`;
  const endpoint = await firstValueFrom(
    race(
      announcementOf(child),
      from(child.ended).pipe(map(fail)),
      deadline(START_SECONDS).pipe(map(() => fail(silence))),
    ),
  );
  if (!LOOPBACK.test(endpoint)) fail(`must listen on tcp://127.0.0.1:PORT, not on ${endpoint}`);
  return parseEndpoint(endpoint, 'connect');
}

/**
 * A program that serves on loopback and prints `Listening on ENDPOINT`. Opening the host starts it
 * unless it is running, and closing stops it.
 */
export class ChildHost extends RemoteHost {
  private readonly command: Command;
  private readonly title: string;
  private child: GuardedProcess | undefined;
  /** Where it listens, as long as it runs. */
  private endpoint: Endpoint | undefined;

  /** Messages call it `the process of NAME`. */
  constructor(command: Command, name: string) {
    super();
    this.command = command;
    this.title = `the process of ${name}`;
  }

  async open(): Promise<void> {
    await this.dial(this.endpoint && !this.isLost ? this.endpoint : await this.start(), this.title);
  }

  override async close(): Promise<void> {
    await super.close();
    await this.child?.stop();
  }

  private async start(): Promise<Endpoint> {
    await this.child?.stop();
    if (this.isClosed) throw new RunError(`${this.title} was stopped.`);
    const child = (this.child = launch(this.command, this.title));
    this.endpoint = await endpointOf(child, this.title);
    void child.ended.then((how) => {
      this.endpoint = undefined;
      this.abandon(new HostLost(`${this.title} ${how}.`));
    });
    return this.endpoint;
  }
}
