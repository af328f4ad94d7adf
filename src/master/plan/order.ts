/** Derives the order of a step's tasks from the links between them. */
import type { Keeper } from '../network/carried.ts';
import type { Link } from '../network/link.ts';
import { Loop } from '../network/loop.ts';
import type { Order } from '../network/network.ts';
import type { Task } from '../network/task.ts';
import { Wave } from '../network/wave.ts';

type Edge = Pick<Link, 'producer' | 'consumer'>;

/** A loop is broken at its link of the highest rank. */
function rank({ kind, input, output }: Link): number {
  if (kind === 'flow') return output.lag ? 5 : 0;
  if (kind === 'potential') return 4;
  if (input.lag || output.lag) return 3;
  return output.timing === 'end' || output.dependsOn?.length === 0 ? 2 : 1;
}

/** The tasks that a task feeds, however indirectly, and the task itself. */
function downstream(start: Task, edges: readonly Edge[]): Set<Task> {
  const reached = new Set([start]);
  for (const task of reached) {
    for (const edge of edges) if (edge.producer === task) reached.add(edge.consumer);
  }
  return reached;
}

/** Groups tasks by the longest chain of costs that leads to them. No loop may have a cost. */
function levels(
  tasks: readonly Task[],
  edges: readonly Edge[],
  cost: (edge: Edge) => number,
): Task[][] {
  const level = new Map(tasks.map((task) => [task, 0]));
  const inner = edges.filter(
    ({ producer, consumer }) => level.has(producer) && level.has(consumer),
  );
  for (let isRising = true; isRising;) {
    isRising = false;
    for (const edge of inner) {
      const least = (level.get(edge.producer) ?? 0) + cost(edge);
      if (least <= (level.get(edge.consumer) ?? 0)) continue;
      level.set(edge.consumer, least);
      isRising = true;
    }
  }
  const count = Math.max(...level.values()) + 1;
  return Array.from({ length: count }, (_, i) => tasks.filter((task) => level.get(task) === i));
}

/** A delayed input, or a potential that its exchanger ignores, is delivered but holds nobody up. */
export function matters({ kind, input }: Link): boolean {
  if (input.delayed) return false;
  return kind !== 'potential' || (input.dependsOn?.includes(input.name) ?? true);
}

function stageEdges(tasks: readonly Task[]): Edge[] {
  return tasks.flatMap((task) => (task.next ? [{ producer: task, consumer: task.next }] : []));
}

function wavesOf(tasks: readonly Task[], forward: readonly Edge[]): Wave[] {
  return levels(tasks, forward, () => 1).map((level) => new Wave(level));
}

function simultaneousWaves(tasks: readonly Task[]): Wave[] {
  const reversed = stageEdges(tasks).map(({ producer, consumer }) => ({
    producer: consumer,
    consumer: producer,
  }));
  return wavesOf(tasks, reversed).reverse();
}

/** `tasks` are in the scenario's order, which decides between links of equal rank. */
export function deriveOrder(tasks: readonly Task[], links: readonly Link[], keeper: Keeper): Order {
  const pointsBack = (link: Link): number =>
    Number(tasks.indexOf(link.producer) > tasks.indexOf(link.consumer));
  const forward = stageEdges(tasks);
  const feedback: Link[] = [];
  for (const link of links
    .filter(matters)
    .sort((a, b) => rank(a) - rank(b) || pointsBack(a) - pointsBack(b))) {
    const closesLoop = downstream(link.consumer, forward).has(link.producer);
    (closesLoop ? feedback : forward).push(link);
  }

  const edges = [...forward, ...feedback];
  const reach = new Map(tasks.map((task) => [task, downstream(task, edges)]));
  const isInLoop = (edge: Edge): boolean => reach.get(edge.consumer)?.has(edge.producer) ?? false;
  const leaderOf = ({ consumer }: Link): Task | undefined =>
    tasks.find((task) => reach.get(consumer)?.has(task) && reach.get(task)?.has(consumer));
  const blocks = levels(tasks, edges, (edge) => (isInLoop(edge) ? 0 : 1)).map((level) => ({
    waves: wavesOf(level, forward),
    loops: level
      .map((task) => feedback.filter((link) => leaderOf(link) === task))
      .filter((own) => own.length > 0)
      .map((own) => new Loop(own, keeper)),
  }));
  const looped = new Set(edges.filter(isInLoop).map((edge) => edge.consumer));
  const simultaneous = simultaneousWaves(tasks);
  return { waves: wavesOf(tasks, forward), simultaneous, feedback, blocks, looped };
}
