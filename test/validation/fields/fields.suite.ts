/** Every model is built from its case, so further cases of the same forms need no change here. */
import { bridges } from './bridges.ts';
import { groundLoops } from './ground-loops.ts';
import { radon } from './radon.ts';
import { roomAir } from './room-air.ts';
import { slabs } from './slabs.ts';

export default async function* (shared: string) {
  for (const part of [groundLoops, bridges, slabs, radon, roomAir]) yield* part(shared);
}
