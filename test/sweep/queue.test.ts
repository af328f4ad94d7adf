import { readFileSync, rmSync } from 'node:fs';
import { Queue } from 'bullmq';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connect, QUEUE_NAME } from '../../src/sweep/queue/redis.ts';
import { start, stepwell } from '../cli/command.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { startRedis } from './redis-server.ts';
import { MEAN, rowsOf, TINY } from './tiny.ts';

const until = (condition) => vi.waitUntil(condition, { timeout: 100_000, interval: 20 });

async function watch(url) {
  const redis = await connect(url, 'fail');
  const queue = new Queue(QUEUE_NAME, { connection: redis }).on('error', () => {});
  onTestFinished(() => redis.disconnect());
  return { redis, queue };
}

test('100 cases on two workers lose and repeat no row when one is killed', async (context) => {
  const { url } = await startRedis(context);
  const { redis, queue } = await watch(url);
  const path = scratchFolder({ 'tiny.yaml': TINY });
  const warmths = Array.from({ length: 100 }, (_, i) => i / 4);
  const startWorker = () => start('worker', '--queue', url, '--jobs', '1', '--lease', '2s');
  const sweep = start(
    'sweep',
    path('tiny.yaml'),
    '--vary',
    `parameters.warmth=${warmths}`,
    '--queue',
    url,
    '--out',
    path('out'),
  );
  await until(async () => (await queue.getWaitingCount()) === 100);

  // Frozen first, so that it is known to die holding a case.
  const victim = startWorker();
  await until(() => victim.output.stderr.includes('Finished'));
  victim.child.kill('SIGSTOP');
  await until(async () => (await queue.getActiveCount()) === 1);
  const survivor = startWorker();
  await until(() => survivor.output.stderr.includes('Finished'));
  victim.child.kill('SIGKILL');

  expect(await sweep.ended).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('100 ran'),
  });
  const rows = rowsOf(path('out'));
  expect(rows).toHaveLength(100);
  rows.forEach((row, i) => expect(Number(row[MEAN])).toBeCloseTo(warmths[i], 9));
  expect(readFileSync(path('out/finished.jsonl'), 'utf8').split('\n')).toHaveLength(101);
  expect(await redis.keys('*files*')).toEqual([]);
  expect(await queue.getJobCountByTypes('waiting', 'active', 'completed', 'failed')).toBe(0);
  survivor.child.kill('SIGTERM');
  expect((await survivor.ended).status).toBe(0);
});

test('a worker needs no file of the sweep, and serves on after a job that is nonsense', async (context) => {
  const { url } = await startRedis(context);
  const { queue } = await watch(url);
  const path = scratchFolder({
    'tiny.yaml': TINY,
    'day.wth': readFileSync('test/check/fixtures/day.wth'),
  });
  const args = ['sweep', path('tiny.yaml'), '--weather', path('day.wth'), '--out'];
  await stepwell(...args, path('local'));
  await queue.add('case', { file: path('tiny.yaml'), options: {} });
  const sweep = start(...args, path('queued'), '--queue', url);
  await until(async () => (await queue.getWaitingCount()) === 2);
  rmSync(path('day.wth'));
  const worker = start('worker', '--queue', url, '--jobs', '1');
  expect((await sweep.ended).status).toBe(0);
  expect(rowsOf(path('queued'))).toEqual(rowsOf(path('local')));
  expect(worker.output.stderr).toMatch(/A case failed: job/);
});

test('a wrong password and a lost server end in a message, not a hang', async (context) => {
  const { url, server } = await startRedis(context);
  const { queue } = await watch(url);
  const refused = await stepwell('worker', '--queue', url.replace('secret', 'guess'));
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('WRONGPASS') });
  expect(refused.stderr).not.toContain('guess');

  const path = scratchFolder({ 'tiny.yaml': TINY });
  const sweep = start('sweep', path('tiny.yaml'), '--queue', url, '--out', path('out'));
  await until(async () => (await queue.getWaitingCount()) === 1);
  server.kill('SIGKILL');
  expect(await sweep.ended).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Run the same command again'),
  });
});
