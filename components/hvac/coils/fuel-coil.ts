import type { Curve } from '../../physics/numerics/curves.ts';
import type { Air } from '../air/air.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Tally } from '../parts/readings.ts';
import type { Standby } from '../parts/services.ts';
import type { Size } from '../parts/size.ts';
import { Coil, heatOf, HEATS, runFractionBy, type CoilDuty } from './coil.ts';
import type { CoilInput } from './schema.ts';

/**
 * An electric element or a burner. At a part load x its fuel is (capacity/efficiency)·f(x), where f
 * is x itself unless a curve is given, or the share of the time for which it burns.
 * A draft fan cycles with the burner, and heats no room.
 */
export class FuelCoil extends Coil {
  private readonly capacity: Size;
  private readonly efficiency: number;
  private readonly curve: Curve | undefined;
  private readonly cyclingCurve: Curve | undefined;
  private readonly fuel: Tally;
  private readonly pilot: Standby | undefined;
  private readonly controls: { readonly power: number; readonly meter: Tally } | undefined;
  private readonly draftFan: { readonly power: number; readonly meter: Tally } | undefined;

  constructor(given: CoilInput<'coil/electric' | 'coil/gas'>, place: PartPlace) {
    super(HEATS, given.schedule, place);
    const { services } = place;
    this.capacity = place.size('heating capacity', 'W', given.capacity);
    this.efficiency = given.efficiency;
    this.fuel = services.meter(given.use === 'coil/gas' ? given.fuel : 'electricity', 'heating');
    if (given.use !== 'coil/gas') return;
    const { draftFanPower, pilotPower, electricPower } = given;
    if (given.partLoadCurve && given.cyclingCurve)
      throw place.refusal('says the same as partLoadCurve. Give one of them.', 'cyclingCurve');
    this.curve = place.curve(given.partLoadCurve, 'partLoadCurve');
    this.cyclingCurve = place.curve(given.cyclingCurve, 'cyclingCurve');
    if (pilotPower > 0) this.pilot = services.standby(this.fuel, () => pilotPower * place.copies);
    if (electricPower > 0) {
      const meter = services.meter('electricity', 'heating');
      this.controls = { power: electricPower * place.copies, meter };
    }
    if (draftFanPower === 0) return;
    this.draftFan = {
      power: draftFanPower * place.copies,
      meter: services.meter('electricity', 'fans'),
    };
  }

  size(duty: CoilDuty): void {
    this.capacity.fit(heatOf(duty));
  }

  override runFraction(partLoad: number): number {
    return this.cyclingCurve ? runFractionBy(this.cyclingCurve, partLoad) : partLoad;
  }

  protected treat(air: Air, target: number): void {
    air.warm(Math.min(-air.heatAbove(target), this.capacity.value));
  }

  protected charge(duty: number): void {
    const capacity = this.capacity.value;
    const partLoad = (duty * this.heat) / capacity;
    const burning = this.runFraction(partLoad);
    this.fuel.value += (capacity / this.efficiency) * (this.curve?.at(partLoad) ?? burning);
    this.pilot?.book(-burning);
    if (this.controls) this.controls.meter.value += burning * this.controls.power;
    if (this.draftFan) this.draftFan.meter.value += partLoad * this.draftFan.power;
    this.services.heat.heating.value += duty * this.heat;
  }
}
