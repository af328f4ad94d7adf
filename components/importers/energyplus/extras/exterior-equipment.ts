import { byName, dataFrom, unless } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';

/** Lifts and the like, which use fuel and heat no zone. Water that is used outside takes no energy. */
export function convertExteriorEquipment(systems: Systems): void {
  const { model, schedules, draft } = systems;
  for (const object of model.objects)
    if (/^Exterior:WaterEquipment$/i.test(object.type)) systems.take(object);
  draft.building.exteriorEquipment = byName(
    systems.takeAll('Exterior:FuelEquipment').map((object) => {
      const isGas = object.is('fuel_use_type', 'NaturalGas', 'Gas');
      const fuel = object.is('fuel_use_type', 'Electricity')
        ? 'electricity'
        : isGas
          ? 'gas'
          : 'other';
      return [
        object.name,
        dataFrom(object, {
          power: object.number('design_level'),
          schedule: schedules.factor(object, 'schedule_name'),
          fuel: unless('electricity', fuel),
        }),
      ];
    }),
  );
}
