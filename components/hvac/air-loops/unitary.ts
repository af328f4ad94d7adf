import { specificHeat } from '../../physics/psychrometrics.ts';
import type { Air } from '../air/air.ts';
import type { Place } from '../parts/place.ts';
import { DESIGN_HUMIDITY, flowToCarry } from '../parts/room-design.ts';
import type { Size } from '../parts/size.ts';
import type { ZoneControl } from '../parts/zone-control.ts';
import { AirHandler } from './air-handler.ts';
import { mixedDuty, supplyDensity, USUAL_COOL_AIR } from './design-air.ts';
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

/** What a unit gives its room when it runs flat out one way. */
class Extreme {
  /** Beyond idle, W; never negative. */
  reach = 0;
  supplyTemperature = NaN;
}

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
  private readonly heating = new Extreme();
  private readonly cooling = new Extreme();
  private massFlow = 0;
  private isEvaporating = false;
  private mayEconomize = false;

  constructor(
    given: UnitaryInput,
    zone: Thermostat,
    settings: RoomInput,
    zones: ZoneBook,
    place: Place,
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
    const { handler, control, heating, cooling } = this;
    if (!handler.beginStep(seconds)) return;
    this.massFlow = handler.density * this.flow.value;
    handler.intake.decide(this.takeReturn());
    this.mayEconomize = handler.intake.isFreeCooling;
    this.isEvaporating = false;
    const idle = this.isCycling ? 0 : this.offerIdle();
    heating.reach = handler.coils.canHeat ? Math.max(this.blow(HOTTEST_AIR) - idle, 0) : 0;
    heating.supplyTemperature = handler.supply.temperature;
    this.isEvaporating = this.chooseCooler(idle);
    cooling.reach = this.canCool() ? Math.max(idle - this.blow(COLDEST_AIR), 0) : 0;
    cooling.supplyTemperature = handler.supply.temperature;
    control.offerHeating(heating.reach);
    control.offerCooling(cooling.reach, 0);
  }

  step(): void {
    const { handler, ducts } = this;
    const isOn = handler.operation.isRunning && this.massFlow > 0;
    const effort = isOn ? this.control.claim(this.heating.reach) : 0;
    if (!isOn || (this.isCycling && effort === 0)) {
      handler.rest(this.room.air);
      return ducts.rest();
    }
    this.takeReturn();
    const duty = this.isCycling ? this.cycle(effort) : this.modulate(effort);
    handler.account(duty);
    ducts.account(duty, handler.humidityEcho());
  }

  commit(seconds: number): void {
    this.handler.commit(seconds);
  }

  /** Returns the duty. */
  private modulate(effort: number): number {
    this.blow(NaN);
    if (effort !== 0)
      this.blow(this.handler.supply.temperature + effort / this.heatPerKelvin(), effort < 0);
    return 1;
  }

  /** Returns the duty. A coil that is slow to start runs longer, at a lower mean output. */
  private cycle(effort: number): number {
    const { coils } = this.handler;
    const extreme = effort > 0 ? this.heating : this.cooling;
    const coil = effort > 0 ? coils.heating : this.isEvaporating ? undefined : coils.cooling;
    const partLoad = Math.min(Math.abs(effort) / extreme.reach, 1);
    const duty = coil?.runFraction(partLoad) ?? partLoad;
    const shortfall = Math.sign(effort) * extreme.reach * (1 - partLoad / duty);
    this.blow(extreme.supplyTemperature - shortfall / this.heatPerKelvin(), effort < 0);
    return duty;
  }

  private offerIdle(): number {
    const { room, handler } = this;
    const heat = this.blow(NaN);
    // Air that comes straight back from the room follows its temperature, and so carries no heat.
    const conductance =
      this.heatPerKelvin() * (room.zone.plenum ? 1 : 1 - handler.recirculatedShare());
    this.control.offerIdle(heat + conductance * room.air.temperature, conductance);
    return heat;
  }

  private canCool(): boolean {
    return this.isEvaporating || this.mayEconomize || this.handler.coils.cooling !== undefined;
  }

  private chooseCooler(idle: number): boolean {
    const { cooler, cooling } = this.handler.coils;
    if (!cooler) return false;
    this.isEvaporating = true;
    const heat = this.blow(COLDEST_AIR);
    const isUseful =
      heat < idle && cooler.isDryEnough(this.handler.supply, this.control.coolingSetPoint);
    return isUseful && (!cooling || heat < this.control.lastDelivered);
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
  private blow(target: number, isCooling = target === COLDEST_AIR): number {
    const { handler, massFlow, given } = this;
    handler.coils.isEvaporating = isCooling && this.isEvaporating;
    handler.intake.isFreeCooling = isCooling && (this.mayEconomize || this.isEvaporating);
    const supply = handler.run(massFlow, target, 1);
    const arriving = this.ducts.carry(supply, given.duct.upstreamLeakage * massFlow);
    return (1 - given.duct.downstreamLeakage) * arriving.heatAbove(this.room.air.temperature);
  }
}
