import type { PartPlace } from '../../parts/place.ts';
import { AirHandler } from '../handler/air-handler.ts';
import { Ductwork } from '../handler/ductwork.ts';
import { Room } from '../handler/room.ts';
import type { VentilatorInput } from '../schema/loops.ts';
import type { Design } from '../sizing/design.ts';
import type { System } from './system.ts';
import { requirementOf } from '../handler/ventilation.ts';
import type { ZoneBook } from '../../parts/zone-book.ts';

/**
 * Balanced ventilation: outdoor air alone, through a recovery core. It has no thermostat, so it can
 * share its rooms with any heating or cooling.
 */
export class Ventilator implements System {
  private readonly given: VentilatorInput;
  private readonly handler: AirHandler;
  private readonly ducts: Ductwork;
  /** By room. */
  private readonly shares: readonly number[];

  constructor(given: VentilatorInput, zones: ZoneBook, place: PartPlace) {
    const { outdoorAir, duct, filter } = given;
    const members = [...given.zones].map(([name, settings]) => {
      const zone = zones.serve(name, [...place.path, 'zones', name]);
      const ducts = { zones, kept: 1 - duct.downstreamLeakage, filter };
      const own = (settings.flow ?? 0) * zone.described.multiplier;
      return { room: new Room(zone, settings, ducts, place), own, volume: zone.described.volume };
    });
    const rooms = members.map(({ room }) => room);
    const total = (key: 'own' | 'volume'): number => members.reduce((sum, it) => sum + it[key], 0);
    const flows = members.map(
      ({ room, own, volume }) =>
        own +
        requirementOf(outdoorAir, room.zone.described) +
        (outdoorAir.flow * volume) / total('volume'),
    );
    const designFlow = flows.reduce((sum, flow) => sum + flow, 0);
    if (designFlow === 0)
      throw place.refusal('moves no air. Give it outdoorAir, or give its zones a flow.');
    const withOwnFlows = {
      ...given,
      outdoorAir: { ...outdoorAir, flow: outdoorAir.flow + total('own') },
    };
    this.given = given;
    this.shares = flows.map((flow) => flow / designFlow);
    this.handler = new AirHandler(withOwnFlows, rooms, zones, place);
    this.ducts = new Ductwork(given, rooms, zones, place);
  }

  size(design: Design): void {
    const { ventilation } = this.handler;
    this.handler.size(ventilation.designFlow, ventilation.densityAt(design.pressure), design);
  }

  offer(seconds: number): void {
    this.handler.beginStep(seconds);
  }

  step(): void {
    const { handler, ducts, shares } = this;
    const { rooms } = ducts;
    const massFlow = handler.operation.isRunning ? handler.ventilation.massFlow : 0;
    if (massFlow === 0) {
      handler.rest(rooms[0].air);
      return ducts.rest();
    }
    const leak = this.given.duct.upstreamLeakage * massFlow;
    for (let i = 0; i < rooms.length; i++) rooms[i].primaryFlow = shares[i] * (massFlow - leak);
    handler.takeReturn(ducts.collect(leak));
    const arriving = ducts.carry(handler.run(massFlow, NaN, 1), leak);
    for (let i = 0; i < rooms.length; i++) rooms[i].discharge.draw(arriving, rooms[i].primaryFlow);
    handler.account(1);
    ducts.account(1, 0);
  }

  commit(sinceOffer: number): void {
    this.handler.commit(sinceOffer);
  }
}
