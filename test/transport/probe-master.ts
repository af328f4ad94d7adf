/** A program that starts a host, prints its process id, and finishes in order on Ctrl-C. */
import { spawnHost } from './connect.ts';
import { commandFor, start } from './probes.ts';

const host = await spawnHost(commandFor('probe-host.ts'), 'tank');
const { outputs } = await start(host, 'witness');
const tank = await start(host, 'tank');
process.once('SIGINT', async () => {
  await tank.step();
  await host.close();
});
console.log(outputs[0]);
