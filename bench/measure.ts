import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** One line of the benchmark table. */
export interface Measurement {
  name: string;
  value: number;
  unit: string;
  atMost?: number;
  atLeast?: number;
  remark?: string;
}

export interface BenchContext {
  /** The folder of outside data. */
  shared: string;
  /** An empty folder, removed afterwards. */
  scratch: string;
  /** The executables given with `--peer NAME=PATH`. */
  peers: Record<string, string>;
}

/** What a `*.bench.ts` file exports by default. */
export type Benchmark = (
  context: BenchContext,
) => AsyncIterable<Measurement> | Iterable<Measurement>;

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const REPORT_MEMORY = `data:text/javascript,import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

function timeOnce(executable: string, args: string[]) {
  const started = performance.now();
  const result = spawnSync(executable, args, {
    cwd: ROOT,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  if (result.status !== 0)
    throw result.error ?? new Error(`${executable} failed:\n${result.stderr}`);
  return {
    seconds: (performance.now() - started) / 1000,
    megabytes: Number(result.output[3]) / 1024,
  };
}

/** The median wall time and peak memory of the compiled command line, as a whole process. */
export function timeStepwell(args: string[], runs = 5, launcher: string[] = []) {
  const node = [process.execPath, '--import', REPORT_MEMORY];
  const [executable, ...command] = [...launcher, ...node, 'dist/main.js', ...args];
  const all = Array.from({ length: runs }, () => timeOnce(executable, command));
  return {
    seconds: median(all.map(({ seconds }) => seconds)),
    megabytes: median(all.map(({ megabytes }) => megabytes)),
  };
}

/** The median wall times of Node on each list of arguments, taken in turns, ms. */
export function timeNode(commands: string[][], runs: number): number[] {
  const all = Array.from({ length: runs }, () =>
    commands.map((args) => 1000 * timeOnce(process.execPath, args).seconds),
  );
  return commands.map((_, i) => median(all.map((times) => times[i])));
}

/** The nanoseconds of a step of two trivial components, under the Stepwell that is built in `root`. */
export function timeMasterStep(root: string, steps: number, placement?: 'processes'): number {
  const args = ['bench/oscillate.js', root, String(steps), ...(placement ? [placement] : [])];
  return Number(execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' }));
}

/** How many times faster than EnergyPlus: run beside us if given as a peer, else from its baseline. */
export function versusEnergyPlus(
  { peers, scratch }: BenchContext,
  seconds: number,
  peer: { idf: string; weather: string; baselineSeconds: number; atLeast: number },
): Measurement {
  const args = ['--annual', '--weather', peer.weather, '--output-directory', scratch, peer.idf];
  const theirs = peers.energyplus ? timeOnce(peers.energyplus, args).seconds : peer.baselineSeconds;
  const source = peers.energyplus
    ? 'in this run'
    : 'a baseline of version 8.1 (2013), not run here';
  return {
    name: '  against EnergyPlus',
    value: theirs / seconds,
    unit: 'x',
    atLeast: peer.atLeast,
    remark: `${theirs.toFixed(1)} s, ${source}`,
  };
}
