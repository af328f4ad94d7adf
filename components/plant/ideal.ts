import { defineComponent, type Memory, type Setup } from '../../src/component/index.ts';
import { Meters } from '../building/ports/meters.ts';
import { CALENDAR_KEYS } from '../building/description/keys.ts';
import type { Meter } from './account.ts';
import { COOLING, HEATING } from './equipment.ts';
import { loopSchema } from './loop/loop-schema.ts';
import { LoopTotals } from './loop/loop-totals.ts';
import type { PlantLoop } from './loop/loop.ts';
import { PlantRoom } from './plant-room.ts';
import { bareLoops, plantSchema, type PlantInput } from './plant.ts';
import { plantPorts, PlantPorts } from './ports.ts';

type Parameters = Pick<PlantInput, 'loops'>;

/** Loops whose heat and cooling are bought, in any amount. */
class IdealPlant {
  readonly room: PlantRoom;
  readonly loops: readonly PlantLoop[];
  private readonly heating: readonly (Meter | undefined)[];
  private readonly cooling: readonly (Meter | undefined)[];

  constructor({ parameters, building }: Setup<Parameters>, memory: Memory) {
    const usual = new Map([
      ['chilledWater', loopSchema.parse({ type: 'chilled' })],
      ['hotWater', loopSchema.parse({ type: 'hot' })],
    ]);
    this.room = new PlantRoom(building, memory);
    this.loops = [
      ...bareLoops(parameters.loops.size ? parameters.loops : usual, this.room).values(),
    ];
    const { account } = this.room;
    this.heating = this.loops.map(({ settings: { duty, type } }) => {
      const use = type === 'domestic' ? 'waterHeating' : 'heating';
      return duty === HEATING || type === 'heatPump'
        ? account.addMeter('districtHeating', use)
        : undefined;
    });
    this.cooling = this.loops.map(({ settings: { duty } }) =>
      duty === COOLING ? account.addMeter('districtCooling', 'cooling') : undefined,
    );
  }

  solve(isSizing: boolean): void {
    for (let i = 0; i < this.loops.length; i++) {
      const loop = this.loops[i];
      loop.hold(isSizing ? loop.settings.designTemperature : loop.idealTemperature());
      const meter = loop.supplied > 0 ? this.heating[i] : this.cooling[i];
      if (meter) meter.power = Math.abs(loop.supplied);
      // The ledger counts every meter as energy in, though bought cooling takes heat out.
      this.room.account.surroundings += loop.supplied - (meter?.power ?? 0);
    }
  }
}

export default defineComponent({
  name: 'plant/ideal',
  summary: 'Water at its set point whatever the load, metered as district heating and cooling',
  parameters: plantSchema.pick({ loops: true }),
  prepare: (setup, memory) => new IdealPlant(setup, memory),
  ports: ({ prepared: { loops, room }, isDriven }) => plantPorts(loops, room, isDriven),
  reads: () => CALENDAR_KEYS,
  create(context) {
    const plant = context.prepared;
    const { loops, room } = plant;
    const meters = new Meters(context, room.account.meters, context.ports.meter);
    const ports = new PlantPorts(context, loops, room, meters);
    const totals = loops.map((loop) => new LoopTotals(loop, context.role, context));
    const isEquipped = loops.some(({ settings }) => settings.equipment.size > 0);
    const note = `${context.role} is ideal: its equipment, pumps, lockouts and losses are not run.`;
    let isSizing = false;
    return {
      beginPhase(phase) {
        isSizing = phase.kind === 'sizing';
        loops.forEach((loop, i) => {
          loop.design.start(totals[i].demand(phase.values), loop.draw);
          loop.size();
        });
        for (const sums of [meters, ...totals]) sums.reset();
        room.timetable.beginPhase(phase);
        ports.beginPhase(phase.restart, isSizing);
      },
      step(step) {
        ports.read(step);
        plant.solve(isSizing);
        ports.write();
      },
      commit(step) {
        meters.commit(step);
        for (let i = 0; i < totals.length; i++) totals[i].commit(step.seconds);
      },
      nextEvent: (time) => room.timetable.nextEvent(time),
      endPhase: (phase) => ({
        values: isSizing ? Object.assign({}, ...totals.map((it) => it.peaks(phase))) : {},
        metrics: Object.assign(meters.metrics(), ...totals.map((it) => it.metrics())),
        notes: isEquipped ? [note] : [],
      }),
    };
  },
});
