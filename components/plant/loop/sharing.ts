/** How the units that may run divide a load. */
import type { LoadRange, Stage } from './sequence.ts';

function loadStages(
  stages: readonly Stage[],
  from: number,
  to: number,
  partLoad: number,
  capacities: Float64Array,
  loads: Float64Array,
): void {
  for (let k = from; k < to; k++) {
    const { units } = stages[k];
    for (let i = 0; i < units.length; i++) loads[units[i]] = partLoad * capacities[units[i]];
  }
}

/** Starts stages until they can carry the load. Those that run share it by their capacities. */
export function shareLoad(
  stages: readonly Stage[],
  load: number,
  capacities: Float64Array,
  loads: Float64Array,
): void {
  for (let i = 0; i < loads.length; i++) loads[i] = 0;
  let left = load;
  let first = 0;
  let next = 0;
  let running = 0;
  for (; next < stages.length && running < left; next++) {
    const { units, leads } = stages[next];
    if (leads || (next > 0 && stages[next - 1].leads)) {
      loadStages(stages, first, next, 1, capacities, loads);
      left -= running;
      first = next;
      running = 0;
    }
    for (let i = 0; i < units.length; i++) running += capacities[units[i]];
  }
  if (running > 0) loadStages(stages, first, next, Math.min(left / running, 1), capacities, loads);
}

/**
 * Every other `sharing`. Units first take their optimum in turn, or not; then equal parts of what is
 * left, or not; and at last each in turn takes all that it can.
 */
export function spreadLoad(
  { sharing, units }: LoadRange,
  load: number,
  capacities: Float64Array,
  optima: Float64Array,
  loads: Float64Array,
): void {
  let left = load;
  let able = 0;
  loads.fill(0);
  for (const unit of units) {
    if (capacities[unit] > 0) able++;
    if (sharing !== 'optimum') continue;
    left -= loads[unit] = Math.min(left, optima[unit], capacities[unit]);
  }
  const part = sharing === 'inTurn' || able === 0 ? 0 : left / able;
  for (let pass = 0; pass < 2; pass++) {
    for (const unit of units) {
      const taken = Math.min(pass === 0 ? part : left, left, capacities[unit] - loads[unit]);
      loads[unit] += taken;
      left -= taken;
    }
  }
}
