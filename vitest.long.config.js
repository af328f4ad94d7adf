// `npm run test:long`: the drills that `npm test` leaves out to stay short. CI runs both.
import { configDefaults } from 'vitest/config';
import config, { LONG_TESTS } from './vitest.config.js';

export default { test: { ...config.test, include: LONG_TESTS, exclude: configDefaults.exclude } };
