/** A user's component that uses much of the protocol. Its physics is of no importance. */
import {
  decodeText,
  defineComponent,
  exchanger,
  file,
  input,
  ledger,
  output,
  quantity,
  z,
} from 'stepwell/component';

const HEAT = { name: 'heat', balance: 'heat', flowUnit: 'W', potentialUnit: 'degC' };
const HALF_TIME = 90;

export default defineComponent({
  name: 'fixture/heater',
  version: '1.2.0',
  summary: 'Heats a room until half time',
  parameters: z.strictObject({ film: quantity('W/K', { above: 0 }), setting: file() }),
  prepare: ({ parameters, readFile }) => Number(decodeText(readFile(parameters.setting))),
  ports: () => ({
    air: exchanger(HEAT, { labels: ['room'], attributes: [{ area: 2, side: 'south' }] }),
    share: input('1', { default: 1 }),
    energy: output('J', { timing: 'end', record: true }),
    account: ledger('heat', 'W', { inflows: ['fuel'] }),
  }),
  traits: () => ({ largestStep: 600 }),
  create({ parameters: { film }, prepared: setting, ports, state, warn }) {
    const used = state(1);
    return {
      step({ time, seconds }) {
        if (time >= HALF_TIME) warn('It is off.');
        const conductance = time < HALF_TIME ? film * ports.share[0] : 0;
        const flow = conductance * (setting - ports.air.potential[0]);
        ports.air.flow[0] = ports.account[0] = flow;
        ports.air.conductance[0] = conductance;
        ports.energy[0] = used[0] += flow * seconds;
      },
      nextEvent: (time) => (time < HALF_TIME ? HALF_TIME : Infinity),
      endPhase: () => ({
        values: { settings: [setting, film] },
        metrics: { fuel: { value: used[0], unit: 'J', additive: true } },
        tables: {
          use: {
            title: 'Use',
            columns: [{ name: 'Room' }, { name: 'Heat', unit: 'J' }],
            rows: [['room', used[0]]],
            chart: 'bars',
          },
        },
        notes: ['A made-up heater.'],
      }),
    };
  },
});
