import { input, z } from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { ZoneBook } from '../parts/zone-book.ts';
import { zoneExchangers, ZoneJunctions } from '../parts/zone-junctions.ts';
import { definePart } from './define-part.ts';
import { askedFlow, DRAW, nodeSchema, outletPorts, writeOutlet } from './nodes.ts';

/** It passes the return air of its rooms through a zone, whose air the next part then draws. */
export default definePart({
  name: 'hvac/plenum',
  summary: 'The return plenum of an air loop that is wired part by part',
  parameters: z.strictObject({
    zone: z.string().describe('The zone that is the `returnPlenum` of the rooms.'),
    outlet: nodeSchema.describe('The node from which the next part draws the return air.'),
  }),
  stage: DRAW,
  build({ parameters: { zone, outlet }, building: given }, place) {
    const { services, name } = place;
    const building = readBuilding(given);
    const zones = new ZoneBook(building, services.memory);
    const path = [...place.path, 'zone'];
    const plenum = zones.serve(zone, path).air;
    const rooms = building.zones
      .filter((room) => room.name !== zone && building.zones[room.returnZone].name === zone)
      .map((room) => ({
        zone: zones.serve(room.name, path).air,
        path: services.ductFlow({
          label: `${name}/${room.name}`,
          from: room.name,
          to: zone,
          kind: 'return',
        }),
      }));
    if (rooms.length === 0)
      throw place.refusal(`no zone has "${zone}" as its returnPlenum.`, 'zone');
    const onward = services.ductFlow({ label: name, from: zone, to: outlet, kind: 'return' });
    return { zones, plenum, rooms, onward };
  },
  ports: ({ outlet }, { zones, rooms }) => ({
    ...outletPorts(outlet),
    ...zoneExchangers([...zones.airs.keys()]),
    outletFlow: askedFlow(outlet),
    returnFlow: input('kg/s', { labels: rooms.map(({ zone }) => zone.name), default: 0 }),
  }),
  create({ zones, plenum, rooms, onward }, context) {
    const { ports } = context;
    const junctions = new ZoneJunctions(zones.airs.values(), ports, context);
    return {
      prepare() {},
      step() {
        junctions.read();
        for (let i = 0; i < rooms.length; i++) {
          rooms[i].path.value = ports.returnFlow[i];
          plenum.receive(rooms[i].zone.air, ports.returnFlow[i]);
        }
        junctions.write();
        onward.value = ports.outletFlow[0];
        writeOutlet(plenum.air, ports);
      },
    };
  },
});
