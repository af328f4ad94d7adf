/** Bills a given course of power by hand. */
import economics from '../../../components/economics/component.ts';
import { clockOf } from '../../../src/component/index.ts';
import { mount, source } from '../bench-top.ts';

/**
 * `kilowatts(date)` gives one figure, or one for each of `feeds`, which are `role:fuel/use`. The
 * year is 2018, which starts on a Monday.
 */
export async function billed(
  parameters,
  kilowatts,
  {
    from = [1, 1],
    days = 365,
    seconds = 3600,
    feeds = ['gains:electricity/equipment'],
    building = undefined,
  } = {},
) {
  const startClock = clockOf(2018, from[0], from[1]);
  const meters = feeds.map((feed) => {
    const [role, fuel, use] = feed.split(/[:/]/);
    return source(`${fuel}/${use}`, { fuel, use }, role);
  });
  const phase = { startClock, duration: days * 86_400 };
  const subject = await mount(economics, building, { parameters, wiring: { meters }, phase });
  const input = subject.input('meters');
  for (let time = 0; time < phase.duration; time += seconds) {
    input.set(
      [kilowatts(new Date((startClock + time) * 1000))].flat().map((power) => 1000 * power),
    );
    subject.advance(seconds);
  }
  const { metrics, tables, notes } = subject.instance.endPhase();
  return {
    notes,
    tables,
    warnings: subject.instance.report.warnings,
    metric: (name) => metrics[name]?.value,
    column(name, table = 'bills.electricity') {
      const index = tables[table].columns.findIndex((column) => column.name === name);
      return tables[table].rows.map((row) => row[index]);
    },
  };
}

export const electricity = (tariff) => ({ tariffs: { electricity: tariff } });
