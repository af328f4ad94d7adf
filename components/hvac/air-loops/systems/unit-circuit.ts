import { sumOver } from '../../../../src/component/index.ts';
import type { Air } from '../../air/air.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Size } from '../../parts/size.ts';
import type { Thermostat, ZoneBook } from '../../parts/zone-book.ts';
import { AirHandler } from '../handler/air-handler.ts';
import { Ductwork } from '../handler/ductwork.ts';
import { Room } from '../handler/room.ts';
import type { RoomInput } from '../schema/handler.ts';
import type { UnitaryInput } from '../schema/loops.ts';

export interface Member {
  readonly zone: Thermostat;
  readonly settings: RoomInput;
}

/** The air's way round a unit: through its handler, to rooms that each get a fixed share, and back. */
export class UnitCircuit {
  readonly given: UnitaryInput;
  /** The first leads. */
  readonly rooms: readonly Room[];
  readonly lead: Room;
  /** m³/s. The rooms have flows of their own only if the unit lists its parts. */
  readonly flow: Size;
  readonly roomFlows: readonly Size[];
  readonly handler: AirHandler;
  /** While the fan runs, kg/s. */
  massFlow = 0;
  /** In this step. */
  isEvaporating = false;
  mayEconomize = false;
  /** Whether the last `blowIdle` had to warm the air to its minimum. */
  isTempered = false;
  private readonly ducts: Ductwork;
  private shares: readonly number[] = [1];

  constructor(given: UnitaryInput, members: readonly Member[], zones: ZoneBook, place: PartPlace) {
    const kept = 1 - given.duct.downstreamLeakage;
    this.given = given;
    this.rooms = members.map(({ zone, settings }, i) => {
      const label = zones.labelSupply(place.name, zone.described.name);
      return new Room(
        zone,
        settings,
        { zones, kept, label, filter: given.filter, isLed: i > 0 },
        place,
      );
    });
    this.lead = this.rooms[0];
    const [{ settings }] = members;
    this.flow = place.size(
      'air flow',
      'm3/s',
      given.type === 'unit' ? given.flow : (settings.flow ?? given.supplyFan.flow),
    );
    const isShared = given.type === 'unit' && (members.length > 1 || given.flow === undefined);
    this.roomFlows = (isShared ? members : []).map(({ zone: { described }, settings }) =>
      place
        .renamed(`${place.name}/${described.name}`, described.multiplier)
        .size('air flow', 'm3/s', settings.flow),
    );
    this.handler = new AirHandler(given, this.rooms, zones, place);
    this.ducts = new Ductwork(given, this.rooms, zones, place);
  }

  /** Sizes the rooms' flows where they are not given, in m³/s. Returns the unit's. */
  fitFlows(needed: readonly number[], sizedFlow = Infinity): number {
    const { roomFlows } = this;
    const flows = roomFlows.length > 0 ? roomFlows.map((size, i) => size.fit(needed[i])) : needed;
    const total = sumOver(flows, (flow) => flow);
    this.shares = flows.map((flow) => (total > 0 ? flow / total : 1 / flows.length));
    return this.flow.fit(
      roomFlows.some(({ isGiven }) => isGiven) ? total : Math.min(total, sizedFlow),
    );
  }

  /** Sets the fan to a flow in m³/s, and brings the return air to the mixer. */
  setFlow(volumeFlow: number): Air {
    this.massFlow = this.handler.call.density * volumeFlow;
    return this.takeReturn();
  }

  takeReturn(): Air {
    const { rooms, shares } = this;
    const leak = this.given.duct.upstreamLeakage * this.massFlow;
    for (let i = 0; i < rooms.length; i++)
      rooms[i].primaryFlow = shares[i] * (this.massFlow - leak);
    return this.handler.takeReturn(this.ducts.collect(leak));
  }

  /** Runs towards a supply temperature, and returns the sensible heat that the leading room gains. */
  blow(target: number, isCooling: boolean): number {
    const { handler, massFlow, given, rooms, shares, lead } = this;
    handler.call.isEvaporating = isCooling && this.isEvaporating;
    handler.intake.isFreeCooling =
      (isCooling && this.isEvaporating) ||
      (this.mayEconomize && (isCooling || handler.holdsMixedAir));
    const supply = handler.run(massFlow, target, 1);
    const arriving = this.ducts.carry(supply, given.duct.upstreamLeakage * massFlow);
    for (let i = 0; i < rooms.length; i++)
      rooms[i].discharge.draw(arriving, shares[i] * arriving.massFlow);
    return (1 - given.duct.downstreamLeakage) * lead.discharge.heatAbove(lead.air.temperature);
  }

  /** The same with no call from the thermostat. */
  blowIdle(): number {
    const heat = this.blow(NaN, false);
    const { minimumSupplyTemperature: least = -Infinity } = this.given;
    this.isTempered = this.handler.supply.temperature < least;
    return this.isTempered ? this.blow(least, false) : heat;
  }

  /** Goes from the `given` heat to the `wanted`, W. A second try makes up for condensation and ducts. */
  aim(wanted: number, given: number, isCooling: boolean): void {
    const first = this.handler.supply.temperature + (wanted - given) / this.heatPerKelvin();
    const miss = wanted - this.blow(first, isCooling);
    this.blow(first + miss / this.heatPerKelvin(), isCooling);
  }

  /** What the leading room gains for each kelvin of the supply air, W/K. */
  heatPerKelvin(): number {
    const { upstreamLeakage, downstreamLeakage } = this.given.duct;
    const arriving = (1 - upstreamLeakage) * (1 - downstreamLeakage) * this.massFlow;
    return this.shares[0] * arriving * this.lead.air.specificHeat();
  }

  /** The share of the supply air that comes straight back from the leading room. */
  echo(): number {
    const isCutOff =
      this.lead.zone.plenum !== undefined || (this.isTempered && this.handler.parts.heating?.heat);
    return isCutOff ? 0 : this.shares[0] * this.handler.recirculatedShare();
  }

  /** Keeps the compressor at or below a speed, from 0, or the backup coil off. */
  hold(coolingSpeed: number, isBackupOff: boolean): void {
    this.handler.call.coolingSpeed = coolingSpeed;
    this.handler.call.isBackupOff = isBackupOff;
  }

  /** Books the last `blow`, which held for a share `duty` of the step. */
  account(duty: number): void {
    this.handler.account(duty);
    this.ducts.account(duty, this.handler.humidityEcho());
  }

  rest(): void {
    this.handler.rest(this.lead.air);
    this.ducts.rest();
  }
}
