/** Heat and cooling that are bought as such. */
import { COOLING, defineEquipment, HEATING } from '../equipment.ts';
import { createHeater } from './heater.ts';

export const districtHeating = defineEquipment({
  name: 'district/heating',
  summary: 'Heat that is bought, and metered as `districtHeating`.',
  duty: HEATING,
  parameters: {},
  create: (given, place) =>
    createHeater({ ...given, fuel: 'districtHeating', efficiency: 1 }, place),
});

export const districtCooling = defineEquipment({
  name: 'district/cooling',
  summary: 'Cooling that is bought, and metered as `districtCooling`.',
  duty: COOLING,
  parameters: {},
  create(given, place) {
    const meter = place.meter('districtCooling');
    let rating = 0;
    return {
      size: (designLoad) => (rating = given.capacity ?? designLoad),
      capacity: () => rating,
      run(load) {
        meter.power = load;
        // The ledger counts every meter as energy in, though bought cooling takes heat out.
        place.room.account.surroundings -= load + meter.power;
      },
    };
  },
});
