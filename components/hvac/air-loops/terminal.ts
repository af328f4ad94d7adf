import type { BoxInlets } from '../boxes/box-position.ts';
import type { TerminalBoxInput } from '../boxes/box-schema.ts';
import { TerminalBox } from '../boxes/box.ts';
import { PartPlace } from '../parts/place.ts';
import type { ZoneBook } from '../parts/zone-book.ts';
import type { ZoneControl } from '../parts/zone-control.ts';
import { Room } from './room.ts';
import type { CentralInput, RoomInput } from './schema.ts';

/** A room on a central loop, with its box. */
export interface Terminal {
  readonly room: Room;
  readonly control: ZoneControl;
  readonly box: TerminalBox;
  readonly inlets: BoxInlets;
}

/** The dampers at the unit of a multizone system keep each zone's flow constant. */
const ZONE_DAMPERS: TerminalBoxInput = { use: 'box/mixing', minimumFraction: 1 };

/** Builds a terminal, but for its inlets, which wait for the loop's ducts. */
export function terminalOf(
  given: CentralInput,
  name: string,
  settings: RoomInput & { readonly box?: TerminalBoxInput },
  zones: ZoneBook,
  place: PartPlace,
): Omit<Terminal, 'inlets'> {
  const zonePath = [...place.path, 'zones', name];
  const zone = zones.control(name, zonePath);
  const boxInput = settings.box ?? ('box' in given ? given.box : ZONE_DAMPERS);
  const boxPath = [...(settings.box ? zonePath : place.path), 'box'];
  const boxPlace = new PartPlace(place.services, name, boxPath, zone.described.multiplier);
  const induces = 'fan' in boxInput;
  if (induces && !zone.plenum) {
    throw boxPlace.refusal(
      `draws on a plenum, but zone "${name}" has none. Give the zone a returnPlenum.`,
    );
  }
  const kept = 1 - given.duct.downstreamLeakage;
  const box = new TerminalBox(boxInput, boxPlace, settings.flow, kept);
  const room = new Room(zone, settings, { kept, filter: given.filter, induces }, place);
  room.discharge = box.discharge;
  return { room, control: zone.control, box };
}
