// `node bench/oscillate.js ROOT STEPS [processes]` steps two trivial components in a loop with the
// Stepwell that is built in ROOT, and prints the nanoseconds of a step, from the first to the last.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const [root, count, processes] = process.argv.slice(2);
const steps = Number(count);
const { run } = await import(pathToFileURL(join(root, 'dist/index.js')).href);
const spring = (own, other, gain) => {
  return { use: join(import.meta.dirname, 'spring.ts'), own, other, gain, work: 0 };
};
const scenario = {
  stepwell: 1,
  time: { step: 2 ** -16, duration: steps * 2 ** -16 },
  components: { mass: spring('position', 'speed', 1), spring: spring('speed', 'position', -1) },
};
let [taken, first] = [0, 0];
run(scenario, { scheme: 'gauss-seidel', processes: processes !== undefined }).subscribe((event) => {
  if (event.type !== 'step') return;
  if (++taken === 1) first = performance.now();
  if (taken === steps) console.log((1e6 * (performance.now() - first)) / (steps - 1));
});
