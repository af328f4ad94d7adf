/** Refuses a network that cannot be solved, before the run. */
import { InputError, type Problem } from '../../../src/component/index.ts';
import { Anchors } from './solver/anchors.ts';
import { PARAMETERS } from './drawn.ts';
import { oneWayPathsOf, type NetworkLayout, type NetworkPath } from './layout.ts';

const MOST_PROBLEMS = 10;

function repeatedNames(layout: NetworkLayout): Problem[] {
  const seen = new Set<string>();
  return [...layout.passages, ...oneWayPathsOf(layout)]
    .filter(({ name }) => seen.size === seen.add(name).size)
    .map(({ name }) => ({
      message: `two paths are called "${name}". Rename one.`,
      path: [...PARAMETERS, 'paths', name],
    }));
}

function handlerNodesOf({ airHandlers }: NetworkLayout): number[] {
  return airHandlers.flatMap(({ recirculation }) => [recirculation.from, recirculation.to]);
}

function misusedHandlerNodes(layout: NetworkLayout): Problem[] {
  const handlerNodes = handlerNodesOf(layout);
  return handlerNodes.flatMap((node, i) => {
    const { name, path, pressure, volume } = layout.nodes[node];
    if (pressure === undefined && volume === 0 && handlerNodes.indexOf(node) === i) return [];
    const remedy = 'It can serve no other, and have neither a pressure nor a volume.';
    return { message: `node "${name}" is part of an air handler. ${remedy}`, path };
  });
}

function misfitHandlerPaths({
  nodes,
  passages,
  fixedPaths,
  airHandlers,
}: NetworkLayout): Problem[] {
  const supplies = new Set(airHandlers.map(({ recirculation }) => recirculation.to));
  const returns = new Set(airHandlers.map(({ recirculation }) => recirculation.from));
  const misfit = ({ name }: NetworkPath, supply: number, returned: number): Problem[] => {
    if (!supplies.has(supply) && !returns.has(returned)) return [];
    const [node, role, way] = supplies.has(supply)
      ? [supply, 'supply', 'from']
      : [returned, 'return', 'to'];
    const message = `node "${nodes[node].name}" is the ${role} of an air handler, so it takes only constant flows ${way} it.`;
    return [{ message, path: [...PARAMETERS, 'paths', name] }];
  };
  return [
    ...[...passages, ...fixedPaths].flatMap((it) => misfit(it, it.to, it.from)),
    ...passages.flatMap((it) => misfit(it, it.from, it.to)),
  ];
}

/** One problem for each group of nodes. Constant flows do not fix a pressure. */
function unanchoredNodes(layout: NetworkLayout, mayFloat: (node: number) => boolean): Problem[] {
  const { nodes, passages } = layout;
  const anchors = new Anchors(nodes.map(({ pressure }) => pressure !== undefined));
  for (const { from, to } of passages) anchors.join(from, to);
  const handlerNodes = new Set(handlerNodesOf(layout));
  const groups = new Map<number, number[]>();
  for (const node of nodes.keys()) {
    if (anchors.isAnchored(node) || handlerNodes.has(node) || mayFloat(node)) continue;
    groups.set(anchors.leaderOf(node), [...(groups.get(anchors.leaderOf(node)) ?? []), node]);
  }
  return [...groups.values()].map((group) => {
    const names = group.map((node) => `"${nodes[node].name}"`).join(', ');
    const subject = group.length > 1 ? `nodes ${names} have` : `node ${names} has`;
    return {
      message: `${subject} no path to a known pressure; constant flows do not count. Add a leak towards the outdoors.`,
      path: nodes[group[0]].path,
    };
  });
}

/** `mayFloat` tells the nodes that need no path, such as a sealed zone of the building. */
export function checkLayout(layout: NetworkLayout, mayFloat: (node: number) => boolean): void {
  const problems = [
    ...repeatedNames(layout),
    ...misusedHandlerNodes(layout),
    ...misfitHandlerPaths(layout),
    ...unanchoredNodes(layout, mayFloat),
  ];
  if (problems.length > 0) throw new InputError(problems.slice(0, MOST_PROBLEMS));
}
