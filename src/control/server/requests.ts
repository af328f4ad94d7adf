/** The requests that concern one test, as its own process answers them. */
import { InputError, messageOf } from '../../component/errors.ts';
import { Body, MissingKey } from './body.ts';
import { jsonReply, type HttpReply } from '../http.ts';
import type { TestCase } from './test-case.ts';

type Handler = [method: Extract<keyof TestCase, string>, done: string];

/** By the method and the first part of the path. */
export const REQUESTS = {
  'GET inputs': ['inputs', 'Queried the inputs'],
  'GET measurements': ['measurements', 'Queried the measurements'],
  'GET forecast_points': ['forecastPoints', 'Queried the forecast points'],
  'GET step': ['getStep', 'Queried the control step'],
  'PUT step': ['setStep', 'Set the control step'],
  'PUT initialize': ['initialize', 'Initialized the test'],
  'POST advance': ['advance', 'Advanced the simulation'],
  'PUT results': ['results', 'Queried the results'],
  'PUT forecast': ['forecast', 'Queried the forecast'],
  'GET kpi': ['kpi', 'Queried the KPIs'],
  'GET scenario': ['getScenario', 'Queried the scenario'],
  'PUT scenario': ['setScenario', 'Set the scenario'],
  'POST snapshot': ['snapshot', 'Took a snapshot'],
  'PUT restore': ['restore', 'Restored the snapshot'],
} as const satisfies Record<string, Handler>;

export type RequestName = keyof typeof REQUESTS;

export function envelope(status: number, message: string, payload: unknown): HttpReply {
  return jsonReply(status, { status, message, payload });
}

export function failure(error: unknown): HttpReply {
  if (error instanceof MissingKey)
    return envelope(400, 'Bad Request', { [error.message]: `${error.message} is required` });
  return envelope(error instanceof InputError ? 400 : 500, messageOf(error), null);
}

export async function answer(test: TestCase, name: RequestName, text: string): Promise<HttpReply> {
  const [method, done] = REQUESTS[name];
  try {
    test.warning = undefined;
    const payload = await test[method](new Body(text));
    return envelope(
      200,
      test.warning ? `WARNING: ${test.warning}` : `${done} successfully.`,
      payload,
    );
  } catch (error) {
    return failure(error);
  }
}
