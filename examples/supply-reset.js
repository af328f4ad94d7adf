// A rule that resets the office's supply air: as warm as it can be while no box opens far.
// It is scored against a fixed 12.8 °C.
//   node examples/supply-reset.js [FIRST_DAY] [LAST_DAY]
import { fileURLToPath } from 'node:url';
import { open } from 'stepwell';

const [from = '05-08', to = '05-12'] = process.argv.slice(2);
const office = fileURLToPath(new URL('../scenarios/office.yaml', import.meta.url));
const session = await open(office, { from, to });

/** Trim and respond: each loop's set point creeps up, and drops when one of its rooms asks. */
function resetSupplyAir(setPoints) {
  const openings = Object.entries(session.get(['hvac.boxOpening']));
  for (const floor of [1, 2, 3]) {
    const asks = openings.some(([name, opening]) => name.endsWith(`${floor}]`) && opening > 0.6);
    const input = `hvac.supplyAirTemperature[floor${floor}]`;
    setPoints[input] = Math.min(Math.max((setPoints[input] ?? 12.8) + (asks ? -1 : 0.5), 12.8), 17);
  }
  session.set(setPoints);
}

async function score(control) {
  await session.reset();
  while (!session.isFinished) {
    control();
    await session.step('10 min');
  }
  const { ener_tot: energy, tdis_tot: discomfort } = session.kpis();
  return { energy, discomfort };
}

const setPoints = {};
const fixed = () => session.set({ 'hvac.supplyAirTemperature': 12.8 });
const results = { fixed: await score(fixed), rule: await score(() => resetSupplyAir(setPoints)) };
console.log(JSON.stringify(results, null, 2));
await session.close();
