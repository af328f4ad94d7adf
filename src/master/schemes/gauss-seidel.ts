import { singlePass, type Scheme } from './scheme.ts';

/**
 * In dependency order on the newest outputs: a = F(n), b = 0. First order and conservative. A store
 * of capacity C is stable only while h·g/C < 2.
 */
export const gaussSeidel: Scheme = {
  name: 'gauss-seidel',
  repeats: false,
  couple: ({ waves }) => singlePass(waves, { weight: 0, carriesRemainder: false }),
};
