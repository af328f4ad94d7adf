import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { scratchFolder } from '../scratch-folder.ts';
import { ROOT, start, stepwell } from './command.ts';

const COUNTER = `
import { defineComponent, InputError, output, z } from 'stepwell/component';
export default defineComponent({
  name: 'mine/counter',
  parameters: z.strictObject({ by: z.number() }),
  prepare({ parameters }) {
    if (parameters.by < 0) throw new InputError('only counts up.', { path: ['parameters', 'by'] });
  },
  ports: () => ({ count: output('1') }),
  create({ parameters, ports, state }) {
    const count = state(1);
    return { step: () => void (ports.count[0] = count[0] += parameters.by) };
  },
});`;
const COUNTED = 'time,own.count (1)\n1,2\n2,4\n';

/** A folder with no Stepwell installed. */
function project(use, by = 2) {
  return scratchFolder({
    'scenario.yaml': `stepwell: 1\ntime: { duration: 2, step: 1 }\ncomponents:\n  own:\n    use: ${use}\n    by: ${by}\n`,
    'counter.ts': `export { default } from './parts/typed.ts';`,
    'parts/typed.ts': `${COUNTER}\nexport const typed: number = 1;`,
    'counter.js': COUNTER,
    'empty.js': 'export default {};',
    'broken.ts': 'export default (;',
    'node_modules/@acme/counter/package.json': '{"type":"module","exports":{"import":"./main.js"}}',
    'node_modules/@acme/counter/main.js': COUNTER,
  });
}

async function series(path, scenario, ...options) {
  const { stderr, status } = await stepwell(
    'run',
    path(scenario),
    '--out',
    path('out'),
    ...options,
  );
  expect(status, stderr).toBe(0);
  return readFileSync(path('out/timeseries.csv'), 'utf8');
}

describe("a user's own component", () => {
  it.each(['./counter.ts', 'counter.js', '"@acme/counter"'])(
    '%s runs, and reruns in a child process from its resolved scenario',
    async (use) => {
      const path = project(use);
      expect(await series(path, 'scenario.yaml')).toBe(COUNTED);
      expect(await series(path, 'out/scenario.yaml', '--processes')).toBe(COUNTED);
    },
  );

  it("runs as a program that starts in the scenario's folder", async () => {
    const command = [
      process.execPath,
      `${ROOT}dist/main.js`,
      'serve',
      'counter.js',
      '--bind',
      'tcp://127.0.0.1:*',
    ];
    const path = project(JSON.stringify({ command, implementation: 'counter.js' }));
    expect(await series(path, 'scenario.yaml')).toBe(COUNTED);
    expect(await series(path, 'out/scenario.yaml')).toBe(COUNTED);
  });

  it('runs on a host that was started with it, and no other file does', async () => {
    const path = project('./counter.ts');
    const { output } = start('serve', path('counter.ts'), '--bind', 'tcp://127.0.0.1:*');
    const at = await vi.waitUntil(() => /Listening on (\S+)/.exec(output.stdout)?.[1], 60_000);
    expect(await series(path, 'scenario.yaml', '--at', `own=${at}`)).toBe(COUNTED);
    const options = ['--at', `own=${at}`, '--use', `own=${path('counter.js')}`];
    const { stderr } = await stepwell('run', path('scenario.yaml'), ...options);
    expect(stderr).toContain('there is no implementation "counter.js"');
  });

  it.each([
    ['./counter.ts', /scenario.yaml:6: components.own.by: only counts up/],
    ['./absent.ts', /scenario.yaml:5: .*absent.ts: there is no such file/],
    ['./empty.js', /empty.js exports no component/],
    ['./broken.ts', /cannot load .*broken.ts:1:16/s],
    ['./model.py', /command: \[PROGRAM, .\/model.py\]/],
  ])('%s gets a plain error', async (use, message) => {
    const { status, stderr } = await stepwell('run', project(use, -1)('scenario.yaml'));
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
