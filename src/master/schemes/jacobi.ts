import { singlePass, type Scheme } from './scheme.ts';

/**
 * Everyone steps at once on the last step's outputs: a = F(n − 1), b = 0. First order. A store of
 * capacity C is stable only while h·g/C < 1.
 */
export const jacobi: Scheme = {
  name: 'jacobi',
  repeats: false,
  couple: ({ simultaneous }) => singlePass(simultaneous, { weight: 0, carriesRemainder: false }),
};
