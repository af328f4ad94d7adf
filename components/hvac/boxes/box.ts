import { warnOfIdleKeys } from '../../../src/component/index.ts';
import { specificHeat } from '../../physics/air/psychrometrics.ts';
import { between, clamp } from '../../physics/numerics/interpolation.ts';
import { Air } from '../air/air.ts';
import { heatingCoilOf } from '../coils/choose.ts';
import type { Coil } from '../coils/coil.ts';
import { BoxPosition, type BoxInlets } from './box-position.ts';
import type { TerminalBoxInput } from './box-schema.ts';
import { Fan } from '../parts/fan.ts';
import type { PartPlace } from '../parts/place.ts';
import type { Tally } from '../parts/readings.ts';
import { DESIGN_HUMIDITY, flowToCarry, type RoomDesign } from '../parts/room-design.ts';
import type { Size } from '../parts/size.ts';
import type { ZoneControl } from '../parts/zone-control.ts';

/** The air that a box is sized for. Temperatures are in °C. */
interface BoxDesign {
  /** The one that sets the flow, and the coldest that reheat must make up for. */
  readonly supplyTemperature: number;
  readonly coldestTemperature: number;
  /** Of the hot duct, if there is one. */
  readonly hotTemperature: number;
  /** What the room needs of outdoor air or to feed its exhaust, m³/s. */
  readonly leastFlow: number;
  readonly density: number;
  readonly outdoorTemperature: number;
  readonly pressure: number;
}

/** A reheat coil can warm its air this far even in a room with no heating load, for warm-up, °C. */
const WARM_UP_TEMPERATURE = 35;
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
  /** The most heat that it can give the room beyond idle, W. */
  heatingReach = 0;
  private readonly given: TerminalBoxInput;
  /** The share of the discharge that reaches the room. */
  private readonly kept: number;
  private readonly minimumFraction: number;
  private readonly maximumTemperature: number;
  private readonly reheat: Coil | undefined;
  private readonly fan: Fan | undefined;
  private readonly openingReading: Tally;
  private readonly idle = new BoxPosition();
  private readonly cooling = new BoxPosition();
  private readonly heating = new BoxPosition();
  private heatingFraction = 0;
  private fanHeat = 0;
  /** Of reheat in the idle position, W. */
  private idleReach = 0;
  private reheatWanted = 0;
  /** How far it stands from idle: 1 at its heating position, −1 at full cooling. */
  private stroke = 0;
  private readonly lastStroke: Float64Array;

  constructor(given: TerminalBoxInput, place: PartPlace, flow: number | undefined, kept: number) {
    this.given = given;
    this.kept = kept;
    this.maximum = place.size('air flow', 'm3/s', flow);
    this.minimumFraction = given.use === 'box/constant' ? 1 : given.minimumFraction;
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

  size(room: RoomDesign, design: BoxDesign): void {
    const { given, fan } = this;
    const { density } = design;
    const hottest = given.use === 'box/mixing' ? design.hotTemperature : this.maximumTemperature;
    const canHeat = given.use === 'box/mixing' || this.reheat !== undefined;
    const toCool = flowToCarry(room.coolingLoad, room.coolingSetPoint - design.supplyTemperature);
    const toHeat = canHeat ? flowToCarry(room.heatingLoad, hottest - room.heatingSetPoint) : 0;
    const maximum = this.maximum.fit(
      Math.max(toCool / density, toHeat / density / this.widestHeatingShare(), design.leastFlow),
    );
    const needed = this.maximum.isGiven || maximum === 0 ? 0 : toHeat / density / maximum;
    this.heatingFraction = given.use === 'box/vav' ? (given.heatingFraction ?? needed) : 1;
    if (fan) {
      fan.size(given.use === 'box/parallel' ? given.inducedFraction * maximum : maximum);
      fan.turn(fan.flow.value);
      this.fanHeat = fan.heat;
    }
    this.arrange(density, design.leastFlow * density);
    this.sizeReheat(room, design);
  }

  /** Sets the three positions for a step. `leastFlow` must reach the room, kg/s. */
  arrange(density: number, leastFlow: number): void {
    const { idle, cooling, heating, given } = this;
    const most = density * this.maximum.value;
    const least = clamp(leastFlow / this.kept, this.minimumFraction * most, most);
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
  }

  /** Tells the thermostat what the box can do with these inlets. The room was last at `temperature`. */
  offer(inlets: BoxInlets, control: ZoneControl, temperature: number): void {
    const { idle, cooling, heating } = this;
    const { heatingSetPoint, coolingSetPoint } = control;
    this.foresee(cooling, inlets);
    this.foresee(idle, inlets);
    this.idleReach = this.mostReheat();
    this.foresee(heating, inlets);
    const byAir = heating.heatAt(heatingSetPoint) - idle.heatAt(heatingSetPoint);
    const isAsIdle = heating.conductance === idle.conductance;
    const fully = byAir + (isAsIdle ? this.idleReach : this.mostReheat());
    this.heatingReach = fully > this.idleReach ? fully : this.idleReach;
    control.offerIdle(idle.heatAtZero, idle.conductance);
    control.offerHeating(this.heatingReach);

    const reach = idle.heatAt(coolingSetPoint) - cooling.heatAt(coolingSetPoint);
    if (reach >= 0)
      return control.offerCooling(reach, Math.max(cooling.conductance - idle.conductance, 0));
    // Air that is warmer than the set point still cools a room that is warmer yet.
    const atPresent = idle.heatAt(temperature) - cooling.heatAt(temperature);
    const excess = temperature - coolingSetPoint;
    if (atPresent > 0 && excess > 0) control.offerCooling(0, atPresent / excess);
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
    this.fan?.account(now.fan);
    this.openingReading.value = this.opening;
    this.lastStroke[0] = this.stroke;
    if (!reheat || !(this.reheatWanted > 0)) return;
    const target = discharge.temperature + this.reheatWanted / discharge.capacityRate();
    reheat.run(discharge, Math.min(target, this.maximumTemperature));
    reheat.account(1);
  }

  /** The most air that it may heat with, as a share of its maximum. */
  private widestHeatingShare(): number {
    const { given } = this;
    if (given.use === 'box/parallel')
      return Math.min(given.minimumFraction + given.inducedFraction, 1) || 1;
    return given.use === 'box/vav'
      ? Math.max(given.heatingFraction ?? 1, given.minimumFraction) || 1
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
    position.foresee(this.discharge, this.kept);
  }

  /** What full reheat of the air last foreseen gives the room, W. */
  private mostReheat(): number {
    if (!this.reheat) return 0;
    this.reheat.run(this.discharge, this.maximumTemperature);
    return this.kept * Math.max(this.reheat.heat, 0);
  }

  private sizeReheat(room: RoomDesign, design: BoxDesign): void {
    const { primary, induced } = this.heating;
    const massFlow = primary + induced;
    const fromPlenum = massFlow === 0 ? 0 : induced / massFlow;
    // A roof and leaks cool the plenum, so its air counts as halfway from the supply to the room.
    const entering = between(design.coldestTemperature, room.heatingSetPoint, fromPlenum / 2);
    const rise = massFlow === 0 ? 0 : room.heatingLoad / (massFlow * specificHeat(DESIGN_HUMIDITY));
    const needed = Math.max(room.heatingSetPoint + rise, WARM_UP_TEMPERATURE);
    this.reheat?.size({
      entering: new Air().set(massFlow, entering, DESIGN_HUMIDITY),
      leavingTemperature: Math.min(needed, this.maximumTemperature),
      outdoorTemperature: design.outdoorTemperature,
      pressure: design.pressure,
    });
  }
}
