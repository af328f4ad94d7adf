import { sumOver } from '../../../../src/component/index.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Tally } from '../../parts/readings.ts';
import type { Services } from '../../parts/services.ts';
import type { Size } from '../../parts/size.ts';
import type { ZoneBook } from '../../parts/zone-book.ts';
import type { RadiantHeaterInput } from '../schema/radiant.ts';
import type { Design } from '../sizing/design.ts';
import type { System } from '../systems/system.ts';
import { RadiantZone, type Contact } from './radiant-zone.ts';

/** A heater under a proportional band, whose heat falls on given surfaces or else warms the air. */
export class RadiantHeater implements System {
  private readonly given: RadiantHeaterInput;
  private readonly services: Services;
  private readonly zone: RadiantZone;
  private readonly targets: readonly (Contact & { readonly share: number })[];
  private readonly toAir: number;
  private readonly capacity: Size;
  private readonly share: () => number;
  private readonly meter: Tally;

  constructor(given: RadiantHeaterInput, name: string, zones: ZoneBook, place: PartPlace) {
    this.given = given;
    this.services = place.services;
    this.zone = new RadiantZone(given, name, zones, place);
    this.targets = [...given.surfaces].map(([surface, share]) => ({
      ...this.zone.contactWith(surface),
      share,
    }));
    this.toAir = 1 - given.lost - sumOver(this.targets, ({ share }) => share);
    if (this.toAir < -1e-4)
      throw place.refusal('with `lost`, the shares add up to more than 1. Lower one.', 'surfaces');
    this.capacity = place.size('heating capacity', 'W', given.capacity);
    this.share = this.zone.follow(given, 1, place);
    this.meter = place.services.meter(given.fuel, 'heating');
  }

  size(design: Design): void {
    this.capacity.fit(this.zone.loadsIn(design).heatingLoad / (1 - this.given.lost));
  }

  offer(): void {
    this.zone.beginStep();
  }

  step(): void {
    const { faces, heat: ledger } = this.services;
    const heat = this.share() * this.capacity.value;
    for (const { index, isInside, area, share } of this.targets)
      faces.warm(index, isInside, (share * heat) / area);
    this.zone.served.air.heat += this.toAir * heat;
    ledger.heating.value += this.toAir * heat;
    this.meter.value += heat / this.given.efficiency;
  }

  commit(): void {}
}
