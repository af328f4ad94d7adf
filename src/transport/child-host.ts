import { createInterface } from 'node:readline';
import { firstValueFrom, from, map, race } from 'rxjs';
import { RunError } from '../component/errors.ts';
import { deadline } from './deadline.ts';
import { parseEndpoint } from './endpoint.ts';
import { GuardedProcess, type Command } from './guarded-process.ts';
import type { Host } from './host.ts';
import { Link } from './link.ts';
import { RemoteHost } from './remote-host.ts';

/** Generous, as many interpreters may be starting at once on a busy machine. */
const START_SECONDS = 60;

const ANNOUNCEMENT = /^Listening on (\S+)\s*$/;
const LOOPBACK = /^tcp:\/\/127\.0\.0\.1:[1-9]\d*$/;

/** A host that lives as long as its connection. */
class ChildHost extends RemoteHost {
  private readonly child: GuardedProcess;

  constructor(link: Link, child: GuardedProcess) {
    super(link);
    this.child = child;
    void child.ended.then((how) => link.end(new RunError(`${link.address} ${how}.`)));
  }

  override async close(): Promise<void> {
    await super.close();
    await this.child.stop();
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

async function linkTo(child: GuardedProcess, address: string): Promise<Link> {
  const fail = (fault: string): never => {
    throw new RunError(`${address} ${fault}.`);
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
  return new Link(parseEndpoint(endpoint, 'connect'), address);
}

/**
 * Starts a program that serves on loopback and prints `Listening on ENDPOINT`, and connects to it.
 * Closing the host stops the program. Messages call it `the process of NAME`.
 */
export async function spawnHost(command: Command, name: string): Promise<Host> {
  const child = new GuardedProcess(command);
  try {
    const host = new ChildHost(await linkTo(child, `the process of ${name}`), child);
    await host.greet();
    return host;
  } catch (error) {
    await child.stop();
    throw error;
  }
}
