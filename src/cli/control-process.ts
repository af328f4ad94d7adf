/** The program of the child process in which one test of `stepwell control` runs. */
import { openSession, type SessionOptions } from '../api/open.ts';
import { testData } from '../control/server/test-view.ts';
import { jsonReply, type HttpReply } from '../control/http.ts';
import { answer, failure } from '../control/server/requests.ts';
import type { TestJob } from '../control/server/server.ts';
import { TestCase } from '../control/server/test-case.ts';
import type { SessionSetup } from '../control/session.ts';
import { serveJobs } from './process-pool.ts';

export type ControlJob = TestJob & { readonly options?: SessionOptions };

let opened: { test: TestCase; setup: SessionSetup };

async function work(job: ControlJob): Promise<HttpReply> {
  if ('request' in job) return answer(opened.test, job.request, job.text);
  if ('live' in job) return jsonReply(200, testData(opened.test, opened.setup, job.live));
  const { session, setup } = await openSession(job.open, job.options);
  opened = { test: new TestCase(session), setup };
  return jsonReply(200, {});
}

serveJobs((job: ControlJob) => work(job).catch(failure));
