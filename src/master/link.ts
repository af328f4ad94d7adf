import type { PortDescription } from '../component/contract.ts';
import type { Task } from './task.ts';
import type { Tolerance } from './tolerance.ts';
import type { Transfer } from './transfer.ts';

/** The values that go from one port to another. */
export interface Link {
  /** A junction makes two links: the potential to an exchanger, and its flow to the store. */
  readonly kind: 'signal' | 'potential' | 'flow';
  readonly producer: Task;
  readonly consumer: Task;
  readonly output: PortDescription;
  readonly input: PortDescription;
  readonly transfer: Transfer;
  /** In the consumer's unit. */
  readonly tolerance: Tolerance;
}

/** The change that counts as settled, given the link's present values. */
export function allowedChange({ transfer, tolerance }: Link): number {
  if (tolerance.relative === 0) return tolerance.absolute;
  let largest = 0;
  for (let i = 0; i < transfer.from.length; i++) {
    largest = Math.max(largest, Math.abs(transfer.offered(i)), Math.abs(transfer.held(i)));
  }
  return tolerance.absolute + tolerance.relative * largest;
}

/** Whether what the consumer last stepped on is, within tolerance, what the producer now gives. */
export function isSettled(link: Link): boolean {
  const { transfer } = link;
  const allowed = allowedChange(link);
  for (let i = 0; i < transfer.from.length; i++) {
    if (Math.abs(transfer.offered(i) - transfer.held(i)) > allowed) return false;
  }
  return true;
}
