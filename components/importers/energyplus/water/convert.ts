import type { Systems } from '../systems/systems.ts';

/** Plant, hot water and refrigeration. */
export function convertWater(systems: Systems): void {
  void systems;
}
