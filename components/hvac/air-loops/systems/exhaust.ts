import type { Scheduled } from '../../../building/calendar/timetable.ts';
import { OUTDOORS } from '../../../building/ports/ports.ts';
import { Fan } from '../../parts/fan.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Tally } from '../../parts/readings.ts';
import type { Services } from '../../parts/services.ts';
import type { Exhaust, ServedZone } from '../../parts/zone-book.ts';
import { temperatureSchedule } from '../handler/supply-set-point.ts';
import type { ExhaustInput } from '../schema/zone-equipment.ts';
import type { System } from './system.ts';

/**
 * A fan that blows a room's air outdoors, and its own heat with it. It moves no heat or vapour by
 * itself: what replaces the air is a loop's outdoor air, or the room's infiltration or transfer air.
 */
export class ExhaustFan implements System, Exhaust {
  private readonly given: ExhaustInput;
  private readonly zone: ServedZone;
  private readonly services: Services;
  private readonly fan: Fan;
  /** m³/s */
  private readonly flow: number;
  private readonly schedules: Record<'on' | 'fraction' | 'balanced', Scheduled>;
  private readonly coldest: Scheduled | undefined;
  private readonly path: Tally;
  private isOn = false;
  private isWarmEnough = true;
  private density = NaN;

  constructor(given: ExhaustInput, zone: ServedZone, place: PartPlace) {
    const { minimumTemperature } = given;
    this.given = given;
    this.zone = zone;
    this.services = place.services;
    this.fan = new Fan(given.fan, place.at('fan'));
    this.flow = given.flow * place.copies;
    this.schedules = {
      on: place.schedule(given.schedule),
      fraction: place.schedule(given.flowFraction, 'flowFraction'),
      balanced: place.schedule(given.balancedFraction, 'balancedFraction'),
    };
    this.coldest =
      minimumTemperature === undefined
        ? undefined
        : temperatureSchedule(minimumTemperature, 'minimumTemperature', place);
    this.path = place.services.ductFlow({
      label: `${place.name}/exhaust`,
      from: zone.described.name,
      to: OUTDOORS,
      kind: 'exhaust',
    });
  }

  size(): void {
    this.fan.size(this.flow);
  }

  offer(): void {
    const { services } = this;
    const { air } = this.zone.air;
    this.isWarmEnough = air.temperature >= (this.coldest?.value ?? -Infinity);
    this.isOn = this.schedules.on.value >= 0.5;
    this.density =
      services.standardPressure === undefined
        ? air.density(services.pressure)
        : services.standardDensity;
  }

  draw(isCycling: boolean): number {
    this.isOn ||= isCycling && this.given.coupled;
    return this.density * this.volumeFlow() * Math.max(1 - this.schedules.balanced.value, 0);
  }

  step(): void {
    const flow = this.volumeFlow();
    if (flow === 0) return;
    this.fan.turn(flow);
    this.fan.heat = 0;
    this.fan.account(1);
    this.path.value = this.density * flow;
  }

  commit(): void {}

  private volumeFlow(): number {
    return this.isOn && this.isWarmEnough ? this.flow * this.schedules.fraction.value : 0;
  }
}
