import { warnOfIdleKeys } from '../../../src/component/index.ts';
import type { Scheduled } from '../../building/calendar/timetable.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';
import { Air } from '../air/air.ts';
import { heatingCoilOf } from '../coils/choose.ts';
import type { Coil } from '../coils/coil.ts';
import { BoxPosition, type BoxInlets } from './box-position.ts';
import type { TerminalBoxInput } from './box-schema.ts';
import {
  reheatDuty,
  statedReheatDuty,
  type BoxDesign,
  type StatedBoxDesign,
} from './box-sizing.ts';
import { Fan } from '../parts/fan.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Tally } from '../parts/readings.ts';
import { flowToCarry, type RoomDesign, type ZoneDesign } from '../parts/room-design.ts';
import type { Size } from '../parts/size.ts';
import type { Turn } from '../parts/zone-control.ts';

/** Where plenum air brings no heat, a parallel fan runs full time from this share of the heating on. */
const FAN_RAMP = 0.05;

/**
 * A terminal box under ideal control (Wray, 2003, LBNL-53410). It moves from its idle position
 * towards full cooling, or towards its heating position and reheat. The kinds differ in those three:
 *
 *     box        idle                   cooling      heating
 *     vav        least primary air      most         more primary air, once reheat is at its limit
 *     constant   most                   most         most
 *     series     least, plenum air up to the most    as idle
 *     parallel   least                  most         least and plenum air, before reheat
 *     mixing     least cold air         most cold    hot air alone
 */
export class TerminalBox {
  /** m³/s */
  readonly maximum: Size;
  readonly now = new BoxPosition();
  /** With what leaks on the way to the room. */
  readonly discharge = new Air();
  /** The primary flow as a share of its maximum. */
  opening = 0;
  private readonly given: TerminalBoxInput;
  /** The share of the discharge that reaches the room. */
  private readonly kept: number;
  private readonly copies: number;
  private readonly schedule: Scheduled;
  private readonly minimumSchedule: Scheduled | undefined;
  private readonly maximumRise: number;
  private readonly maximumTemperature: number;
  private readonly reheat: Coil | undefined;
  private readonly fan: Fan | undefined;
  private readonly openingReading: Tally;
  protected readonly idle = new BoxPosition();
  protected readonly cooling = new BoxPosition();
  private readonly heating = new BoxPosition();
  private minimumFraction: number;
  private heatingFraction = 0;
  private fanHeat = 0;
  /** The most heat that it can give the room beyond idle, W. */
  private heatingReach = 0;
  /** Of reheat in the idle position, W. */
  private idleReach = 0;
  protected reheatWanted = 0;
  /** How far it stands from idle: 1 at its heating position, −1 at full cooling. */
  private stroke = 0;
  private readonly lastStroke: Float64Array;

  constructor(given: TerminalBoxInput, place: PartPlace, flow: number | undefined, kept: number) {
    this.given = given;
    this.kept = kept;
    this.maximum = place.size('air flow', 'm3/s', flow);
    this.minimumFraction =
      given.use === 'box/constant'
        ? 1
        : given.minimumFraction === 'sized'
          ? 0
          : given.minimumFraction;
    this.copies = place.copies;
    this.schedule = place.schedule(given.schedule);
    this.minimumSchedule =
      given.use === 'box/constant' || given.minimumSchedule === undefined
        ? undefined
        : place.schedule(given.minimumSchedule, 'minimumSchedule');
    this.maximumRise = ('maximumRise' in given && given.maximumRise) || Infinity;
    this.maximumTemperature = given.use === 'box/mixing' ? NaN : given.maximumTemperature;
    if (given.use !== 'box/mixing' && !given.reheat) {
      warnOfIdleKeys(place.path, ['maximumTemperature'], 'without reheat');
    }
    this.reheat =
      'reheat' in given && given.reheat
        ? heatingCoilOf(given.reheat, place.at('reheat'))
        : undefined;
    this.fan = 'fan' in given ? new Fan(given.fan, place.at('fan')) : undefined;
    this.openingReading = place.reading('boxOpening');
    this.lastStroke = place.services.memory
      .within('box', place.name)
      .state('lastStroke', { unit: '1' });
  }

  /** m³/s */
  get minimum(): number {
    return this.minimumFraction * this.maximum.value;
  }

  get hasEqualShare(): boolean {
    return this.given.use === 'box/constant' && this.given.equalShare;
  }

  size(room: RoomDesign, design: BoxDesign): void {
    const { given } = this;
    const { density } = design;
    const hottest = given.use === 'box/mixing' ? design.hotTemperature : this.maximumTemperature;
    const canHeat = given.use === 'box/mixing' || this.reheat !== undefined;
    const toCool = flowToCarry(room.coolingLoad, room.coolingSetPoint - design.supplyTemperature);
    const toHeat = canHeat ? flowToCarry(room.heatingLoad, hottest - room.heatingSetPoint) : 0;
    this.maximum.fit(
      Math.max(toCool / density, toHeat / density / this.widestHeatingShare(), design.leastFlow),
    );
    const needed = this.maximum.isGiven ? 0 : toHeat / density;
    this.sizeShares(design.leastFlow, needed);
    this.place(density, this.minimumFraction, design.leastFlow * density);
    this.reheat?.size(reheatDuty(this.heating, this.maximumTemperature, room, design));
  }

  sizeByIdealAir(zone: ZoneDesign, design: StatedBoxDesign): void {
    const { given, idle, heating } = this;
    const { density } = design;
    this.maximum.fit(design.massFlow / density);
    const least = given.use === 'box/vav' ? zone.cooling.limit : zone.outdoorFlow;
    this.sizeShares(least / density, zone.heating.limit / density);
    this.place(density, this.minimumFraction, 0);
    const flows = { primary: idle.primary, induced: heating.induced };
    this.reheat?.size(statedReheatDuty(flows, zone, design));
  }

  /** Sets the three positions for a step. `leastFlow` must reach the room, kg/s. */
  arrange(density: number, leastFlow: number): void {
    const share = this.minimumSchedule?.value ?? this.minimumFraction;
    this.place(this.schedule.value >= 0.5 ? density : 0, Math.min(share, 1), leastFlow);
  }

  /** Closes it by a share of what it stands open beyond its least, when the fan can give no more. */
  starve(share: number): void {
    if (this.stroke < 0) this.setStroke(this.stroke * (1 - share));
  }

  /** What it takes for cooling beyond its least, kg/s. */
  get coolingFlow(): number {
    return this.stroke < 0 ? this.now.primary - this.idle.primary : 0;
  }

  /** Tells the thermostat what the box can do with these inlets. The room was last at `temperature`. */
  offer(inlets: BoxInlets, turn: Turn, temperature: number): void {
    const { idle, cooling, heating } = this;
    const { control } = turn;
    const { heatingSetPoint, coolingSetPoint } = control;
    this.foresee(cooling, inlets);
    this.foresee(idle, inlets);
    this.idleReach = this.mostReheat();
    this.foresee(heating, inlets);
    const byAir = heating.heatAt(heatingSetPoint) - idle.heatAt(heatingSetPoint);
    const isAsIdle = heating.capacityRate === idle.capacityRate;
    const fully = byAir + (isAsIdle ? this.idleReach : this.mostReheat());
    this.heatingReach = fully > this.idleReach ? fully : this.idleReach;
    control.offerIdle(idle.heatAtZero, idle.conductance);
    turn.offerHeating(this.heatingReach);

    const reach = idle.heatAt(coolingSetPoint) - cooling.heatAt(coolingSetPoint);
    if (reach >= 0)
      return turn.offerCooling(reach, Math.max(cooling.conductance - idle.conductance, 0));
    // Air that is warmer than the set point still cools a room that is warmer yet.
    const atPresent = idle.heatAt(temperature) - cooling.heatAt(temperature);
    const excess = temperature - coolingSetPoint;
    if (atPresent > 0 && excess > 0) turn.offerCooling(0, atPresent / excess);
  }

  /** Takes up the position that it last delivered from, for a forecast. */
  resume(): void {
    this.setStroke(this.lastStroke[0]);
  }

  /** Finds the position and the reheat for an effort in W, by the last offer. */
  move(effort: number, temperature: number): void {
    const { idle, cooling, heating } = this;
    this.reheatWanted = 0;
    if (effort === 0) return this.setStroke(0);
    if (effort < 0) {
      const reach = idle.heatAt(temperature) - cooling.heatAt(temperature);
      return this.setStroke(reach > -effort ? effort / reach : -1);
    }
    const byAir = heating.heatAt(temperature) - idle.heatAt(temperature);
    this.setStroke(this.heatingShare(effort, byAir));
    this.reheatWanted = (effort - this.stroke * byAir) / this.kept;
  }

  /** Passes the air that is really at the inlets, and books it. */
  deliver(inlets: BoxInlets): void {
    const { discharge, reheat, now } = this;
    now.mix(discharge, inlets, this.fanHeat);
    if (discharge.massFlow > 0) this.fan?.account(now.fan);
    this.openingReading.value = this.opening;
    this.lastStroke[0] = this.stroke;
    if (!reheat || !(this.reheatWanted > 0)) return;
    const target = discharge.temperature + this.reheatWanted / discharge.capacityRate();
    reheat.run(discharge, Math.min(target, this.warmest()));
    reheat.account(1);
  }

  /** Sets the least and the heating flow where they are to be sized, in m³/s, and sizes the fan. */
  private sizeShares(leastFlow: number, heatingFlow: number): void {
    const { given, fan, copies } = this;
    const maximum = this.maximum.value;
    const shareOf = (flow: number): number => (maximum === 0 ? 0 : flow / maximum);
    if (given.use !== 'box/constant') {
      const share = given.minimumFraction === 'sized' ? shareOf(leastFlow) : given.minimumFraction;
      const fixed = given.minimumFlow && shareOf(given.minimumFlow * copies);
      this.minimumFraction = Math.min(Math.max(share, fixed), 1);
    }
    this.heatingFraction = 1;
    if (given.use === 'box/vav') {
      const fixed = given.heatingFlow && shareOf(given.heatingFlow * copies);
      const share = given.heatingFraction ?? fixed ?? shareOf(heatingFlow);
      this.heatingFraction = Math.min(Math.max(share, fixed ?? 0), 1);
    }
    if (!fan) return;
    fan.size(given.use === 'box/parallel' ? given.inducedFraction * maximum : maximum);
    fan.turn(fan.flow.value);
    this.fanHeat = fan.heat;
  }

  private place(density: number, leastShare: number, leastFlow: number): void {
    const { idle, cooling, heating, given } = this;
    const most = density * this.maximum.value;
    const least = clamp(leastFlow / this.kept, leastShare * most, most);
    const fanFlow = density * (this.fan?.flow.value ?? 0);
    if (given.use === 'box/series') {
      idle.set(least, Math.max(fanFlow - least, 0), 0, 1);
      cooling.set(most, Math.max(fanFlow - most, 0), 0, 1);
      heating.blend(idle, idle, 0);
      return;
    }
    idle.set(least, 0, 0, 0);
    cooling.set(most, 0, 0, 0);
    if (given.use === 'box/mixing') heating.set(0, 0, most, 0);
    else if (given.use === 'box/parallel') heating.set(least, fanFlow, 0, 1);
    else heating.set(Math.max(least, this.heatingFraction * most), 0, 0, 0);
    if (given.use === 'box/parallel' && given.fanWhenIdle) idle.blend(heating, heating, 0);
  }

  /** That the air in `discharge` may be reheated to, °C. */
  private warmest(): number {
    return Math.min(this.maximumTemperature, this.discharge.temperature + this.maximumRise);
  }

  /** The most air that it may heat with, as a share of its maximum. */
  private widestHeatingShare(): number {
    const { given } = this;
    if (given.use === 'box/parallel')
      return Math.min(this.minimumFraction + given.inducedFraction, 1) || 1;
    return given.use === 'box/vav'
      ? Math.max(given.heatingFraction ?? 1, this.minimumFraction) || 1
      : 1;
  }

  private setStroke(stroke: number): void {
    const { now, cooling } = this;
    this.stroke = stroke;
    now.blend(this.idle, stroke > 0 ? this.heating : cooling, Math.abs(stroke));
    this.opening = cooling.primary > 0 ? (now.primary + now.hot) / cooling.primary : 0;
  }

  private heatingShare(effort: number, byAir: number): number {
    const { heatingReach, idleReach } = this;
    if (this.given.use === 'box/parallel' || this.given.use === 'box/mixing') {
      return Math.min(effort / Math.max(byAir, FAN_RAMP * heatingReach), 1);
    }
    return heatingReach > idleReach
      ? clamp((effort - idleReach) / (heatingReach - idleReach), 0, 1)
      : 0;
  }

  private foresee(position: BoxPosition, inlets: BoxInlets): void {
    position.mix(this.discharge, inlets, this.fanHeat);
    position.foresee(this.discharge, this.kept, inlets.isPlenumTheRoom ? inlets.plenum : undefined);
  }

  /** What full reheat of the air last foreseen gives the room, W. */
  private mostReheat(): number {
    if (!this.reheat) return 0;
    this.reheat.run(this.discharge, this.warmest());
    return this.kept * Math.max(this.reheat.heat, 0);
  }
}
