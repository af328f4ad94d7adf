import { RATIO, resolveCurve, type Curve } from '../../physics/numerics/curves.ts';
import type { Air } from '../air/air.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Tally } from '../parts/readings.ts';
import type { Size } from '../parts/size.ts';
import { Coil, heatOf, HEATS, type CoilDuty } from './coil.ts';
import type { CoilInput } from './schema.ts';

/**
 * An electric element or a burner. At a part load x its fuel is (capacity/efficiency)·f(x), where f
 * is x itself unless a curve is given. A draft fan cycles with the burner, and heats no room.
 */
export class FuelCoil extends Coil {
  private readonly capacity: Size;
  private readonly efficiency: number;
  private readonly curve: Curve | undefined;
  private readonly fuel: Tally;
  private readonly draftFan: { readonly power: number; readonly meter: Tally } | undefined;

  constructor(given: CoilInput<'coil/electric' | 'coil/gas'>, place: PartPlace) {
    super(HEATS, given.schedule, place);
    const { services } = place;
    this.capacity = place.size('heating capacity', 'W', given.capacity);
    this.efficiency = given.efficiency;
    this.fuel = services.meter(given.use === 'coil/gas' ? 'gas' : 'electricity', 'heating');
    if (given.use !== 'coil/gas') return;
    const { partLoadCurve, draftFanPower } = given;
    this.curve =
      partLoadCurve && resolveCurve(partLoadCurve, [RATIO], [...place.path, 'partLoadCurve']);
    if (draftFanPower === 0) return;
    this.draftFan = {
      power: draftFanPower * place.copies,
      meter: services.meter('electricity', 'fans'),
    };
  }

  size(duty: CoilDuty): void {
    this.capacity.fit(heatOf(duty));
  }

  protected treat(air: Air, target: number): void {
    air.warm(Math.min(-air.heatAbove(target), this.capacity.value));
  }

  protected charge(duty: number): void {
    const capacity = this.capacity.value;
    const partLoad = (duty * this.heat) / capacity;
    this.fuel.value += (capacity / this.efficiency) * (this.curve?.at(partLoad) ?? partLoad);
    if (this.draftFan) this.draftFan.meter.value += partLoad * this.draftFan.power;
    this.services.heat.heating.value += duty * this.heat;
  }
}
