import { specificHeat } from '../../physics/air/psychrometrics.ts';
import type { Air } from '../air/air.ts';
import type { PartPlace } from '../parts/place.ts';
import { DESIGN_HUMIDITY, flowToCarry } from '../parts/room-design.ts';
import type { Size } from '../parts/size.ts';
import type { ZoneControl } from '../parts/zone-control.ts';
import { AirHandler } from './air-handler.ts';
import { mixedDuty, supplyDensity, USUAL_COOL_AIR } from './sizing/design-air.ts';
import { Ductwork } from './ductwork.ts';
import { Room } from './room.ts';
import type { RoomInput, UnitaryInput } from './schema.ts';
import type { Design, System } from './system.ts';
import type { Thermostat, ZoneBook } from '../parts/zone-book.ts';

/** The supply air of a unit stays between these, °C. */
const COLDEST_AIR = 4;
const HOTTEST_AIR = 60;
/** The warm air that sets a unit's flow, °C. */
const USUAL_WARM_AIR = 43;

/** The least span over which the growth of cooling with the room's temperature is taken, K. */
const COOLING_SPAN = 2;

/**
 * An air handler of constant flow that serves one room, whose load sets the supply temperature. Its
 * fan runs all the time, or cycles with the coils. An evaporative cooler has the first turn in each
 * step in which it can carry the load and leave the room dry enough; otherwise the cooling coil runs.
 */
export class Unitary implements System {
  private readonly given: UnitaryInput;
  private readonly room: Room;
  private readonly control: ZoneControl;
  private readonly flow: Size;
  private readonly handler: AirHandler;
  private readonly ducts: Ductwork;
  private readonly isCycling: boolean;
  /** Beyond idle, at the set points, W; and the growth of cooling above its set point, W/K. */
  private heatingReach = 0;
  private coolingReach = 0;
  private coolingConductance = 0;
  /** When idle, the room at T gains `idleHeat − idleConductance·T`. */
  private idleHeat = 0;
  private idleConductance = 0;
  private massFlow = 0;
  private isEvaporating = false;
  private mayEconomize = false;

  constructor(
    given: UnitaryInput,
    zone: Thermostat,
    settings: RoomInput,
    zones: ZoneBook,
    place: PartPlace,
  ) {
    const kept = 1 - given.duct.downstreamLeakage;
    this.given = given;
    this.control = zone.control;
    this.room = new Room(zone, settings, { kept, filter: given.filter, induces: false }, place);
    this.flow = place.size('air flow', 'm3/s', settings.flow ?? given.supplyFan.flow);
    this.handler = new AirHandler(given, [this.room], zones, place);
    this.ducts = new Ductwork(given, [this.room], zones, place);
    this.room.discharge = this.ducts.trunk.outlet;
    this.isCycling = given.fanMode === 'cycling';
  }

  size(design: Design): void {
    const { handler } = this;
    const { coils } = handler;
    const { coolingLoad, coolingSetPoint, heatingLoad, heatingSetPoint } = design.room(
      this.control,
    );
    const coolAir = this.given.sizingTemperature ?? USUAL_COOL_AIR;
    const [cool, warm] = [coolAir, USUAL_WARM_AIR].map((it) => supplyDensity(it, design));
    const volumeFlow = this.flow.fit(
      Math.max(
        coils.cooling || coils.cooler
          ? flowToCarry(coolingLoad, coolingSetPoint - coolAir) / cool
          : 0,
        coils.canHeat ? flowToCarry(heatingLoad, USUAL_WARM_AIR - heatingSetPoint) / warm : 0,
        handler.leastOutdoorFlow,
      ),
    );
    const { summer, winter, fanRise } = handler.size(volumeFlow, cool, design);
    const riseBy = (load: number, density: number): number =>
      volumeFlow === 0 ? 0 : load / (volumeFlow * density * specificHeat(DESIGN_HUMIDITY));
    const cooling = {
      fresh: summer,
      massFlow: cool * volumeFlow,
      returnTemperature: coolingSetPoint,
      leavingTemperature: Math.max(coolingSetPoint - riseBy(coolingLoad, cool), coolAir) - fanRise,
    };
    const heating = {
      fresh: winter,
      massFlow: warm * volumeFlow,
      returnTemperature: heatingSetPoint,
      leavingTemperature: Math.min(heatingSetPoint + riseBy(heatingLoad, warm), HOTTEST_AIR),
    };
    coils.size(
      mixedDuty(cooling, design.summer, design),
      mixedDuty(heating, design.winter, design),
    );
  }

  offer(seconds: number): void {
    const { handler, control, room } = this;
    if (!handler.beginStep(seconds)) return;
    const { temperature } = room.air;
    this.massFlow = handler.density * this.flow.value;
    handler.intake.decide(this.takeReturn());
    this.mayEconomize = handler.intake.isFreeCooling;
    if (!this.isCycling) this.foreseeIdle();
    const heats = handler.coils.canHeat && !Number.isNaN(control.heatingSetPoint);
    this.heatingReach = heats ? Math.max(this.foresee(control.heatingSetPoint, HOTTEST_AIR), 0) : 0;
    this.foreseeCooling(temperature);
    room.air.temperature = temperature;
    control.offerIdle(this.idleHeat, this.idleConductance);
    control.offerHeating(this.heatingReach);
    control.offerCooling(this.coolingReach, this.coolingConductance);
  }

  step(): void {
    const { handler, ducts } = this;
    const isOn = handler.operation.isRunning && this.massFlow > 0;
    const effort = isOn ? this.control.claim(this.heatingReach) : 0;
    if (!isOn || (this.isCycling && effort === 0)) {
      handler.rest(this.room.air);
      return ducts.rest();
    }
    this.takeReturn();
    const duty = this.isCycling ? this.dutyFor(effort) : 1;
    const idle = this.blow(NaN, false);
    if (effort !== 0) this.aim(this.isCycling ? effort / duty : idle + effort, idle, effort < 0);
    handler.coils.holdLow(false);
    handler.account(duty);
    ducts.account(duty, handler.humidityEcho());
  }

  commit(sinceOffer: number): void {
    this.handler.commit(sinceOffer);
  }

  /** Goes from the `given` heat to the `wanted`, W. A second try makes up for condensation and ducts. */
  private aim(wanted: number, given: number, isCooling: boolean): void {
    const first = this.handler.supply.temperature + (wanted - given) / this.heatPerKelvin();
    const miss = wanted - this.blow(first, isCooling);
    this.blow(first + miss / this.heatPerKelvin(), isCooling);
  }

  /**
   * The fan cycles with the first stage, and runs throughout once the second is needed, as under a
   * two-stage thermostat. A coil that is slow to start runs longer, at a lower mean output.
   */
  private dutyFor(effort: number): number {
    const { coils } = this.handler;
    const excess = Math.max(this.room.air.temperature - this.control.coolingSetPoint, 0);
    const reach =
      effort > 0 ? this.heatingReach : this.coolingReach + this.coolingConductance * excess;
    const coil = effort > 0 ? coils.heating : this.isEvaporating ? undefined : coils.cooling;
    const firstReach = this.firstStageReach(effort < 0);
    const partLoad = Math.min(Math.abs(effort) / (firstReach ?? reach), 1);
    coils.holdLow(firstReach !== undefined && partLoad < 1, effort < 0);
    const isBackupAlone = effort > 0 && coils.hasStages(false) && firstReach === undefined;
    return coil && !isBackupAlone ? coil.runFraction(partLoad) : partLoad;
  }

  /** What the first of two stages can give the room, W. Undefined if there is one, or it cannot run. */
  private firstStageReach(isCooling: boolean): number | undefined {
    const { coils } = this.handler;
    coils.isEvaporating = isCooling && this.isEvaporating;
    if (!coils.hasStages(isCooling)) return undefined;
    coils.holdLow(true, isCooling);
    const reach = isCooling ? -this.blow(COLDEST_AIR, true) : this.blow(HOTTEST_AIR, false);
    const first = isCooling ? coils.cooling : coils.heating;
    return first?.heat !== 0 && reach > 0 ? reach : undefined;
  }

  private foreseeIdle(): void {
    const { room, handler } = this;
    const heat = this.blow(NaN, false);
    // Air that comes straight back from the room follows its temperature, and so carries no heat.
    this.idleConductance =
      this.heatPerKelvin() * (room.zone.plenum ? 1 : 1 - handler.recirculatedShare());
    this.idleHeat = heat + this.idleConductance * room.air.temperature;
  }

  private foreseeCooling(lastTemperature: number): void {
    const setPoint = this.control.coolingSetPoint;
    this.coolingReach = this.coolingConductance = 0;
    if (Number.isNaN(setPoint)) return;
    this.chooseCooler();
    if (!this.isEvaporating && !this.mayEconomize && !this.handler.coils.cooling) return;
    const span = Math.max(lastTemperature - setPoint, COOLING_SPAN);
    this.coolingReach = Math.max(-this.foresee(setPoint, COLDEST_AIR), 0);
    const whenWarm = -this.foresee(setPoint + span, COLDEST_AIR);
    this.coolingConductance = Math.max(whenWarm - this.coolingReach, 0) / span;
  }

  private chooseCooler(): void {
    const { control, handler } = this;
    const { cooler, cooling } = handler.coils;
    if (!cooler) return;
    this.isEvaporating = true;
    const heat =
      this.foresee(control.coolingSetPoint, COLDEST_AIR) + this.idleAt(control.coolingSetPoint);
    const isEnough = !cooling || heat < Math.min(control.lastDelivered, 0);
    this.isEvaporating = isEnough && cooler.isDryEnough(handler.supply, control.coolingSetPoint);
  }

  /** The heat beyond idle that a room at `temperature` would gain. It leaves the room's air at that. */
  private foresee(temperature: number, target: number): number {
    this.room.air.temperature = temperature;
    this.takeReturn();
    return this.blow(target, target < temperature) - this.idleAt(temperature);
  }

  private idleAt(temperature: number): number {
    return this.idleHeat - this.idleConductance * temperature;
  }

  /** What the room gains for each kelvin of the supply air, W/K. */
  private heatPerKelvin(): number {
    const { upstreamLeakage, downstreamLeakage } = this.given.duct;
    return (
      (1 - upstreamLeakage) * (1 - downstreamLeakage) * this.massFlow * this.room.air.specificHeat()
    );
  }

  private takeReturn(): Air {
    const leak = this.given.duct.upstreamLeakage * this.massFlow;
    this.room.primaryFlow = this.massFlow - leak;
    return this.handler.takeReturn(this.ducts.collect(leak));
  }

  /** Runs the unit towards a supply temperature, and returns the sensible heat that the room gains. */
  private blow(target: number, isCooling: boolean): number {
    const { handler, massFlow, given } = this;
    handler.coils.isEvaporating = isCooling && this.isEvaporating;
    handler.intake.isFreeCooling = isCooling && (this.mayEconomize || this.isEvaporating);
    const supply = handler.run(massFlow, target, 1);
    const arriving = this.ducts.carry(supply, given.duct.upstreamLeakage * massFlow);
    return (1 - given.duct.downstreamLeakage) * arriving.heatAbove(this.room.air.temperature);
  }
}
