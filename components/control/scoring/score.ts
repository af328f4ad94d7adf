/**
 * BOPTEST's key performance indicators (Blum et al., Journal of Building Performance Simulation 14,
 * 2021), as running sums. Discomfort is integrated by trapezoids over the ends of the steps.
 */
import {
  defineComponent,
  gather,
  input,
  SECONDS_PER_HOUR,
  z,
  type Metric,
} from '../../../src/component/index.ts';
import { PRICE_PLANS } from './rates.ts';

const PEAK_SECONDS = 900;
/** What no controller of the HVAC has a say in. */
const OTHER_USES = /^(lighting|equipment|exterior.*|refrigeration)$/;
const PEAKS = { pele_tot: 'electricity', pgas_tot: 'gas', pdih_tot: 'districtHeating' };

const schema = z.strictObject({
  zones: z.array(z.string()),
  fuels: z.array(z.string()),
  /** The roles whose loads count as district heating and cooling. */
  unmetered: z.array(z.string()),
  comfortTemperature: z.enum(['air', 'operative']).default('air'),
});

export default defineComponent({
  name: 'control/score',
  parameters: schema,
  ports({ parameters: { zones: labels, fuels } }) {
    const plans = fuels.flatMap((fuel) => PRICE_PLANS.map((plan) => `${fuel}/${plan}`));
    return {
      temperature: input('degC', { labels, default: NaN }),
      meanRadiantTemperature: input('degC', { labels, default: NaN }),
      concentration: input('ppm', { labels: labels.map((zone) => `${zone}/CO2`), default: 0 }),
      meters: gather('kW', { from: 'meter' }),
      heating: gather('kW'),
      cooling: gather('kW'),
      lowerLimit: input('degC', { labels }),
      upperLimit: input('degC', { labels }),
      co2Limit: input('ppm', { labels }),
      price: input('1', { labels: plans }),
      emissions: input('kg/kWh', { labels: fuels }),
      floorArea: input('m2'),
    };
  },
  create({ ports, parameters: { zones, fuels, unmetered, comfortTemperature }, sources, state }) {
    const fuelOfLoads = (port: 'heating' | 'cooling', fuel: string): number[] =>
      sources(port).map(({ role }) => (unmetered.includes(role) ? fuels.indexOf(fuel) : -1));
    const fuelOf = sources('meters').map(({ label, attributes }) => {
      const [fuel, use] = label.split('/');
      const isCounted = !OTHER_USES.test(String(attributes.use ?? use));
      return isCounted ? fuels.indexOf(String(attributes.fuel ?? fuel)) : -1;
    });
    const feeds = [
      [ports.meters, fuelOf],
      [ports.heating, fuelOfLoads('heating', 'districtHeating')],
      [ports.cooling, fuelOfLoads('cooling', 'districtCooling')],
    ] as const;
    const radiantShare = comfortTemperature === 'operative' ? 0.5 : 0;
    const power = new Float64Array(fuels.length);
    const excess = state('excess', { slots: { temperature: 'K', co2: 'ppm' } });
    const discomfort = state('discomfort', { slots: { temperature: 'K h', co2: 'ppm h' } });
    const energy = state('energy', { unit: 'kWh' });
    const emitted = state('emitted', { unit: 'kg' });
    const cost = state('cost', { length: PRICE_PLANS.length });
    const window = state('window', { length: fuels.length, unit: 'kJ' });
    const peak = state('peak', { length: fuels.length, unit: 'kW' });

    const measureExcess = (): void => {
      excess.fill(0);
      for (let i = 0; i < zones.length; i++) {
        const radiant = radiantShare && ports.meanRadiantTemperature[i] - ports.temperature[i];
        const felt = ports.temperature[i] + radiantShare * radiant;
        const miss = Math.max(ports.lowerLimit[i] - felt, felt - ports.upperLimit[i], 0);
        excess[0] += miss / zones.length;
        excess[1] += Math.max(ports.concentration[i] - ports.co2Limit[i], 0) / zones.length;
      }
    };
    const addToPeaks = (time: number, end: number): void => {
      while (time < end) {
        const windowEnd = (Math.floor(time / PEAK_SECONDS) + 1) * PEAK_SECONDS;
        const until = Math.min(end, windowEnd);
        for (let i = 0; i < power.length; i++) {
          window[i] += power[i] * (until - time);
          peak[i] = Math.max(peak[i], window[i] / PEAK_SECONDS);
        }
        if (until === windowEnd) window.fill(0);
        time = until;
      }
    };

    return {
      beginPhase: measureExcess,
      step({ time, seconds }) {
        const hours = seconds / SECONDS_PER_HOUR;
        for (let i = 0; i < excess.length; i++) discomfort[i] += (hours / 2) * excess[i];
        measureExcess();
        for (let i = 0; i < excess.length; i++) discomfort[i] += (hours / 2) * excess[i];
        power.fill(0);
        for (const [values, own] of feeds)
          own.forEach((fuel, i) => fuel >= 0 && (power[fuel] += values[i]));
        power.forEach((kilowatts, fuel) => {
          energy[0] += hours * kilowatts;
          emitted[0] += hours * kilowatts * ports.emissions[fuel];
          for (let plan = 0; plan < cost.length; plan++)
            cost[plan] += hours * kilowatts * ports.price[fuel * cost.length + plan];
        });
        addToPeaks(time, time + seconds);
      },
      endPhase() {
        const area = ports.floorArea[0] || 1;
        const metrics: Record<string, Metric> = {
          tdis_tot: { value: discomfort[0], unit: 'K h' },
          idis_tot: { value: discomfort[1], unit: 'ppm h' },
          ener_tot: { value: energy[0] / area, unit: 'kWh/m2' },
          emis_tot: { value: emitted[0] / area, unit: 'kg/m2' },
        };
        PRICE_PLANS.forEach((plan, i) => {
          metrics[`cost_tot.${plan}`] = { value: cost[i] / area, unit: '1/m2' };
        });
        for (const [name, fuel] of Object.entries(PEAKS)) {
          const index = fuels.indexOf(fuel);
          if (index >= 0 && feeds.some(([, own]) => own.includes(index)))
            metrics[name] = { value: peak[index] / area, unit: 'kW/m2' };
        }
        return { metrics };
      },
    };
  },
});
