import { vapourEnthalpy } from '../../physics/air/psychrometrics.ts';
import { quickWetBulb } from '../../physics/air/saturation-line.ts';
import { between, clamp } from '../../physics/numerics/interpolation.ts';
import { Air } from '../air/air.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Tally } from '../parts/readings.ts';
import { COOLS } from './coil.ts';
import { CompressorCoil } from './compressor.ts';
import { cycleTo } from './cycling.ts';
import { DxTable } from './dx-table.ts';
import type { CoilInput } from './schema.ts';

/** A freeze guard cuts the capacity at flows far below the table's, °C. */
const COLDEST_AIR = 2;
/** The step in humidity ratio by which the coil's response to it is found. */
const PROBE = 1e-5;

/** A single-speed direct-expansion coil that follows a maker's table, which holds for one air flow. */
export class DxTableCoil extends CompressorCoil {
  private readonly table: DxTable;
  private readonly condenserFanPower: number;
  private readonly condenserFan: Tally;
  private readonly leaving = new Air();
  private readonly moister = new Air();

  constructor(given: CoilInput<'coil/dx-table'>, place: PartPlace) {
    super(COOLS, given, place);
    this.table = new DxTable(given, place);
    this.condenserFanPower = given.condenserFanPower * place.copies;
    this.condenserFan = place.services.meter('electricity', 'heatRejection');
  }

  size(): void {}

  protected treat(air: Air, target: number): void {
    const { leaving, moister } = this;
    this.runSteadily(moister.set(air.massFlow, air.temperature, air.humidityRatio + PROBE));
    this.runSteadily(leaving.draw(air, air.massFlow));
    this.partLoad = cycleTo(air, leaving, target, this.services.pressure);
    const bypass = (moister.humidityRatio - leaving.humidityRatio) / PROBE;
    this.humidityBypass = between(1, clamp(bypass, 0, 1), this.partLoad);
  }

  protected override charge(duty: number): void {
    super.charge(duty);
    this.condenserFan.value += this.runningShare(duty) * this.condenserFanPower;
  }

  private runSteadily(air: Air): void {
    const { table } = this;
    table.lookUp(
      this.sourceTemperature(),
      air.temperature,
      quickWetBulb(air, this.services.pressure),
    );
    const units =
      table.sensible && clamp(air.heatAbove(COLDEST_AIR) / table.sensible, 0, this.place.copies);
    const dried = (units * (table.total - table.sensible)) / vapourEnthalpy(air.temperature);
    air.humidityRatio = Math.max(air.humidityRatio - dried / air.massFlow, 0);
    air.warm(-units * table.sensible);
    this.power = units * table.power;
  }
}
