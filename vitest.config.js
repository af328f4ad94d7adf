import { configDefaults, defineConfig } from 'vitest/config';

/** Each starts dozens of processes, or runs the whole catalog. */
export const LONG_TESTS = [
  'test/check/seams.test.ts',
  'test/distributed/faults.test.ts',
  'test/distributed/namespaces.test.ts',
  'test/export/export.test.ts',
  'test/own-fan.test.ts',
  'test/package/manual.test.ts',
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
