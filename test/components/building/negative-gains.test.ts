import { expect, it } from 'vitest';
import { readBuilding } from '../../../components/building/description/building.ts';

const appliance = (equipment) =>
  readBuilding({ zones: { room: { volume: 30, floorArea: 10, equipment } } }).zones[0]
    .appliances[0];

it('equipment on no real fuel may take sensible heat away', () => {
  expect(appliance({ powerPerArea: -5, fuel: 'other' }).power).toBe(-50);
});

it.each([{}, { fuel: 'other', latent: 0.1 }, { fuel: 'other', visible: 0.1 }])(
  'a negative power is refused with %j',
  (keys) => expect(() => appliance({ power: -50, ...keys })).toThrow(/must be at least 0/),
);
