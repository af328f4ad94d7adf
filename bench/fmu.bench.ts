/** Two coupled FMUs under the master, against a plain koffi loop that sets, steps and gets. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import koffi from 'koffi';
import { simulate } from '../dist/index.js';
import { buildFmu, compile } from '../test/fmi/build.ts';
import { median, type BenchContext } from './measure.ts';

const STEPS = 2_000_000;
const [AIR, TEMPERATURE] = [Uint32Array.of(2), Uint32Array.of(4)];

/** Leaves each FMU one input and one output. */
function trim(xml: string): string {
  return xml.replace(
    /<\w+ name="(?!air|temperature)\w+" valueReference="\d+" causality="(in|out)put"/g,
    (start) => start.replace(/"\w+put"$/, '"local"'),
  );
}

function bareRate(scratch: string): number {
  const library = koffi.load(join(scratch, 'mass.so'));
  const create = library.func('void *fmi3InstantiateCoSimulation(str, str, str)');
  const begin = library.func('int fmi3ExitInitializationMode(void *)');
  const set = library.func('int fmi3SetFloat64(void *, void *, size_t, void *, size_t)');
  const get = library.func('int fmi3GetFloat64(void *, void *, size_t, void *, size_t)');
  const step = library.func(
    'int fmi3DoStep(void *, double, double, bool, void *, void *, void *, void *)',
  );
  const instances = ['a', 'b'].map((name) => create(name, 'mass', `${scratch}/`));
  for (const instance of instances) begin(instance);
  const [value, flags] = [Float64Array.of(300), new Float64Array(1)];
  const started = performance.now();
  for (let time = 0; time < STEPS; time++) {
    for (const instance of instances) {
      set(instance, AIR, 1, value, 1);
      if (step(instance, time, 1, false, flags, flags, flags, flags) !== 0)
        throw new Error('a step failed');
      get(instance, TEMPERATURE, 1, value, 1);
    }
  }
  return (1000 * STEPS) / (performance.now() - started);
}

async function masterRate(scratch: string): Promise<number> {
  const use = join(scratch, 'mass.fmu');
  const { run } = await simulate({
    stepwell: 1,
    time: { duration: STEPS, step: 1, reportStep: STEPS / 100 },
    coupling: { scheme: 'gauss-seidel' },
    components: {
      a: { use, startTime: 0 },
      b: { use, startTime: 0, parameters: { temperature: 300 } },
    },
    connections: [
      { from: 'a.temperature', to: 'b.air' },
      { from: 'b.temperature', to: 'a.air' },
    ],
  });
  return run.steps / run.wallSeconds;
}

export default async function* ({ scratch }: BenchContext) {
  writeFileSync(join(scratch, 'mass.fmu'), buildFmu(3, { edit: trim }));
  writeFileSync(join(scratch, 'mass.so'), compile(3));
  writeFileSync(join(scratch, 'number.txt'), '1');
  const rounds = [];
  for (let i = 0; i < 3; i++)
    rounds.push({ bare: bareRate(scratch), ours: await masterRate(scratch) });
  yield {
    name: 'Two FMUs in process, gauss-seidel',
    value: median(rounds.map(({ ours }) => ours)) / 1e6,
    unit: 'M steps/s',
  };
  yield {
    name: '  against the bare koffi loop',
    value: median(rounds.map(({ ours, bare }) => ours / bare)),
    unit: 'x',
    atLeast: 0.5,
  };
}
