import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/build-first.ts',
    // Components keep no module-level state, so files can share their workers and what those have loaded.
    isolate: false,
    maxWorkers: '100%',
    unstubEnvs: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
