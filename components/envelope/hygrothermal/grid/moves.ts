/**
 * Newton's method overshoots where storage is steep: on an isotherm near saturation, or on a peak of
 * melting. So a node goes not by its correction, but to where its own terms, in their full nonlinear
 * form, have changed by as much as their tangent promised.
 */
import type { Cell } from './cells.ts';
import { OVERFLOW, type WallNodes } from './nodes.ts';
import {
  COLUMNS,
  HUMIDITIES,
  isInTables,
  LIQUID,
  rowOf,
  SATURATED,
  WATER,
  withinTables,
} from '../../../building/description/materials/moisture-tables.ts';

/** The tangent holds over this much wetness: 4 % of 1 − φ. */
const SMALL_MOVE = 3;
const BISECTIONS = 30;

export function isSmallMove(wetness: number, change: number): boolean {
  const next = wetness + change;
  if (isInTables(wetness)) return Math.abs(change) < SMALL_MOVE && isInTables(next);
  return wetness < 0 ? next < 0 : next >= SATURATED;
}

function cellWater(cell: Cell | undefined, row: number, seconds: number): number {
  if (!cell) return 0;
  const { table, share, perShare } = cell;
  return (
    (share / 2) * table[COLUMNS * row + WATER] + seconds * perShare * table[COLUMNS * row + LIQUID]
  );
}

/** What a node holds, and would lose over the step to dry neighbours, at a whole wetness, kg/m². */
function ownWater(nodes: WallNodes, node: number, row: number, seconds: number): number {
  const { cells } = nodes;
  return (
    cellWater(node > 0 ? cells[node - 1] : undefined, row, seconds) +
    cellWater(node < cells.length ? cells[node] : undefined, row, seconds) +
    seconds * nodes.vapourConductance[node] * nodes.saturatedVapour[node] * HUMIDITIES[row]
  );
}

export function movedWetness(
  nodes: WallNodes,
  node: number,
  change: number,
  seconds: number,
): number {
  const wetness = nodes.trial[2 * node + 1];
  if (isSmallMove(wetness, change)) return wetness + change;
  const row = rowOf(wetness);
  const held = withinTables(wetness);
  const base = ownWater(nodes, node, row, seconds);
  const rise = ownWater(nodes, node, row + 1, seconds) - base;
  const promised = isInTables(wetness) ? rise * change : OVERFLOW * (wetness - held + change);
  return wetnessHolding(nodes, node, base + rise * (held - row) + promised, seconds);
}

function wetnessHolding(nodes: WallNodes, node: number, target: number, seconds: number): number {
  let low = 0;
  let high = SATURATED;
  let least = ownWater(nodes, node, low, seconds);
  let most = ownWater(nodes, node, high, seconds);
  if (target < least) return (target - least) / OVERFLOW;
  if (target >= most) return SATURATED + (target - most) / OVERFLOW;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    const water = ownWater(nodes, node, middle, seconds);
    if (water > target) {
      high = middle;
      most = water;
    } else {
      low = middle;
      least = water;
    }
  }
  return low + (target - least) / (most - least);
}

function cellMelting(cell: Cell | undefined, temperature: number): number {
  return cell?.melting ? (cell.share / 2) * cell.melting.heatAt(temperature) : 0;
}

function melted({ cells }: WallNodes, node: number, temperature: number): number {
  return (
    cellMelting(node > 0 ? cells[node - 1] : undefined, temperature) +
    cellMelting(node < cells.length ? cells[node] : undefined, temperature)
  );
}

/**
 * Here the node's enthalpy alone counts. With conduction as well, whole
 * rows of nodes would jump to and fro across the peak.
 */
export function movedTemperature(nodes: WallNodes, node: number, change: number): number {
  const temperature = nodes.trial[2 * node];
  const sensible = nodes.sensibleCapacity(node);
  const before = melted(nodes, node, temperature);
  if (melted(nodes, node, temperature + change) === before) return temperature + change;
  const promised = nodes.capacity[4 * node] * change;
  let short = 0;
  let far = promised / sensible;
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (short + far) / 2;
    const gained = sensible * middle + melted(nodes, node, temperature + middle) - before;
    if (Math.abs(gained) > Math.abs(promised)) far = middle;
    else short = middle;
  }
  return temperature + short;
}
