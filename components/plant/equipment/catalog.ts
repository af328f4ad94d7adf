/** Every kind of equipment. A new one needs its own file and a line here. */
import { z } from '../../../src/component/index.ts';
import type { Equipment, UnitInput } from '../equipment.ts';
import { absorptionChiller } from './absorption-chiller.ts';
import { condensingBoiler, electricBoiler, fuelBoiler } from './boilers.ts';
import { districtCooling, districtHeating } from './district.ts';
import { watersideEconomizer } from './economizer.ts';
import { electricChiller } from './electric-chiller.ts';
import { coolingExchanger, heatingExchanger } from './exchangers.ts';
import { heatPumpChiller } from './heat-pump-chiller.ts';
import { primaryConnection } from './primary.ts';
import { storageTank } from './storage.ts';
import { approachTower } from './towers/approach.ts';
import { effectivenessTower } from './towers/effectiveness.ts';
import { closedTower, openTower } from './towers/rated.ts';
import { electricWaterHeater, fuelWaterHeater, heatPumpWaterHeater } from './water-heaters.ts';

const EQUIPMENT: readonly Equipment[] = [
  electricChiller,
  absorptionChiller,
  heatPumpChiller,
  fuelBoiler,
  condensingBoiler,
  electricBoiler,
  openTower,
  closedTower,
  effectivenessTower,
  approachTower,
  heatingExchanger,
  coolingExchanger,
  watersideEconomizer,
  storageTank,
  primaryConnection,
  fuelWaterHeater,
  electricWaterHeater,
  heatPumpWaterHeater,
  districtHeating,
  districtCooling,
];

const [first, ...others] = EQUIPMENT.map(({ schema }) => schema);

export const unitSchema = z
  .discriminatedUnion('use', [first, ...others])
  .meta({ id: 'equipment', title: 'equipment' }) as z.ZodType as z.ZodType<UnitInput>;

/** `use` has passed `unitSchema`. */
export function equipmentNamed(use: string): Equipment {
  return EQUIPMENT.filter(({ name }) => name === use)[0];
}
