/** Rooms that each isolate one feature of the envelope, against runs of EnergyPlus 8.1.0.009. */
import { join } from 'node:path';
import { near, within, type Suite } from '../check.ts';
import { CHICAGO, summaryOf } from './library-runs.ts';

/** A plain room agrees within 4 %. */
const [PLAIN, SHADED] = [0.07, 0.1];

/** The load, EnergyPlus's kWh in a fortnight, and the tolerance. */
const ROOMS = {
  'shade-outside': ['cooling', 82, SHADED],
  'shutter-outside': ['heating', 495, SHADED],
  'shade-inside': ['cooling', 99.6, SHADED],
  'shade-foil': ['cooling', 98.9, SHADED],
  'shade-at-night': ['heating', 284, SHADED],
  slats: ['cooling', 174, SHADED],
  'glazed-porch': ['cooling', 295, PLAIN],
  'wind-limit': ['heating', 1111, PLAIN],
  'mixing-unequal': ['cooling', 205, PLAIN],
  'mixing-one-way': ['cooling', 216, PLAIN],
  'reveal-minimal': ['cooling', 172, PLAIN],
  'self-shading-off': ['heating', 260, PLAIN],
  'c-factor': ['heating', 424, PLAIN],
  'f-factor': ['cooling', 80.4, PLAIN],
  'ground-view': ['cooling', 191, PLAIN],
  'high-floor': ['heating', 313, PLAIN],
  operative: ['cooling', 274, PLAIN],
  'rated-window': ['cooling', 131, PLAIN],
};

const suite: Suite = async function* (shared) {
  const folder = join(shared, 'faults/envelope');
  const run = (name, options = {}) =>
    summaryOf(join(folder, `${name}.idf`), { weather: join(shared, CHICAGO), ...options });
  const check = (name, { metrics }, duty, reference, relative) =>
    near(`${name} ${duty}`, metrics[`load.${duty}`].value, reference, { relative, unit: 'kWh' });

  for (const [name, [duty, reference, relative]] of Object.entries(ROOMS)) {
    const summary = await run(name);
    yield check(name, summary, duty, reference, relative);
    yield within(`${name} heat defect`, summary.balances.heat.relativeDefect, 0, 1e-5);
  }

  const { metrics } = await run('holidays', { weather: join(folder, 'holidays.epw') });
  const equipment = metrics['energy.electricity.equipment'].value;
  yield near('holidays equipment', equipment, 30, { relative: 1e-6, unit: 'kWh' });

  const { warnings } = await run('wall-under-roof');
  const named = warnings.filter(({ message }) => /hides almost all.*Room N/.test(message));
  yield within('wall-under-roof warns of the wall', named.length, 1, 1);
  const open = await run('wall-under-roof', { set: { 'components.envelope.shadows': 'shades' } });
  yield check('wall-under-roof, unshaded,', open, 'cooling', 78, PLAIN);
};

export default suite;
