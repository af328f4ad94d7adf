/** The library. Authors of components import `stepwell/component`. */
export { run, simulate, type RunOptions } from './simulation.ts';
export { InputError, RunError } from '../component/errors.ts';
export type { RunEvent } from '../master/events.ts';
export { InstabilityError } from '../master/step/stability.ts';
export type { Summary } from '../master/accounts/summary.ts';
export type { Scheme } from '../master/schemes/scheme.ts';
export { open } from './open.ts';
export type { Session } from '../control/session.ts';
