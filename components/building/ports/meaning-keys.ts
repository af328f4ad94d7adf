import { z } from '../../../src/component/index.ts';

/** The keys by which a scenario says what the numbers of a port mean. */
export const MEANING_KEYS = {
  wrapsAt: z.number().positive().optional().describe('For a direction: a full turn, such as 360.'),
  nonNegative: z.boolean().optional().describe('No estimate of it is below zero.'),
  min: z.number().optional().describe('A lower value that is passed ends the run.'),
  max: z.number().optional().describe('A higher value that is passed ends the run.'),
  share: z
    .enum(['mass', 'volume'])
    .optional()
    .describe('What it is a share by, if the unit does not tell. `ppm` is by volume.'),
  unstatedUnit: z.boolean().optional().describe('It passes as it is to or from any unit.'),
};
