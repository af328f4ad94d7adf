import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, it } from 'vitest';
import { RunError } from '../../src/component/errors.ts';
import { spawnHost } from './connect.ts';
import { commandFor, start } from './probes.ts';

/** An orphan that has ended stays listed, in state Z, until the system collects it. */
function isRunning(pid) {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)]).includes('Z');
  } catch (error) {
    if (error.status === 1) return false;
    throw error;
  }
}

async function spawnProbes({ onTestFinished }) {
  const host = await spawnHost(commandFor('probe-host.ts'), 'probes');
  onTestFinished(() => host.close());
  const witness = await start(host, 'witness');
  return { host, witness, pid: witness.outputs[0] };
}

/** A master that leads its own process group, as a shell's job does. */
async function spawnMaster({ onTestFinished }) {
  const { executable, args } = commandFor('probe-master.ts');
  const master = spawn(executable, args, { detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void master.kill('SIGKILL'));
  const [line] = await once(master.stdout, 'data');
  return { master, childPid: Number(/\d+/.exec(line)) };
}

const script = (code) => ({ executable: process.execPath, args: ['-e', code] });

describe.concurrent('spawnHost', () => {
  it('waits for a component that blocks its host for longer than a dead one is given', async (test) => {
    const { host, pid } = await spawnProbes(test);
    const tank = await start(host, 'tank', { parameters: { blockSeconds: 9 } });
    tank.inputs[0] = 2;
    await tank.step();
    test.expect(tank.outputs[0]).toBe(20);
    await host.close();
    test.expect(isRunning(pid)).toBe(false);
  });

  it('names a frozen child, and kills it on close', async (test) => {
    const { host, witness, pid } = await spawnProbes(test);
    process.kill(pid, 'SIGSTOP');
    await test.expect(witness.step()).rejects.toThrow('the process of probes stopped answering');
    await host.close();
    test.expect(isRunning(pid)).toBe(false);
  });

  it('gives the exit code of a child that ends in a step', async (test) => {
    const { witness } = await spawnProbes(test);
    const error = new RunError('the process of probes exited with code 7.');
    await test.expect(witness.step()).rejects.toEqual(error);
  });

  it.for([
    ['could not be started', { executable: './no-such-program', args: [] }],
    ['exited with code 3', script('process.exit(3)')],
    ['was killed by SIGKILL', script('process.kill(process.pid, "SIGKILL")')],
    ['must listen on', script('console.log("Listening on nowhere"); setTimeout(() => {}, 60000)')],
  ])('tells of a program that %s', async ([message, command], { expect }) => {
    await expect(spawnHost(command, 'plant')).rejects.toThrow(`the process of plant ${message}`);
  });

  it('lets the master finish in order on Ctrl-C', async (test) => {
    const { master, childPid } = await spawnMaster(test);
    process.kill(-master.pid, 'SIGINT');
    test.expect(await once(master, 'exit')).toEqual([0, null]);
    test.expect(isRunning(childPid)).toBe(false);
  });

  it('leaves not even a frozen child when the master is killed', async (test) => {
    const { master, childPid } = await spawnMaster(test);
    process.kill(childPid, 'SIGSTOP');
    test.expect(isRunning(childPid)).toBe(true);
    master.kill('SIGKILL');
    await test.expect
      .poll(() => isRunning(childPid), { timeout: 30_000, interval: 250 })
      .toBe(false);
  });
});
