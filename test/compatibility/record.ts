/** `npx tsx test/compatibility/record.ts release-N`: stores what today's code writes, once. */
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lastValueFrom, tap } from 'rxjs';
import { runUntil } from '../../src/api/simulation.ts';
import { InputError, simulate } from '../../src/index.ts';
import { setup as build } from '../build-first.ts';
import { commandNames, keyNames, portNames, schemas } from './names.ts';
import { recordSession, withHost } from './wire.ts';

const NOON = 12 * 3600;

function runUpTo(seconds, scenario, options) {
  const pause = new AbortController();
  const events = runUntil(scenario, options, pause.signal);
  return lastValueFrom(
    events.pipe(tap(({ type, time }) => type === 'step' && time >= seconds && pause.abort())),
  );
}

async function recordResults(folder) {
  const scenario = join(folder, 'building.yaml');
  await simulate(scenario, { out: join(folder, 'finished') });
  await runUpTo(NOON, scenario, { out: join(folder, 'stopped') });
  for (const unread of ['finished/report.html', 'stopped/warmed-up.bin'])
    rmSync(join(folder, unread));
}

async function recordNames(folder) {
  const lists = {
    'commands.txt': commandNames(),
    'keys.txt': keyNames(await schemas()),
    'ports.txt': await portNames(join(folder, 'building.yaml')),
  };
  for (const [file, names] of Object.entries(lists))
    writeFileSync(join(folder, file), `${names.join('\n')}\n`);
}

/** Three sessions: a run that is stopped, the rest of it, and one with a wrong parameter. */
async function recordWire(folder, scratch) {
  const out = join(scratch, 'run');
  // The file's name crosses the wire, so it must be relative to the root of the repository.
  const setting = 'test/compatibility/inputs/setting.txt';
  const scenario = (at, film = '50 W/K') => ({
    stepwell: 1,
    time: { duration: 180, step: 60 },
    coupling: { extrapolation: 'linear' },
    building: { name: 'Café', sizes: [1, Infinity] },
    components: { heater: { use: 'heater.ts', at, film, setting }, room: { use: 'room.ts', at } },
  });
  const sessions = await withHost(folder, async (host) => [
    await recordSession(host, (at) => runUpTo(60, scenario(at), { out })),
    await recordSession(host, (at) => simulate(scenario(at), { resume: out })),
    await recordSession(host, (at) =>
      simulate(scenario(at, '1 kg')).catch((error) => {
        if (!(error instanceof InputError)) throw error;
      }),
    ),
  ]);
  writeFileSync(join(folder, 'wire.json'), `${JSON.stringify(sessions, null, 1)}\n`);
}

const [release = ''] = process.argv.slice(2);
const target = join(import.meta.dirname, release);
if (!/^release-\d+$/.test(release) || existsSync(target)) {
  console.error('Name a new folder, like release-2. The fixtures of a release never change.');
  process.exit(2);
}

process.chdir(join(import.meta.dirname, '../..'));
build();
const scratch = mkdtempSync(join(tmpdir(), 'stepwell-'));
try {
  const draft = join(scratch, release);
  cpSync(join(import.meta.dirname, 'inputs'), draft, { recursive: true });
  await recordResults(draft);
  await recordNames(draft);
  await recordWire(draft, scratch);
  cpSync(draft, target, { recursive: true });
} finally {
  rmSync(scratch, { recursive: true });
}
