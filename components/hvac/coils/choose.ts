import type { PartPlace } from '../parts/place.ts';
import { ChilledWaterCoil } from './chilled-water-coil.ts';
import { COOLS, HEATS, type Coil } from './coil.ts';
import { DxCoil } from './dx-coil.ts';
import { DxTableCoil } from './dx-table-coil.ts';
import { FuelCoil } from './fuel-coil.ts';
import { HeatPumpCoil } from './heat-pump-coil.ts';
import { HotWaterCoil } from './hot-water-coil.ts';
import { IdealCoil } from './ideal-coil.ts';
import type { CoolingCoilInput, HeatingCoilInput } from './schema.ts';

export function heatingCoilOf(given: HeatingCoilInput, place: PartPlace): Coil {
  switch (given.use) {
    case 'coil/electric':
    case 'coil/gas':
      return new FuelCoil(given, place);
    case 'coil/hot-water':
      return new HotWaterCoil(given, place);
    case 'coil/heat-pump':
      return new HeatPumpCoil(given, place);
    case 'coil/ideal':
      return new IdealCoil(HEATS, given.schedule, place);
  }
}

export function coolingCoilOf(given: CoolingCoilInput, place: PartPlace): Coil {
  switch (given.use) {
    case 'coil/chilled-water':
      return new ChilledWaterCoil(given, place);
    case 'coil/dx':
      return new DxCoil(given, place);
    case 'coil/dx-table':
      return new DxTableCoil(given, place);
    case 'coil/ideal':
      return new IdealCoil(COOLS, given.schedule, place);
  }
}
