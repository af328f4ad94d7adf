/** The program of the child process in which one test of `stepwell control` runs. */
import { openSession, type SessionOptions } from '../api/open.ts';
import { RunError } from '../component/errors.ts';
import { testData } from '../control/server/test-view.ts';
import { jsonReply, type HttpReply } from '../control/http.ts';
import { answer, failure } from '../control/server/requests.ts';
import type { TestJob } from '../control/server/server.ts';
import { TestCase } from '../control/server/test-case.ts';
import type { SessionSetup } from '../control/session.ts';
import { serveJobs } from './process-pool.ts';

export type ControlJob = TestJob & { readonly options?: SessionOptions };

let opened: { test: TestCase; setup: SessionSetup } | undefined;

async function work(job: ControlJob): Promise<HttpReply> {
  if ('open' in job) {
    const { session, setup } = await openSession(job.open, job.options);
    opened = { test: new TestCase(session, setup.run.attempt.assembly), setup };
    return jsonReply(200, {});
  }
  // A pool replaces a process that died between two jobs.
  if (!opened) throw new RunError('The test has failed, as its process ended.');
  if ('request' in job) return answer(opened.test, job.request, job.text);
  return jsonReply(200, testData(opened.test, opened.setup, job.live));
}

serveJobs((job: ControlJob) => work(job).catch(failure));
