import { InputError, type DataPath, type Problem } from '../component/errors.ts';
import { childOf } from './tree.ts';

/** One source of a scenario's values: a file, an option, or a program's object. */
export interface ScenarioLayer {
  /** A file's path, or an option as it was typed. */
  readonly name: string;
  /** The folder that paths in this layer start from. */
  readonly folder: string;
  /** Where `data` lies in the scenario. */
  readonly prefix: DataPath;
  readonly data: unknown;
  lineOf?(path: DataPath): number | undefined;
}

/** How many keys of `path` the layer has, or -1 if it is about something else. */
function depthIn(layer: ScenarioLayer, path: DataPath): number {
  const shared = layer.prefix.slice(0, path.length);
  if (shared.some((key, i) => String(key) !== String(path[i]))) return -1;
  // An option brings in the keys above its own, but only where no file has them.
  if (shared.length < layer.prefix.length) return path.length - 0.5;
  let value = layer.data;
  let depth = layer.prefix.length;
  for (; depth < path.length; depth++) {
    // Whatever lies under a list or a single value came with it.
    const replaces = typeof value !== 'object' || Array.isArray(value);
    value = childOf(value, path[depth]);
    if (value === undefined) return replaces ? depth + 0.5 : depth;
  }
  return depth;
}

/** Remembers where each value of a merged scenario came from. */
export class Origins {
  private readonly layers: ScenarioLayer[] = [];

  /** Later layers override earlier ones. */
  add(layer: ScenarioLayer): void {
    this.layers.push(layer);
  }

  layerOf(path: DataPath): ScenarioLayer {
    return this.layers.reduce((best, layer) =>
      depthIn(layer, path) >= depthIn(best, path) ? layer : best,
    );
  }

  locate(path: DataPath): Omit<Problem, 'message'> {
    const layer = this.layerOf(path);
    return { path, file: layer.name, line: layer.lineOf?.(path.slice(layer.prefix.length)) };
  }

  error(path: DataPath, message: string): InputError {
    return new InputError(message, this.locate(path));
  }

  /** Gives an InputError's problems their file and line. Other errors pass through. */
  place(error: unknown, toScenarioPath = (path: DataPath): DataPath => path): unknown {
    if (!(error instanceof InputError)) return error;
    return new InputError(
      error.problems.map((problem) =>
        problem.file === undefined
          ? { ...problem, ...this.locate(toScenarioPath(problem.path ?? [])) }
          : problem,
      ),
    );
  }
}
