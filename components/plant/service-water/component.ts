import {
  ADDS_UP,
  defineComponent,
  input,
  output,
  type ExchangerView,
  type Phase,
  type PortSpecs,
} from '../../../src/component/index.ts';
import { firstStepOf } from '../../building/calendar/schedule-means.ts';
import { BASIC_KEYS } from '../../building/description/keys.ts';
import { meterPort, Meters } from '../../building/ports/meters.ts';
import { weatherInputs } from '../../building/ports/ports.ts';
import {
  designWaterOf,
  loopDemandValues,
  loopUserPorts,
  type DesignWater,
} from '../../building/ports/water-loops.ts';
import { WATER_DENSITY } from '../../physics/air/densities.ts';
import { WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { ServiceWater, serviceWaterSchema } from './system.ts';

const MONTHS = Array.from({ length: 12 }, (_, i) => String(i + 1));
const NONE = new Float64Array(1);

function portsOf({ site, heaters }: ServiceWater): PortSpecs {
  const { meters } = site.room.account;
  const loops = [...site.loops.keys()];
  const weather = {
    ...weatherInputs('outdoorTemperature', 'barometricPressure'),
    ...(site.mains.followsClimate && {
      ...weatherInputs('latitude'),
      monthlyTemperature: input('degC', { labels: MONTHS }),
    }),
  };
  const labels = heaters.map(({ name }) => name);
  return {
    ...weather,
    ...site.zones.ports([...Object.keys(weather), ...(loops.length > 0 ? ['loopHeat'] : [])]),
    ...(loops.length > 0 && loopUserPorts(loops)),
    ...(labels.length > 0 && { tankTemperature: output('degC', { labels, timing: 'end' }) }),
    ...(meters.length > 0 && { meter: meterPort(meters) }),
    tapFlow: output('kg/s', { nonNegative: true, description: 'Of all taps, hot and cold' }),
  };
}

export default defineComponent({
  name: 'plant/service-water',
  summary: 'Water heaters and taps, with what they give to the zones',
  parameters: serviceWaterSchema,
  prepare: ({ parameters, building }, memory) => new ServiceWater(parameters, building, memory),
  ports: ({ prepared }) => portsOf(prepared),
  reads: () => BASIC_KEYS,
  create(context) {
    const system = context.prepared;
    const { site, heaters, taps } = system;
    const { account, timetable } = site.room;
    const ports = context.ports as Partial<Record<string, Float64Array>>;
    const { meter = new Float64Array(), monthlyTemperature = NONE, latitude = NONE } = ports;
    const { outdoorTemperature = NONE, barometricPressure = NONE, tapFlow = NONE } = ports;
    const loopHeat = context.ports.loopHeat as ExchangerView;
    const [names, loops] = [[...site.loops.keys()], [...site.loops.values()]];
    const meters = new Meters(context, account.meters, meter);
    const portOfMeter = account.meters.map((it) => meters.indexOf(it));
    const drawn = context.totals('drawn', { unit: 'm3' });
    const designOf = (loop: string): Partial<DesignWater> =>
      designWaterOf(context.sources('loopHeat')[names.indexOf(loop)]);
    for (const heater of heaters) heater.sizeSource((loop) => designOf(loop).supplyTemperature);
    const demandOf = (loop: string, i: number): Phase['values'] => {
      const massFlow = loops[i].designFlow;
      const heating = massFlow * WATER_SPECIFIC_HEAT * (designOf(loop).temperatureDifference ?? 0);
      return loopDemandValues(context.role, loop, { heating, cooling: 0, massFlow });
    };
    const writeTanks = (): void => {
      for (let i = 0; i < heaters.length; i++) ports.tankTemperature![i] = heaters[i].temperature;
    };
    return {
      beginPhase(phase) {
        site.isSizing = phase.kind === 'sizing';
        meters.reset();
        drawn.fill(0);
        timetable.beginPhase(phase);
        timetable.update(firstStepOf(phase));
        if (phase.restart) for (const heater of heaters) heater.restart();
        writeTanks();
      },
      step(step) {
        site.room.seconds = step.seconds;
        site.pressure = barometricPressure[0];
        site.outdoorTemperature = outdoorTemperature[0];
        timetable.update(step);
        site.mains.update(step.clock, monthlyTemperature, latitude[0]);
        site.zones.read(ports);
        account.clear();
        for (let i = 0; i < loops.length; i++) {
          loops[i].temperature = loopHeat.potential[i];
          loops[i].heat = loops[i].conductance = loops[i].massFlow = 0;
        }
        system.step();
        site.zones.write(ports);
        writeTanks();
        for (let i = 0; i < loops.length; i++) {
          loopHeat.flow[i] = loops[i].heat;
          loopHeat.conductance[i] = loops[i].conductance;
          ports.waterFlow![i] = loops[i].massFlow;
        }
        for (let i = 0; i < meter.length; i++) meter[i] = 0;
        for (let i = 0; i < portOfMeter.length; i++)
          meter[portOfMeter[i]] += account.meters[i].power;
        tapFlow[0] = 0;
        for (let i = 0; i < taps.length; i++) tapFlow[0] += taps[i].massFlow;
      },
      commit(step) {
        meters.commit(step);
        drawn[0] += (tapFlow[0] * step.seconds) / WATER_DENSITY;
      },
      nextEvent: (time) => timetable.nextEvent(time),
      endPhase: () => ({
        values: site.isSizing ? Object.assign({}, ...names.map(demandOf)) : {},
        metrics: {
          ...meters.metrics(),
          'water.drawn': { value: drawn[0], unit: 'm3', ...ADDS_UP },
        },
      }),
    };
  },
});
