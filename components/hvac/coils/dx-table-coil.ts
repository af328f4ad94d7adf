import { humidityRatioFromEnthalpy } from '../../physics/psychrometrics.ts';
import { Air, clamp } from '../air/air.ts';
import { wetBulbOf } from '../air/saturation-line.ts';
import type { Place } from '../parts/place.ts';
import type { Tally } from '../parts/readings.ts';
import { COOLS } from './coil.ts';
import { CompressorCoil } from './compressor.ts';
import { cycleTo } from './cycling.ts';
import { DxTable } from './dx-table.ts';
import type { CoilInput } from './schema.ts';

/** A freeze guard cuts the capacity at flows far below the table's, °C. */
const COLDEST_AIR = 2;

/** A single-speed direct-expansion coil that follows a maker's table, which holds for one air flow. */
export class DxTableCoil extends CompressorCoil {
  private readonly table: DxTable;
  private readonly condenserFanPower: number;
  private readonly condenserFan: Tally;
  private readonly leaving = new Air();

  constructor(given: CoilInput<'coil/dx-table'>, place: Place) {
    super(COOLS, given, place);
    this.table = new DxTable(given, place);
    this.condenserFanPower = given.condenserFanPower * place.copies;
    this.condenserFan = place.services.meter('electricity', 'heatRejection');
  }

  size(): void {}

  protected treat(air: Air, target: number): void {
    const { table, leaving } = this;
    table.lookUp(this.sourceTemperature(), air.temperature, wetBulbOf(air, this.services.pressure));
    if (table.sensible === 0) return;
    const units = clamp(air.heatAbove(COLDEST_AIR) / table.sensible, 0, this.place.copies);
    leaving.draw(air, air.massFlow).warm(-units * table.sensible);
    if (table.total > table.sensible) {
      const enthalpy = air.enthalpy() - (units * table.total) / air.massFlow;
      leaving.humidityRatio = Math.max(humidityRatioFromEnthalpy(leaving.temperature, enthalpy), 0);
    }
    this.power = units * table.power;
    this.partLoad = cycleTo(air, leaving, target);
  }

  protected override charge(duty: number): void {
    super.charge(duty);
    this.condenserFan.value += this.runningShare(duty) * this.condenserFanPower;
  }
}
