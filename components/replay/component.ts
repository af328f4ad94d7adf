import {
  DATE_ORDERS,
  dateOf,
  decodeText,
  defineComponent,
  file,
  InputError,
  readSeries,
  z,
  type ExchangerView,
  type Phase,
  type Setup,
  type StoreView,
  type TimeSeries,
} from '../../src/component/index.ts';
import { MEANING_KEYS } from '../building/ports/meaning-keys.ts';
import { playedPorts, recordedPort, type PlayedPort, type ReplayedPort } from './ports.ts';
import { ReplayTimeline } from './timeline.ts';

const parameters = z
  .strictObject({
    file: file().optional().describe('A CSV with a `time` column.'),
    run: z
      .string()
      .meta({ format: 'results' })
      .optional()
      .describe('The folder of an earlier run.'),
    role: z.string().optional().describe('Whose columns to play. Default: those of this role.'),
    rows: z
      .enum(['means', 'instants'])
      .default('means')
      .describe('Means of the interval that ends at `time`, or instants joined by straight lines.'),
    dates: z
      .enum(DATE_ORDERS)
      .optional()
      .describe('How to read 01/02/2017, if no other row tells.'),
    ports: z
      .record(z.string(), z.strictObject(MEANING_KEYS))
      .default({})
      .describe('What the numbers of a port mean, by its name.'),
  })
  .refine((given) => (given.file === undefined) !== (given.run === undefined), {
    message: 'give either `file` or `run`.',
  });

type ReplaySetup = Setup<z.output<typeof parameters>>;

function recordedPorts({ parameters: { run }, readFile }: ReplaySetup): ReplayedPort[] {
  if (run === undefined) return [];
  const name = `${run}/summary.json`;
  try {
    const summary: unknown = JSON.parse(decodeText(readFile(name)));
    return z.object({ recorded: z.array(recordedPort) }).parse(summary).recorded;
  } catch {
    throw new InputError('this is not the summary of a run. Run it again.', { file: name });
  }
}

function viewOf({ spec }: PlayedPort, view: unknown): Float64Array {
  if (spec.kind === 'store') return (view as StoreView).potential;
  return spec.kind === 'exchanger' ? (view as ExchangerView).flow : (view as Float64Array);
}

function shortfall(
  { file: name, hasCalendar }: TimeSeries,
  timeline: ReplayTimeline,
  from: number,
  to: number,
): string {
  const show = (time: number): string =>
    hasCalendar ? new Date(time * 1000).toJSON().slice(0, 16) : `${time} s`;
  const span = `${name} runs from ${show(timeline.start)} to ${show(timeline.end)}`;
  return `${span}, but ${show(from)} to ${show(to)} is needed.`;
}

export default defineComponent({
  name: 'replay',
  summary: 'Plays a CSV or an earlier run in place of any role',
  parameters,
  prepare(setup) {
    const { file: given, run, role = setup.role, rows, dates } = setup.parameters;
    const name = given ?? `${run}/timeseries.csv`;
    const table = readSeries(setup.readFile(name), name, dates);
    for (const heading of table.remarks)
      setup.warn(`The column "${heading}" of ${name} has no numbers, so it is not played.`);
    const played = playedPorts(table, role, recordedPorts(setup), setup.parameters.ports);
    return { table, played, timeline: new ReplayTimeline(table, rows) };
  },
  ports: ({ prepared }) =>
    Object.fromEntries(prepared.played.map(({ name, spec }) => [name, spec])),
  traits: ({ prepared: { table, timeline } }) =>
    table.hasCalendar ? { year: dateOf(timeline.start).year } : {},
  create({ prepared: { table, played, timeline }, ports, warn }) {
    const tracks = played.map((port) => ({
      columns: port.columns,
      turn: port.spec.wrapsAt,
      view: viewOf(port, ports[port.name]),
    }));
    const play = (from: number, seconds: number): void => {
      const first = timeline.intervalAt(from);
      for (const { columns, turn, view } of tracks) {
        for (let i = 0; i < view.length; i++)
          view[i] = timeline.mean(columns[i], first, from, from + seconds, turn);
      }
    };
    return {
      beginPhase({ kind, startClock, duration }: Phase) {
        const from = table.hasCalendar ? startClock : 0;
        if (!timeline.covers(from, from + duration)) {
          const fault = shortfall(table, timeline, from, from + duration);
          if (kind !== 'sizing') throw new InputError(`${fault} Change the period, or time.year.`);
          warn(`${fault} Sizing uses the nearest row.`);
        }
        play(from, 0);
      },
      step: ({ time, clock, seconds }) => play(table.hasCalendar ? clock : time, seconds),
    };
  },
});
