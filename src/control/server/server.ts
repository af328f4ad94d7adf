/** BOPTEST's REST interface, with a process for each test. */
import { randomUUID } from 'node:crypto';
import { messageOf } from '../../component/errors.ts';
import { LIMITS } from '../../component/limits.ts';
import { livePage, testsPage } from '../live/pages.ts';
import {
  jsonReply,
  listen,
  Refusal,
  type Binding,
  type HttpReply,
  type HttpRequest,
  type HttpServer,
} from '../http.ts';
import { envelope, REQUESTS, type RequestName } from './requests.ts';

/** The release of BOPTEST whose interface this is. */
const BOPTEST_VERSION = '1.0.0-dev';

export type TestJob =
  | { readonly open: string }
  | { readonly request: RequestName; readonly text: string }
  | { readonly live: readonly string[] };

export interface TestProcess {
  /** Jobs are done in turn. One fails only if the process ends. */
  run(job: TestJob): Promise<HttpReply>;
  close(): void;
}

export interface ControlOptions extends Binding {
  /** The files, by the name of their test case. */
  readonly cases: ReadonlyMap<string, string>;
  readonly mostTests: number;
  /** A test without a request for this long is dropped. */
  readonly idleSeconds: number;
  startProcess(): TestProcess;
}

interface Test {
  readonly name: string;
  readonly process: TestProcess;
  readonly timer: NodeJS.Timeout;
  /** The requests under way. */
  busy: number;
  /** Why its process is gone. */
  loss?: string;
}

class Tests {
  private readonly options: ControlOptions;
  private readonly tests = new Map<string, Test>();

  constructor(options: ControlOptions) {
    this.options = options;
  }

  readonly answer = (request: HttpRequest): HttpReply | Promise<HttpReply> => {
    const { method, parts } = request;
    const [first = '', second, third] = parts;
    const name = `${method} ${first}`;
    const names = [...this.options.cases.keys()];
    if (name === 'GET ') {
      const running = [...this.tests].map(([id, test]) => ({ id, name: test.name }));
      return { status: 200, type: 'html', body: testsPage(names, running) };
    }
    if (name === 'GET version')
      return envelope(200, 'Queried the version successfully.', { version: BOPTEST_VERSION });
    if (name === 'GET testcases')
      return jsonReply(
        200,
        names.map((testcaseid) => ({ testcaseid })),
      );
    if (name === 'POST testcases' && third === 'select') return this.select(second);
    if (second === undefined) throw new Refusal(404, `There is no ${method} /${parts.join('/')}.`);
    const test = this.tests.get(second);
    if (test) return this.answerFor(second, test, name, request);
    const error = {
      value: second,
      msg: `Invalid testid: ${second}`,
      param: 'testid',
      location: 'params',
    };
    return jsonReply(400, { errors: [error] });
  };

  stopAll(): void {
    for (const id of this.tests.keys()) this.stop(id);
  }

  private async answerFor(
    id: string,
    test: Test,
    name: string,
    request: HttpRequest,
  ): Promise<HttpReply> {
    if (name === 'GET live' && request.parts[2] === 'data')
      return this.ask(test, { live: request.query.getAll('series') });
    if (name === 'GET live')
      return { status: 200, type: 'html', body: livePage(test.name, `/live/${id}/data`) };
    test.timer.refresh();
    if (name === 'GET status') return jsonReply(200, 'Running');
    if (name === 'GET name')
      return envelope(200, 'Queried the name successfully.', { name: test.name });
    if (name === 'PUT stop') {
      this.stop(id);
      return { status: 200, type: 'text', body: 'OK' };
    }
    if (!Object.hasOwn(REQUESTS, name))
      throw new Refusal(404, `There is no ${name.replace(' ', ' /')}.`);
    const text = await request.text(name === 'PUT restore' ? LIMITS.snapshotBytes : undefined);
    return this.ask(test, { request: name as RequestName, text });
  }

  private async select(name: string): Promise<HttpReply> {
    const { cases, mostTests, idleSeconds } = this.options;
    const file = cases.get(name);
    if (file === undefined)
      return { status: 404, type: 'text', body: `There is no test case "${name}".` };
    if (this.tests.size >= mostTests)
      throw new Refusal(429, `${mostTests} tests are running. Stop one, or raise --max-tests.`);
    const id = randomUUID();
    const dropIfIdle = (): void => (test.busy > 0 ? void test.timer.refresh() : this.stop(id));
    const test: Test = {
      name,
      process: this.options.startProcess(),
      timer: setTimeout(dropIfIdle, 1000 * idleSeconds),
      busy: 0,
    };
    this.tests.set(id, test);
    const reply = await this.ask(test, { open: file });
    if (reply.status === 200) return jsonReply(200, { testid: id });
    this.stop(id);
    return reply;
  }

  private async ask(test: Test, job: TestJob): Promise<HttpReply> {
    test.busy++;
    try {
      if (test.loss === undefined) return await test.process.run(job);
    } catch (error) {
      test.loss = messageOf(error);
      test.process.close();
    } finally {
      test.busy--;
    }
    return envelope(500, `The test has failed. ${test.loss}`, null);
  }

  private stop(id: string): void {
    const test = this.tests.get(id);
    this.tests.delete(id);
    clearTimeout(test?.timer);
    test?.process.close();
  }
}

export async function serveControl(options: ControlOptions): Promise<HttpServer> {
  const tests = new Tests(options);
  const { url, close } = await listen(options, tests.answer);
  return {
    url,
    close() {
      tests.stopAll();
      return close();
    },
  };
}
