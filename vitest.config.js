import { configDefaults, defineConfig } from 'vitest/config';

/** Each starts many processes, waits out timeouts, or runs the whole catalog. */
export const LONG_TESTS = [
  'test/check/seams.test.ts',
  'test/cli/own-components.test.ts',
  'test/cli/study.test.ts',
  'test/distributed/*.test.ts',
  'test/export/export.test.ts',
  'test/own-fan.test.ts',
  'test/package/manual.test.ts',
  'test/report/pages.test.ts',
  'test/sweep/queue.test.ts',
  'test/transport/child-host.test.ts',
];

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: [...configDefaults.exclude, ...LONG_TESTS],
    globalSetup: 'test/build-first.ts',
    // Components keep no module-level state, so files can share their workers and what those have loaded.
    isolate: false,
    maxWorkers: '100%',
    unstubEnvs: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
