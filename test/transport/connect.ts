import { ChildHost } from '../../src/transport/child-host.ts';
import { ServiceHost } from '../../src/transport/service-host.ts';

/** Opens a host's first session, and closes the host if that fails. */
async function opened(host) {
  await host.open(0).catch(async (error) => {
    await host.close();
    throw error;
  });
  return host;
}

export const connectHost = async (at, keyFile = undefined) => opened(new ServiceHost(at, keyFile));
export const spawnHost = (command, name) => opened(new ChildHost(command, name));
