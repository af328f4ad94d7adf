/** What befalls the return air between the rooms and the air handler. */
import type { PartOf } from '../../../building/ports/own-parts.ts';
import { Air } from '../../air/air.ts';
import { DuctWall } from '../../parts/duct.ts';
import type { PLENUM_FACE } from '../../parts/own-faces.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Tally } from '../../parts/readings.ts';
import type { Services } from '../../parts/services.ts';
import type { ZoneAir } from '../../parts/zone-air.ts';
import type { ReturnDuctInput } from '../schema/return-side.ts';
import { nodesOf } from './room.ts';

/** A duct that draws in air from around it, and conducts heat. */
export class ReturnDuct {
  private readonly around: ZoneAir;
  private readonly leakage: number;
  private readonly wall: DuctWall | undefined;
  private readonly services: Services;
  private readonly path: Tally;
  private leakFlow = 0;
  private heatGain = 0;

  constructor({ leakage, wall }: ReturnDuctInput, around: ZoneAir, place: PartPlace) {
    const ends = { from: around.name, to: nodesOf(place).returned, kind: 'return' } as const;
    this.around = around;
    this.leakage = leakage;
    this.wall = wall && new DuctWall(wall);
    this.services = place.services;
    this.path = place.services.ductFlow({ label: `${place.name}/returnLeak`, ...ends });
  }

  pass(air: Air): void {
    const { around } = this;
    this.leakFlow = this.leakage * air.massFlow;
    air.add(around.air, this.leakFlow);
    this.heatGain = this.wall?.gain(air, air.massFlow, around.air.temperature) ?? 0;
    air.warm(this.heatGain);
  }

  account(duty: number): void {
    const { around } = this;
    this.services.admit(around.air, duty * this.leakFlow);
    this.path.value += duty * this.leakFlow;
    around.heat -= duty * this.heatGain;
    around.heatConductance += duty * (this.wall?.transferRate ?? 0);
  }
}

/** A plenum whose air leaves as warm as the user's own component says. The zone keeps the difference. */
export class OwnPlenum {
  /** What the rooms send it. */
  readonly inlet = new Air();
  private readonly outlet = new Air();
  private readonly part: PartOf<typeof PLENUM_FACE>;
  private readonly zone: ZoneAir;

  constructor(part: PartOf<typeof PLENUM_FACE>, zone: ZoneAir) {
    this.part = part;
    this.zone = zone;
  }

  leaving(massFlow: number): Air {
    this.outlet.draw(this.zone.air, massFlow).temperature += this.part.offset('outletTemperature');
    return this.outlet;
  }

  account(duty: number): void {
    const { part, zone, inlet, outlet } = this;
    zone.heat -= duty * outlet.heatAbove(zone.air.temperature);
    part.told.massFlow = inlet.massFlow;
    part.told.inletTemperature = inlet.temperature;
    part.told.inletHumidityRatio = inlet.humidityRatio;
    part.told.zoneTemperature = part.forecast.outletTemperature = zone.air.temperature;
  }
}
