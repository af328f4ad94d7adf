import type { Junction } from './junction.ts';
import type { Link } from './link.ts';
import type { Loop } from './loop.ts';
import type { ConnectedMember } from './member.ts';
import type { Task } from './task.ts';
import type { Transfer } from './transfer.ts';
import type { Wave } from './wave.ts';

/** Tasks that depend on nothing later. Those that depend on each other form a loop. */
interface Block {
  readonly waves: readonly Wave[];
  readonly loops: readonly Loop[];
}

export interface Order {
  /** Every task, each after all that feed it, feedback aside. */
  readonly waves: readonly Wave[];
  /** Every member's step at once, after a wave for each depth of stages. */
  readonly simultaneous: readonly Wave[];
  /** The links that point backwards. */
  readonly feedback: readonly Link[];
  /** The same tasks, arranged so that each loop can repeat alone. */
  readonly blocks: readonly Block[];
  readonly looped: ReadonlySet<Task>;
}

export interface Network extends Order {
  readonly members: readonly ConnectedMember[];
  readonly tasks: readonly Task[];
  readonly links: readonly Link[];
  readonly junctions: readonly Junction[];
  /** Bring in, as a step begins, the values that no task waits for. */
  readonly lagged: readonly Transfer[];
}
