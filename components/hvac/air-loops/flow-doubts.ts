import type { DataPath } from '../../../src/component/index.ts';
import { doubtAirChanges } from '../../building/air-changes.ts';
import type { Zone } from '../../building/description/zones.ts';
import type { HandlerInput } from './schema/handler.ts';
import type { AirLoopInput } from './schema/loops.ts';

/** Warns of each flow of a loop that is absurd for the volume that it serves. */
export function doubtFlows(loop: AirLoopInput, zones: readonly Zone[], path: DataPath): void {
  if (!('outdoorAir' in loop)) return;
  const judge = (flow: number | undefined, volume: number, ...keys: DataPath): void =>
    doubtAirChanges(flow ?? 0, volume, 'supply', [...path, ...keys]);
  let [total, largest] = [0, 0];
  for (const { name, volume, multiplier } of zones) {
    const room = loop.zones.get(name);
    if (!room) continue;
    for (const key of ['flow', 'exhaust', 'surplus'] as const) {
      judge(room[key], volume / multiplier, 'zones', name, key);
    }
    total += volume;
    largest = Math.max(largest, volume / multiplier);
  }
  const served = 'fanMode' in loop && loop.type !== 'unit' ? largest : total;
  const handler: HandlerInput = loop;
  for (const key of ['outdoorAir', 'supplyFan', 'returnFan'] as const) {
    judge(handler[key]?.flow, served, key, 'flow');
  }
}
