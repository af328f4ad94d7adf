import type { Scheduled } from '../../../building/calendar/timetable.ts';
import type { Coil } from '../../coils/coil.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { ZoneBook } from '../../parts/zone-book.ts';
import type { Turn, ZoneControl } from '../../parts/zone-control.ts';
import type { UnitaryInput } from '../schema/loops.ts';
import type { Design } from '../sizing/design.ts';
import type { System } from './system.ts';
import { UnitCircuit, type Member } from './unit-circuit.ts';
import { sizeUnit } from './unit-sizing.ts';
import { stepBySpeeds, type Mode } from './unit-speeds.ts';

/** No unit cools its air further, °C. */
const COLDEST_AIR = 4;
/** The least span over which the growth of cooling with the room's temperature is taken, K. */
const COOLING_SPAN = 2;
const TANGENT_SPAN = 0.1;

/**
 * An air handler whose supply temperature follows the load of one room. Its fan runs all the time,
 * or cycles with the coils. An evaporative cooler has the first turn in each step in which it can
 * carry the load and leave the room dry enough; otherwise the cooling coil runs. With no coil, it
 * wets its pads as far as the room's humidity allows.
 */
export class Unitary implements System {
  private readonly given: UnitaryInput;
  private readonly place: PartPlace;
  private readonly circuit: UnitCircuit;
  private readonly control: ZoneControl;
  private readonly turn: Turn;
  private readonly continuousFan: Scheduled | undefined;
  private readonly heating: Mode;
  private readonly cooling: Mode;
  /** Of a fan that runs on, m³/s. */
  private idleFlow = 0;
  private isCycling = false;
  /** Whether it cools all that it can throughout the step, with no effort to meet. */
  private isFlatOut = false;
  /** Beyond idle, at the set points, W; and the growth of cooling above its set point, W/K. */
  private heatingReach = 0;
  private coolingReach = 0;
  private coolingConductance = 0;
  /** When idle, the room at T gains `idleHeat − idleConductance·T`. */
  private idleHeat = 0;
  private idleConductance = 0;

  /** The first of the `members` leads. */
  constructor(given: UnitaryInput, members: readonly Member[], zones: ZoneBook, place: PartPlace) {
    const { continuousFan, minimumSupplyTemperature = COLDEST_AIR } = given;
    const modeOf = (isCooling: boolean, lower: number[], extreme: number): Mode => ({
      isCooling,
      flow: NaN,
      speeds: [...lower.filter((speed) => speed < 1).sort((a, b) => a - b), 1],
      extreme,
    });
    this.given = given;
    this.place = place;
    this.control = members[0].zone.control;
    this.turn = this.control.takeTurn(members[0].settings.order);
    this.circuit = new UnitCircuit(given, members, zones, place);
    this.continuousFan =
      continuousFan === undefined ? undefined : place.schedule(continuousFan, 'continuousFan');
    this.heating = modeOf(false, given.heatingSpeeds, given.maximumSupplyTemperature);
    this.cooling = modeOf(true, given.coolingSpeeds, minimumSupplyTemperature);
  }

  size(design: Design): void {
    const { given, circuit, place } = this;
    sizeUnit(circuit, design, place.services);
    const flowOf = (flow: number | undefined, share = 1): number =>
      flow === undefined ? share * circuit.flow.value : flow * place.copies;
    this.heating.flow = flowOf(given.heatingFlow);
    this.cooling.flow = flowOf(given.coolingFlow);
    this.idleFlow = flowOf(given.idleFlow, given.idleSpeed);
  }

  offer(seconds: number): void {
    const { circuit, control, turn } = this;
    const { handler, lead } = circuit;
    if (!handler.beginStep(seconds)) return;
    const { temperature } = lead.air;
    const runsOn = this.given.fanMode === 'continuous' || (this.continuousFan?.value ?? 0) >= 0.5;
    this.isCycling = !runsOn || this.idleFlow === 0;
    handler.intake.decide(circuit.setFlow(this.isCycling ? this.cooling.flow : this.idleFlow));
    circuit.mayEconomize = handler.intake.isFreeCooling;
    this.foreseeIdle();
    const heats =
      (handler.parts.heating ?? handler.parts.backup) && !Number.isNaN(control.heatingSetPoint);
    this.heatingReach = heats
      ? Math.max(this.foresee(control.heatingSetPoint, this.heating), 0)
      : 0;
    this.foreseeCooling(temperature);
    lead.air.temperature = temperature;
    control.offerIdle(this.idleHeat, this.idleConductance);
    turn.offerHeating(this.heatingReach);
    if (this.coolingReach + this.coolingConductance > 0)
      turn.offerCooling(this.coolingReach, this.coolingConductance);
  }

  step(): void {
    const { circuit, isCycling } = this;
    if (this.isFlatOut && circuit.handler.operation.isRunning) {
      this.foresee(circuit.lead.air.temperature, this.cooling);
      return circuit.account(1);
    }
    const { effort } = this.turn;
    const mode = effort < 0 ? this.cooling : this.heating;
    const idleFlow = isCycling ? 0 : this.idleFlow;
    const flow = effort === 0 ? idleFlow : mode.flow;
    if (!circuit.handler.operation.isRunning || !(flow > 0)) return circuit.rest();
    circuit.setFlow(flow);
    if (effort < 0) this.limitEvaporation();
    if (effort !== 0 && (mode.speeds.length > 1 || (!isCycling && flow !== idleFlow))) {
      stepBySpeeds(circuit, mode, effort, idleFlow, this.coilOf(mode));
      return circuit.hold(Infinity, false);
    }
    const isOnCall = this.given.fanMode === 'onCall';
    let duty = isCycling && !isOnCall ? this.dutyFor(effort, mode) : 1;
    const idle = circuit.blowIdle();
    // Its own heat, or its outdoor air, may be more than the room calls for.
    if (isCycling && isOnCall && idle / effort > 1) duty = effort / idle;
    if (effort !== 0)
      circuit.aim(isCycling ? effort / duty : this.totalFor(effort, idle), idle, effort < 0);
    circuit.hold(Infinity, false);
    circuit.account(duty);
  }

  commit(sinceOffer: number): void {
    this.circuit.handler.commit(sinceOffer);
  }

  /**
   * The heat to give with a running fan, W. Other rooms answer the supply air within the step, and
   * change what returns. The coils make up for that, or else the unit would hunt.
   */
  private totalFor(effort: number, idle: number): number {
    const { rooms, lead } = this.circuit;
    if (rooms.length === 1) return idle + effort;
    const offered = this.idleAt(lead.air.temperature) + effort;
    return effort > 0 ? Math.max(offered, idle) : Math.min(offered, idle);
  }

  private coilOf({ isCooling }: Mode): Coil | undefined {
    const { parts } = this.circuit.handler;
    return !isCooling ? parts.heating : this.circuit.isEvaporating ? undefined : parts.cooling;
  }

  /**
   * The fan cycles with the first stage, and runs throughout once the second is needed, as under a
   * two-stage thermostat. A coil that is slow to start runs longer, at a lower mean output.
   */
  private dutyFor(effort: number, mode: Mode): number {
    const { circuit } = this;
    const { isCooling } = mode;
    const coil = this.coilOf(mode);
    const excess = Math.max(circuit.lead.air.temperature - this.control.coolingSetPoint, 0);
    const reach = isCooling
      ? this.coolingReach + this.coolingConductance * excess
      : this.heatingReach;
    const hasStages = coil && (isCooling ? coil.hasStages : circuit.handler.parts.backup);
    const firstReach = hasStages ? this.firstStageReach(mode, coil) : undefined;
    const partLoad = Math.min(Math.abs(effort) / (firstReach ?? reach), 1);
    if (firstReach === undefined || partLoad === 1) circuit.hold(Infinity, false);
    const isBackupAlone = !isCooling && hasStages && firstReach === undefined;
    return coil && !isBackupAlone ? coil.runFraction(partLoad) : partLoad;
  }

  /** Holds the unit to its first stage, and returns what that gives the room, W, unless it cannot run. */
  private firstStageReach({ isCooling, extreme }: Mode, coil: Coil): number | undefined {
    this.circuit.hold(isCooling ? 0 : Infinity, !isCooling);
    const reach = (isCooling ? -1 : 1) * this.circuit.blow(extreme, isCooling);
    return coil.heat !== 0 && reach > 0 ? reach : undefined;
  }

  private foreseeIdle(): void {
    const { circuit } = this;
    this.idleHeat = this.idleConductance = 0;
    if (this.isCycling) return;
    const heat = circuit.blowIdle();
    // Air that comes straight back from the room follows its temperature, and so carries no heat.
    this.idleConductance = circuit.heatPerKelvin() * (1 - circuit.echo());
    this.idleHeat = heat + this.idleConductance * circuit.lead.air.temperature;
  }

  private foreseeCooling(lastTemperature: number): void {
    const { circuit } = this;
    const setPoint = this.control.coolingSetPoint;
    this.coolingReach = this.coolingConductance = 0;
    this.isFlatOut = false;
    if (Number.isNaN(setPoint)) return;
    this.chooseCooler();
    if (!circuit.isEvaporating && !circuit.mayEconomize && !circuit.handler.parts.cooling) return;
    const span = Math.max(lastTemperature - setPoint, COOLING_SPAN);
    this.coolingReach = Math.max(-this.foresee(setPoint, this.cooling), 0);
    const isThrottled = circuit.isEvaporating && !circuit.handler.parts.cooling;
    if (isThrottled && this.coolingReach === 0) return this.foreseeFlatOut(lastTemperature);
    const whenWarm = -this.foresee(setPoint + span, this.cooling);
    this.coolingConductance = Math.max(whenWarm - this.coolingReach, 0) / span;
  }

  /**
   * A cooler that its humidity limit keeps from the set point gains steeply as the room warms. Only
   * the tangent tells that, where a line from the set point would make the room hunt.
   */
  private foreseeFlatOut(temperature: number): void {
    const heat = this.foresee(temperature, this.cooling);
    this.isFlatOut = heat < 0 && temperature > this.control.coolingSetPoint;
    if (!this.isFlatOut) return;
    const conductance =
      Math.max(heat - this.foresee(temperature + TANGENT_SPAN, this.cooling), 0) / TANGENT_SPAN;
    this.idleHeat += heat + conductance * temperature;
    this.idleConductance += conductance;
  }

  private chooseCooler(): void {
    const { control, circuit } = this;
    const { parts, supply } = circuit.handler;
    circuit.isEvaporating = parts.cooler !== undefined;
    if (!parts.cooler || !parts.cooling) return;
    const setPoint = control.coolingSetPoint;
    const heat = this.foresee(setPoint, this.cooling) + this.idleAt(setPoint);
    circuit.isEvaporating =
      heat < Math.min(control.lastDelivered, 0) &&
      supply.humidityRatio <= parts.cooler.limitAt(setPoint);
  }

  /** A cooler with no coil to take over leaves room for what the room itself adds to the supply air. */
  private limitEvaporation(): void {
    const { handler, lead } = this.circuit;
    const { cooler, cooling } = handler.parts;
    if (!cooler || cooling) return;
    const added = Math.max(lead.air.humidityRatio - handler.lastHumidityRatio, 0);
    handler.call.evaporationLimit = cooler.limitAt(lead.air.temperature) - added;
  }

  /** The heat beyond idle that a room at `temperature` would gain. It leaves the room's air at that. */
  private foresee(temperature: number, { flow, extreme, isCooling }: Mode): number {
    const { circuit } = this;
    circuit.lead.air.temperature = temperature;
    circuit.setFlow(flow);
    if (isCooling) this.limitEvaporation();
    return circuit.blow(extreme, isCooling) - this.idleAt(temperature);
  }

  private idleAt(temperature: number): number {
    return this.idleHeat - this.idleConductance * temperature;
  }
}
