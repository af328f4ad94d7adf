import { InputError, messageOf, RunError } from '../../component/errors.ts';
import { ComponentFailure } from '../host.ts';
import { MEBIBYTE, type Failure } from './messages.ts';

/** What a host sends in place of an error. */
export function failureOf(error: unknown): Failure {
  const message = messageOf(error);
  if (error instanceof InputError) return { kind: 'input', message, problems: error.problems };
  if (error instanceof ComponentFailure) {
    return { kind: 'component', message, role: error.role, problems: [] };
  }
  return { kind: 'host', message, problems: [] };
}

/** The error that the master throws for a failure of the host at `address`. */
export function errorOf({ kind, message, role, problems }: Failure, address: string): Error {
  switch (kind) {
    case 'input':
      return new InputError(problems.length > 0 ? problems : [{ message }]);
    case 'component':
      return new ComponentFailure(role ?? address, message);
    case 'host':
      return new RunError(`${address} refused a request: ${message}`);
  }
}

/** For a host whose reply is not what the protocol allows. */
export function breach(address: string, fault: string): RunError {
  return new RunError(`${address} broke the protocol: ${fault}`);
}

/** What is wrong with a request of this many bytes. */
export function oversize(bytes: number, limit: number): string {
  const size = Math.ceil((10 * bytes) / MEBIBYTE) / 10;
  return `it has ${size} MiB, and the limit is ${limit / MEBIBYTE} MiB. Raise the host's --max-message.`;
}
