import type { PortDescription } from '../../component/contract.ts';
import { ValueRange } from '../../component/meaning.ts';
import type { Branch } from './junction.ts';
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
  /** Its connection has a factor, an offset or no conversion. */
  readonly isAdjusted?: boolean;
  /** Of a flow. */
  readonly branch?: Branch;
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

/** Where the ports at both ends of a link keep its values, in the consumer's unit. */
export function rangeOf({
  kind,
  output,
  input,
  transfer,
  isAdjusted,
}: Link): ValueRange | undefined {
  if (kind === 'flow') return undefined;
  if (isAdjusted) return ValueRange.of(input);
  const [{ scale, offset }] = transfer.strands;
  const { low = -Infinity, high = Infinity, turn } = ValueRange.of(output) ?? {};
  return ValueRange.of({
    ...input,
    wrapsAt: input.wrapsAt ?? (turn && turn * scale),
    nonNegative: input.nonNegative ?? output.nonNegative,
    min: Math.max(input.min ?? -Infinity, low * scale + offset),
    max: Math.min(input.max ?? Infinity, high * scale + offset),
  });
}

/** The unit of the values as the consumer takes them. */
export function unitOf({ kind, input }: Link): string {
  return kind === 'potential' ? (input.potentialUnit ?? '1') : input.unit;
}
