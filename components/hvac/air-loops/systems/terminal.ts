import type { BoxInlets } from '../../boxes/box-position.ts';
import { mixingBoxSchema, type TerminalBoxInput } from '../../boxes/box-schema.ts';
import type { TerminalBox } from '../../boxes/box.ts';
import { boxOf, OwnBox } from '../../boxes/own-box.ts';
import { PartPlace } from '../../parts/place.ts';
import type { ZoneBook } from '../../parts/zone-book.ts';
import type { Turn, ZoneControl } from '../../parts/zone-control.ts';
import { Room } from '../handler/room.ts';
import type { RoomInput } from '../schema/handler.ts';
import type { CentralInput } from '../schema/loops.ts';

/** A room on a central loop, with its box. */
export interface Terminal {
  readonly room: Room;
  readonly control: ZoneControl;
  readonly turn: Turn;
  readonly box: TerminalBox;
  /** Whether the box opens for the room's outdoor air. */
  readonly ventilates: boolean;
  readonly inlets: BoxInlets;
}

/** The dampers at the unit of a multizone system keep each zone's flow constant. */
const ZONE_DAMPERS = mixingBoxSchema.parse({ use: 'box/mixing', minimumFraction: 1 });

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
  const label = zones.labelSupply(place.name, name);
  const boxPlace = new PartPlace(place.services, label, boxPath, zone.described.multiplier);
  const ventilates = 'ventilates' in boxInput && boxInput.ventilates;
  if (ventilates && !settings.outdoorAir)
    throw boxPlace.refusal(
      `needs the outdoorAir of zone "${name}". Give it among the loop's zones.`,
      'ventilates',
    );
  const kept = 1 - given.duct.downstreamLeakage;
  const box = boxOf(boxInput, boxPlace, settings.flow, kept);
  const supply = { zones, kept, label, filter: given.filter, induces: 'fan' in boxInput };
  const room = new Room(zone, settings, { ...supply, isLed: box instanceof OwnBox }, place);
  room.discharge = box.discharge;
  return {
    room,
    control: zone.control,
    turn: zone.control.takeTurn(settings.order),
    box,
    ventilates,
  };
}
