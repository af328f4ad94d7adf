/** The example of docs/own-parts.md, by the commands that stand there. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, stepwell } from './cli/command.ts';
import { requireOrSkip } from './outside-data.ts';
import { scratchFolder } from './scratch-folder.ts';

const PYTHON = ['python3', '/usr/bin/python3'].find(
  (python) => spawnSync(python, ['-c', 'import zmq, google.protobuf']).status === 0,
);

it(
  'imports an office, swaps its fan for a Python one, and compares',
  { timeout: 180_000 },
  async (context) => {
    requireOrSkip(context, PYTHON, 'needs Python with pyzmq and protobuf');
    const path = scratchFolder();
    const [, script] = /```sh\n(.*?)```/s.exec(
      readFileSync(join(ROOT, 'docs/own-parts.md'), 'utf8'),
    )!;
    const placed = (word) =>
      /^(office\.yaml|file\/|drive$)/.test(word)
        ? path(word)
        : word.replaceAll('"', '').replace('python3', `${PYTHON}, -B`);
    const commands = script
      .trim()
      .replaceAll(/(--out|compare) file/g, '$1 file/')
      .split('\n')
      .map((line) =>
        line
          .match(/"[^"]*"|\S+/g)!
          .slice(1)
          .map(placed),
      );
    for (const command of commands)
      expect(await stepwell(...command), command.join(' ')).toMatchObject({ status: 0 });
    const [file, drive] = ['file', 'drive'].map((run) =>
      JSON.parse(readFileSync(path(`${run}/summary.json`), 'utf8')),
    );
    const ratio = (use) =>
      drive.metrics[`energy.electricity.${use}`].value /
      file.metrics[`energy.electricity.${use}`].value;
    expect(ratio('fans')).toBeLessThan(0.9);
    expect(ratio('cooling')).toBeLessThan(1);
    expect(ratio('lighting')).toBe(1);
    expect(drive.run.unconvergedSteps).toBe(0);

    const series = (run) => readFileSync(path(`${run}/timeseries.csv`), 'utf8');
    await stepwell('run', path('drive/scenario.yaml'), '--processes', '--out', path('apart'));
    expect(series('apart')).toBe(series('drive'));
  },
);
