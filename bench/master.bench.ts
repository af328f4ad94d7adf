import { median, ROOT, timeMasterStep } from './measure.ts';

/** Two trivial components in a loop, as fast as the master can step them. */
export default function* () {
  yield {
    name: 'Two trivial components under gauss-seidel',
    value: 1000 / median([1, 2, 3].map(() => timeMasterStep(ROOT, 4e6))),
    unit: 'M steps/s',
    atLeast: 2.3,
    remark: 'a row for every step; MasterSim 0.9.7 makes 2.3',
  };
}
