import { defineComponent, gather, output, type Model } from '../../src/component/index.ts';
import { Meters } from '../building/ports/meters.ts';
import { inputsIf } from '../building/ports/optional-inputs.ts';
import { withOwnParts, withStandIns } from '../building/ports/own-parts.ts';
import { CALENDAR_KEYS } from '../building/description/keys.ts';
import { LoopTotals } from './loop/loop-totals.ts';
import type { PlantLoop } from './loop/loop.ts';
import { Plant, plantSchema } from './plant.ts';
import { plantPorts, PlantPorts } from './ports.ts';
import { equipmentLabels, EquipmentTotals, sizesTable } from './tables.ts';

function unsizedWarnings(loops: readonly PlantLoop[]): string[] {
  return loops.flatMap(({ settings, bank }) =>
    bank.members
      .filter((_, i) => bank.ratings[i] === 0)
      .map(
        ({ name }) => `${settings.name}/${name} has no load to be sized for. Give its capacity.`,
      ),
  );
}

/** Without equipment, what holds the loops at their design temperatures comes from outside. */
function holdForSizing({ loops, room }: Plant): void {
  for (let i = 0; i < loops.length; i++) {
    loops[i].hold(loops[i].settings.designTemperature);
    room.account.surroundings += loops[i].supplied;
  }
}

export default defineComponent({
  name: 'plant/loops',
  summary: 'Water loops with chillers, boilers, towers, pumps, storage and generators',
  parameters: withStandIns(plantSchema, { chiller: 'chiller/electric', boiler: 'boiler/fuel' }),
  prepare: ({ parameters, building, role }, memory) =>
    new Plant(parameters, building, memory, role),
  ports: ({ prepared: { loops, room, generators }, isDriven }) => ({
    ...plantPorts(loops, room, isDriven),
    ...(room.ownParts.ports() as object),
    ...inputsIf(
      generators.some(({ tracksElectricity }) => tracksElectricity),
      { siteMeters: gather('W', { from: 'meter' }) },
    ),
    equipmentLoad: output('W', {
      labels: equipmentLabels(loops),
      description: 'Heating or cooling given; negative while a tank charges',
    }),
  }),
  traits: ({ prepared }) => ({ needsSizing: prepared.needsSizing() }),
  reads: () => CALENDAR_KEYS,
  create(context) {
    const { siteMeters = new Float64Array(), equipmentLoad, meter } = context.ports;
    const plant = context.prepared;
    const { loops, room } = plant;
    const meters = new Meters(context, room.account.meters, meter);
    const ports = new PlantPorts(context, loops, room, meters);
    const totals = loops.map((loop) => new LoopTotals(loop, context.role, context));
    const equipment = new EquipmentTotals(loops, context);
    const isElectric = context
      .sources('siteMeters')
      .map(({ attributes }) => attributes.fuel === 'electricity');
    for (const warning of plant.findSources(context.sources('waterFlows'))) context.warn(warning);
    let isSizing = false;
    const model: Model = {
      beginPhase(phase) {
        isSizing = phase.kind === 'sizing';
        if (!isSizing) plant.size((loop) => totals[loops.indexOf(loop)].demand(phase.values));
        for (const sums of [meters, equipment, ...totals]) sums.reset();
        room.timetable.beginPhase(phase);
        ports.beginPhase(phase.restart, isSizing);
      },
      step(step) {
        let electricity = 0;
        for (let i = 0; i < siteMeters.length; i++) if (isElectric[i]) electricity += siteMeters[i];
        ports.read(step);
        if (isSizing) holdForSizing(plant);
        else plant.solve(electricity);
        ports.write();
        equipment.writeLoads(equipmentLoad);
      },
      commit(step) {
        meters.commit(step);
        equipment.commit(step.seconds);
        for (let i = 0; i < totals.length; i++) totals[i].commit(step.seconds);
      },
      nextEvent: (time) => room.timetable.nextEvent(time),
      endPhase(phase) {
        if (isSizing) return { values: Object.assign({}, ...totals.map((it) => it.peaks(phase))) };
        if (phase.kind === 'run')
          for (const warning of unsizedWarnings(loops)) context.warn(warning);
        return {
          metrics: Object.assign(meters.metrics(), ...totals.map((it) => it.metrics())),
          tables: { sizes: sizesTable(loops), equipment: equipment.table() },
        };
      },
    };
    return withOwnParts(model, room.ownParts, context);
  },
});
