import { typesLike } from '../file/layout.ts';
import type { Systems } from '../systems/systems.ts';

/** Ideal loads systems stay the `hvac/ideal` that they are under `--hvac ideal`. */
export function convertIdealSystems(systems: Systems): void {
  if (systems.draft.components.hvac?.use !== 'hvac/ideal') return;
  const ideal = systems.takeAll(...typesLike(/IdealLoads/));
  systems.takeAll('HVACTemplate:Thermostat');
  if (ideal.length === 0) systems.draft.components.hvac = undefined;
}
