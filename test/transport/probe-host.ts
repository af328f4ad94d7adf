/** A program that serves the probes until SIGTERM. */
import { serve } from '../../src/transport/serving/server.ts';
import { ANY_PORT, catalog } from './probes.ts';

const server = await serve(catalog, { bind: ANY_PORT });
process.once('SIGTERM', () => server.close());
console.log(`Listening on ${server.endpoint}`);
