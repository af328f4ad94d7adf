import { Air } from '../../air/air.ts';
import { Duct } from '../../parts/duct.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Tally } from '../../parts/readings.ts';
import type { Services } from '../../parts/services.ts';
import type { ZoneAir } from '../../parts/zone-air.ts';
import { PLENUM_FACE } from '../../parts/own-faces.ts';
import { OwnPlenum, ReturnDuct } from './return-side.ts';
import { nodesOf, type Room } from './room.ts';
import type { HandlerInput } from '../schema/handler.ts';
import type { ZoneBook } from '../../parts/zone-book.ts';

/** A zone that ducts pass through: a return plenum, or one such as an attic that keeps what leaks. */
class Passage {
  readonly zone: ZoneAir;
  readonly leakPath: Tally | undefined;
  /** Of a plenum. */
  readonly returnPath: Tally | undefined;
  /** From the air handler, by way of leaks or of rooms, kg/s. */
  inflow = 0;
  own: OwnPlenum | undefined;

  constructor(zone: ZoneAir, leakPath: Tally | undefined, returnPath: Tally | undefined) {
    this.zone = zone;
    this.leakPath = leakPath;
    this.returnPath = returnPath;
  }
}

/**
 * The ducts of one air handler, out to its rooms and back. A box leaks into its room's plenum, or
 * else where the trunk runs. What leaks into a plenum returns; other leaks are made up outdoors.
 */
export class Ductwork {
  readonly rooms: readonly Room[];
  readonly trunk: Duct;
  /** What reaches the return fan. */
  readonly returned = new Air();
  private readonly services: Services;
  private readonly downstreamLeakage: number;
  private readonly passages: readonly Passage[];
  private readonly returnDuct: ReturnDuct | undefined;
  private readonly aroundTrunk: Passage | undefined;
  /** By room. */
  private readonly aroundBoxes: readonly (Passage | undefined)[];

  constructor(given: HandlerInput, rooms: readonly Room[], zones: ZoneBook, place: PartPlace) {
    const { services } = place;
    const { duct, filter } = given;
    const plenums = new Set(rooms.flatMap(({ zone }) => zone.plenum ?? []));
    const [firstPlenum] = plenums;
    const around =
      duct.zone === undefined
        ? firstPlenum
        : zones.surroundings(duct.zone, [...place.path, 'duct', 'zone']);
    const leaks = duct.upstreamLeakage + duct.downstreamLeakage > 0;
    if (!around && (leaks || duct.use !== 'duct/adiabatic')) {
      const fault = 'its rooms have no returnPlenum, so what it loses has nowhere to go.';
      throw place.refusal(`${fault} Give it a zone, which may be outdoors.`, 'duct');
    }
    const { supply, returned } = nodesOf(place);
    const passageOf = (zone: ZoneAir): Passage => {
      const label = `${place.name}/${zone.name}`;
      const leak = {
        label: `${label}/leak`,
        from: supply,
        to: zone.name,
        kind: 'leak',
        filter,
      } as const;
      const back = {
        label: `${label}/plenum`,
        from: zone.name,
        to: returned,
        kind: 'return',
      } as const;
      return new Passage(
        zone,
        leaks ? services.ductFlow(leak) : undefined,
        plenums.has(zone) ? services.ductFlow(back) : undefined,
      );
    };
    this.rooms = rooms;
    this.services = services;
    this.trunk = new Duct(duct);
    this.downstreamLeakage = duct.downstreamLeakage;
    this.passages = [...new Set([...plenums, ...(around ? [around] : [])])].map(passageOf);
    for (const passage of this.passages.filter(({ returnPath }) => returnPath)) {
      const part = place.at('plenum').own(PLENUM_FACE);
      passage.own = part && new OwnPlenum(part, passage.zone);
    }
    const { returnDuct } = given;
    this.returnDuct =
      returnDuct &&
      new ReturnDuct(
        returnDuct,
        zones.surroundings(returnDuct.zone, [...place.path, 'returnDuct', 'zone']),
        place,
      );
    const find = (zone?: ZoneAir): Passage | undefined =>
      this.passages.find((it) => it.zone === zone);
    this.aroundTrunk = find(around);
    this.aroundBoxes = rooms.map(({ zone }) => find(zone.plenum ?? around));
  }

  /** Finds the return air from the rooms' primary flows and the trunk's leak, kg/s. */
  collect(trunkLeak: number): Air {
    const { rooms, passages, returned, aroundBoxes } = this;
    returned.draw(rooms[0].air, 0);
    for (let i = 0; i < passages.length; i++) {
      passages[i].inflow = 0;
      passages[i].own?.inlet.draw(passages[i].zone.air, 0);
    }
    if (this.aroundTrunk) this.aroundTrunk.inflow = trunkLeak;
    for (let i = 0; i < rooms.length; i++) {
      const room = rooms[i];
      const passage = aroundBoxes[i];
      if (passage) passage.inflow += this.downstreamLeakage * room.primaryFlow;
      if (room.zone.plenum) passage?.own?.inlet.add(room.air, room.findReturn());
      if (passage && room.zone.plenum) passage.inflow += room.findReturn();
      else returned.add(room.air, room.findReturn());
    }
    for (let i = 0; i < passages.length; i++) {
      const { zone, inflow, returnPath, own } = passages[i];
      if (returnPath) returned.add(own ? own.leaving(inflow) : zone.air, inflow);
    }
    this.returnDuct?.pass(returned);
    return returned;
  }

  /** Takes air along the trunk, and returns what reaches the boxes. */
  carry(supply: Air, trunkLeak: number): Air {
    this.trunk.run(supply, trunkLeak, this.aroundTrunk?.zone.air.temperature ?? NaN);
    return this.trunk.outlet;
  }

  /** `recirculation` is the share of the return air's humidity that comes back in the supply. */
  account(duty: number, recirculation: number): void {
    const { rooms, passages, aroundTrunk, trunk, downstreamLeakage } = this;
    const returned = this.returned.massFlow;
    for (let i = 0; i < rooms.length; i++) {
      const room = rooms[i];
      const ownShare = room.zone.plenum || returned === 0 ? 0 : room.findReturn() / returned;
      room.account(duty, recirculation * ownShare);
      const passage = this.aroundBoxes[i];
      if (!passage?.leakPath) continue;
      passage.zone.receive(room.discharge, duty * downstreamLeakage * room.discharge.massFlow);
      passage.leakPath.value += duty * downstreamLeakage * room.primaryFlow;
    }
    this.returnDuct?.account(duty);
    if (aroundTrunk) {
      const { zone, leakPath } = aroundTrunk;
      trunk.account(zone, duty);
      if (leakPath) leakPath.value += duty * trunk.leakFlow;
    }
    for (let i = 0; i < passages.length; i++) {
      const { zone, inflow, leakPath, returnPath } = passages[i];
      if (!returnPath) {
        this.services.admit(zone.air, -duty * inflow);
      } else if (inflow > 0) {
        returnPath.value += duty * inflow;
        passages[i].own?.account(duty);
        // Part of a plenum's own humidity comes back to it in the leaks.
        zone.vapourConductance -= ((leakPath?.value ?? 0) * recirculation * inflow) / returned;
      }
    }
  }

  rest(): void {
    for (let i = 0; i < this.rooms.length; i++) this.rooms[i].rest();
  }
}
