import { gather, z } from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { Air } from '../air/air.ts';
import { Duct, ductSchema } from '../parts/duct.ts';
import { RATED_FLOW } from '../parts/quantities.ts';
import { ZoneBook } from '../parts/zone-book.ts';
import { zoneExchangers, ZoneJunctions } from '../parts/zone-junctions.ts';
import { definePart } from './define-part.ts';
import { throughPath } from './in-line.ts';
import {
  DRAW,
  drawnFlow,
  fanDensityInput,
  inletPorts,
  nodeSchema,
  outletPorts,
  readInlet,
  writeOutlet,
} from './nodes.ts';

/** It carries what the boxes at its outlet draw, and its own leak while they draw any. */
export default definePart({
  name: 'hvac/duct',
  summary: 'The supply duct of an air loop that is wired part by part',
  parameters: z.strictObject({
    inlet: nodeSchema.describe('The node that it draws from: the `outlet` of the fan.'),
    outlet: nodeSchema.describe('The node that its boxes draw from.'),
    flow: RATED_FLOW.describe('The design flow, of which the upstream leakage is a share.'),
    duct: ductSchema,
  }),
  stage: DRAW,
  build({ parameters, building }, place) {
    const { services, name } = place;
    const { zone, downstreamLeakage } = parameters.duct;
    if (zone === undefined)
      throw place.refusal('is missing. Name the zone that the duct runs through.', 'duct', 'zone');
    if (downstreamLeakage > 0) {
      throw place.refusal(
        'belongs to each hvac/box here. Give it there, as leakage.',
        'duct',
        'downstreamLeakage',
      );
    }
    const zones = new ZoneBook(readBuilding(building), services.memory);
    const around = zones.surroundings(zone, [...place.path, 'duct', 'zone']);
    const leakPath = services.ductFlow({
      label: `${name}/leak`,
      from: parameters.inlet,
      to: zone,
      kind: 'leak',
    });
    return { services, zones, around, leakPath, path: throughPath(parameters, place) };
  },
  ports: ({ inlet, outlet }, { zones }) => ({
    ...inletPorts(inlet),
    ...outletPorts(outlet),
    ...zoneExchangers([...zones.airs.keys()]),
    airFlow: drawnFlow(inlet),
    boxFlows: gather('kg/s', { from: 'boxFlow', stage: DRAW }),
    fanDensity: fanDensityInput(DRAW),
  }),
  create({ services, zones, around, leakPath, path }, context) {
    const { ports, parameters } = context;
    const junctions = new ZoneJunctions(zones.airs.values(), ports, context);
    const boxes = context
      .sources('boxFlows')
      .flatMap(({ attributes }, i) => (attributes.node === parameters.outlet ? [i] : []));
    const duct = new Duct(parameters.duct);
    const air = new Air();
    let leak = 0;
    return {
      prepare() {
        let drawn = 0;
        for (let i = 0; i < boxes.length; i++) drawn += ports.boxFlows[boxes[i]];
        leak =
          drawn > 0 ? parameters.duct.upstreamLeakage * parameters.flow * ports.fanDensity[0] : 0;
        ports.airFlow[0] = drawn + leak;
      },
      step() {
        zones.openOutdoors(services.outdoor);
        junctions.read();
        duct.run(readInlet(air, ports, ports.airFlow[0]), leak, around.air.temperature);
        duct.account(around, 1);
        junctions.write();
        path.value = duct.outlet.massFlow;
        leakPath.value = leak;
        writeOutlet(duct.outlet, ports);
      },
    };
  },
});
