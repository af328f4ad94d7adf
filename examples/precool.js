// A predictive controller. Each morning it reads the day's prices, tries several ways to precool
// from a snapshot, and follows the cheapest that costs no comfort.
//   node examples/precool.js [FIRST_DAY] [LAST_DAY]
import { fileURLToPath } from 'node:url';
import { open } from 'stepwell';

const [from = '07-10', to = '07-16'] = process.argv.slice(2);
const scenario = fileURLToPath(new URL('precool.yaml', import.meta.url));
const session = await open(scenario, { from, to });
const PRICE = 'conditions.price[electricity/dynamic]';
const COOLING = 'hvac.coolingSetPoint[room]';
const PLANS = [0, 2, 4, 6].flatMap((hours) =>
  (hours ? [21.5, 23] : [null]).map((to) => ({ hours, to })),
);

/** Cools to `to` in the hours before the price rises, and leaves the rest to the thermostat. */
async function followDay({ hours, to }, peakHour) {
  for (let hour = 0; hour < 24; hour++) {
    session.set({ [COOLING]: hour >= peakHour - hours && hour < peakHour ? to : null });
    await session.step('1 h');
  }
  const { cost_tot: cost, tdis_tot: discomfort } = session.kpis('dynamic');
  return { cost, discomfort };
}

let builtIn;
while (!session.isFinished) builtIn = await followDay(PLANS[0], 0);

await session.reset();
let predictive;
while (!session.isFinished) {
  // The first value is that of the hour just past.
  const prices = session.forecast([PRICE], '24 h', '1 h')[PRICE].slice(1);
  const peakHour = prices.indexOf(Math.max(...prices));
  const morning = await session.snapshot();
  const trials = [];
  for (const plan of PLANS) {
    trials.push({ plan, ...(await followDay(plan, peakHour)) });
    await session.restore(morning);
  }
  const comfortable = trials.filter(({ discomfort }) => discomfort <= trials[0].discomfort + 1e-6);
  const [best] = comfortable.sort((a, b) => a.cost - b.cost);
  predictive = await followDay(best.plan, peakHour);
}
console.log(JSON.stringify({ builtIn, predictive }, null, 2));
await session.close();
