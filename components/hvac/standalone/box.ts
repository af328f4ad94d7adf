import { input, output, quantity, z } from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { profileOutputs } from '../../building/ports/control-profile.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import { Air } from '../air/air.ts';
import { LoadMetrics } from '../load-metrics.ts';
import { singleDuctBoxSchema } from '../boxes/box-schema.ts';
import { TerminalBox } from '../boxes/box.ts';
import { RATED_FLOW } from '../parts/quantities.ts';
import { UNKNOWN_ROOM } from '../parts/room-design.ts';
import { ZoneBook } from '../parts/zone-book.ts';
import { POINTS_PER_ZONE } from '../parts/zone-control.ts';
import { zoneExchangers, ZoneJunctions } from '../parts/zone-junctions.ts';
import { setPointInputs, SetPoints } from '../set-points.ts';
import { PLENUM_KEYS, thermostatKey } from '../../building/description/keys.ts';
import { definePart } from './define-part.ts';
import { fanDensityInput, inletPorts, nodeSchema, readInlet } from './nodes.ts';

const OFFER = 'offer';

const UNKNOWN_AIR = {
  supplyTemperature: NaN,
  coldestTemperature: NaN,
  hotTemperature: NaN,
  leastFlow: 0,
  density: NaN,
  outdoorTemperature: NaN,
  pressure: NaN,
};

/** Its room must have a return plenum, which takes its leak, and an `hvac/plenum` its return air. */
export default definePart({
  name: 'hvac/box',
  summary: 'One terminal box of an air loop that is wired part by part',
  parameters: z.strictObject({
    inlet: nodeSchema.describe('The node that it draws its primary air from.'),
    zone: z.string().describe('The room that it serves, which needs a `returnPlenum`.'),
    flow: RATED_FLOW.describe('The most primary air.'),
    leakage: quantity('1', { min: 0, max: 0.9 })
      .default(0)
      .describe('The share of what leaves the box that leaks into the plenum.'),
    schedule: scheduleSchema.default(1).describe('Air flows while this is 0.5 or more.'),
    box: singleDuctBoxSchema.prefault({ use: 'box/vav' }),
  }),
  stage: OFFER,
  build(setup, place) {
    const { services, name } = place;
    const { inlet, zone, flow, leakage, schedule } = setup.parameters;
    const building = readBuilding(setup.building);
    const zones = new ZoneBook(building, services.memory);
    const room = zones.control(zone, [...place.path, 'zone']);
    const { plenum, described } = room;
    if (!plenum)
      throw place.refusal(
        `zone "${zone}" has no returnPlenum. Give it one in the building.`,
        'zone',
      );
    const box = new TerminalBox(
      setup.parameters.box,
      place.at('box').renamed(zone, described.multiplier),
      flow,
      1 - leakage,
    );
    box.size(UNKNOWN_ROOM, UNKNOWN_AIR);
    const paths = {
      supply: services.ductFlow({ label: `${name}/supply`, from: inlet, to: zone, kind: 'supply' }),
      leak: services.ductFlow({
        label: `${name}/leak`,
        from: inlet,
        to: plenum.name,
        kind: 'leak',
      }),
      induced: services.ductFlow({
        label: `${name}/induced`,
        from: plenum.name,
        to: zone,
        kind: 'recirculation',
      }),
    };
    const served = { ...building, zones: [described] };
    return { served, zones, room, plenum, box, paths, schedule: place.schedule(schedule) };
  },
  ports: ({ inlet, zone }, { zones, served }) => ({
    ...inletPorts(inlet, { stage: OFFER, lag: true }),
    ...setPointInputs([zone], served.zones),
    ...profileOutputs([zone], POINTS_PER_ZONE),
    ...zoneExchangers([...zones.airs.keys()]),
    fanDensity: fanDensityInput(OFFER),
    controlHeat: input('W', { labels: [zone] }),
    boxFlow: output('kg/s', {
      labels: [zone],
      attributes: [{ node: inlet }],
      description: 'Primary air',
    }),
    returnFlow: output('kg/s', { labels: [zone] }),
    heating: output('W', { labels: [zone], record: true }),
    cooling: output('W', { labels: [zone], record: true }),
  }),
  reads: ({ zone }) => [thermostatKey(zone), ...PLENUM_KEYS],
  create({ served, zones, room: { control, air: room }, plenum, box, paths, schedule }, context) {
    const { ports } = context;
    const { leakage } = context.parameters;
    const junctions = new ZoneJunctions(zones.airs.values(), ports, context);
    const setPoints = new SetPoints(served, context);
    const loads = new LoadMetrics(context, setPoints);
    const turn = control.takeTurn();
    const primary = new Air();
    const inlets = { primary, hot: primary, plenum: plenum.air };
    return {
      beginPhase(phase) {
        setPoints.means.beginPhase(phase);
        junctions.remember();
        loads.reset();
      },
      prepare(step) {
        junctions.recall();
        setPoints.update(step);
        control.beginOffer(setPoints.heating[0], setPoints.cooling[0], step.seconds);
        readInlet(primary, ports, 0);
        box.arrange(schedule.value >= 0.5 ? ports.fanDensity[0] : 0, 0);
        box.offer(inlets, turn, room.air.temperature);
        control.writeProfile(ports.profileTemperature, ports.profileHeat, 0);
      },
      step({ seconds }) {
        const { discharge, now } = box;
        const heat = ports.controlHeat[0];
        junctions.read();
        control.beginStep(heat, room.air.temperature);
        box.move(turn.effort, room.air.temperature);
        if (schedule.value >= 0.5) box.deliver(inlets);
        else discharge.massFlow = 0;
        control.delivered = (1 - leakage) * discharge.heatAbove(room.air.temperature);
        control.endStep(heat, seconds);
        ports.boxFlow[0] = now.primary;
        ports.returnFlow[0] = (1 - leakage) * discharge.massFlow;
        ports.heating[0] = Math.max(heat, 0);
        ports.cooling[0] = Math.max(-heat, 0);
        room.receiveVapour(discharge, ports.returnFlow[0], 0);
        plenum.receive(discharge, leakage * discharge.massFlow);
        junctions.write();
        paths.supply.value = (1 - leakage) * now.primary;
        paths.leak.value = leakage * now.primary;
        paths.induced.value = (1 - leakage) * now.induced;
      },
      commit(step) {
        setPoints.check();
        junctions.remember();
        loads.commit(step, ports.controlHeat, ports.zoneHeat.potential);
      },
      nextEvent: (time) => setPoints.means.nextEvent(time),
      metrics() {
        // Of a zone's figures, only its energies add up to the building's.
        const own = loads.metrics();
        return Object.fromEntries(
          ['load.heating', 'load.cooling'].map((name) => [name, { ...own[name], additive: true }]),
        );
      },
    };
  },
});
