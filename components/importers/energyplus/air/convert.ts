import type { Systems } from '../systems/systems.ts';

/** Air loops and zone equipment. */
export function convertAir(systems: Systems): void {
  void systems;
}
