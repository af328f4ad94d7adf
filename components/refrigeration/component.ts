import { defineComponent, InputError, output, z } from '../../src/component/index.ts';
import { BASIC_KEYS } from '../building/description/keys.ts';
import { mapNamed, named } from '../building/names.ts';
import { meterPort, Meters } from '../building/ports/meters.ts';
import { weatherInputs } from '../building/ports/ports.ts';
import { Rack, rackSchema } from './rack.ts';
import { Store } from './store.ts';

const USES = [{ fuel: 'electricity', use: 'refrigeration' }];
const WEATHER = ['outdoorTemperature', 'outdoorHumidityRatio', 'barometricPressure'] as const;

export default defineComponent({
  name: 'refrigeration/racks',
  summary: 'Display cases and walk-in coolers on compressor racks',
  parameters: z.strictObject({ racks: named(rackSchema).describe('At least one.') }),
  prepare({ parameters, building }, memory) {
    const path = ['parameters', 'racks'];
    if (parameters.racks.size === 0) throw new InputError('needs at least one rack.', { path });
    const store = new Store(building);
    const racks = mapNamed(
      parameters.racks,
      path,
      (given, where, name) => new Rack(given, store, where, name, memory.within('rack', name)),
    );
    return { store, racks };
  },
  ports: ({ prepared: { store, racks } }) => ({
    ...store.zones.ports(WEATHER),
    ...weatherInputs(...WEATHER),
    rackLoad: output('W', {
      labels: racks.map(({ name }) => name),
      nonNegative: true,
      description: 'Heat from the coils that a rack serves',
    }),
    meter: meterPort(USES),
  }),
  reads: () => BASIC_KEYS,
  create(context) {
    const { ports } = context;
    const { store, racks } = context.prepared;
    const meters = new Meters(context, USES, ports.meter);
    return {
      beginPhase(phase) {
        meters.reset();
        store.timetable.beginPhase(phase);
        if (phase.restart) for (const it of racks.flatMap(({ fixtures }) => fixtures)) it.restart();
      },
      step(step) {
        store.seconds = step.seconds;
        store.outdoorTemperature = ports.outdoorTemperature[0];
        store.outdoorHumidityRatio = ports.outdoorHumidityRatio[0];
        store.pressure = ports.barometricPressure[0];
        store.timetable.update(step);
        store.zones.read(ports);
        ports.meter[0] = 0;
        for (let i = 0; i < racks.length; i++) {
          racks[i].step();
          ports.rackLoad[i] = racks[i].load;
          ports.meter[0] += racks[i].electricity;
        }
        store.zones.write(ports);
      },
      commit: (step) => meters.commit(step),
      nextEvent: (time) => store.timetable.nextEvent(time),
      endPhase: () => ({ metrics: meters.metrics() }),
    };
  },
});
