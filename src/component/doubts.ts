/**
 * Warnings about keys of the input. Code that reads input, however deep, raises them here, and the
 * SDK collects them while it sets an instance up. The master adds the file and the line.
 */
import { formatPath, type DataPath } from './errors.ts';

export interface Doubt {
  /** Starts with `parameters` or `building`. */
  readonly path: DataPath;
  readonly message: string;
  /** True if it holds only where the user wrote the key, and not for its default. */
  readonly ifWritten?: boolean;
}

let collected: Doubt[] | undefined;

/** Runs `read`, and holds back the doubts that it raises before it first returns. */
export function collectDoubts<Value>(read: () => Value): { value: Value; doubts: Doubt[] } {
  const outer = collected;
  const doubts: Doubt[] = (collected = []);
  try {
    return { value: read(), doubts };
  } finally {
    collected = outer;
  }
}

export function raiseDoubts(doubts: readonly Doubt[]): void {
  for (const doubt of doubts) collected?.push(doubt);
}

/** Reads once. Each call of the result raises the doubts anew, since it may serve another run. */
export function keptWithDoubts<Value>(read: () => Value): () => Value {
  const { value, doubts } = collectDoubts(read);
  return () => {
    raiseDoubts(doubts);
    return value;
  };
}

export function warnAt(path: DataPath, message: string): void {
  raiseDoubts([{ path, message }]);
}

/** Warns of each of `keys` that the user wrote under `path`. `when` goes on from "has no effect". */
export function warnOfIdleKeys(path: DataPath, keys: readonly string[], when: string): void {
  const message = `has no effect ${when}. Remove it.`;
  raiseDoubts(keys.map((key) => ({ path: [...path, key], message, ifWritten: true })));
}

function isWritten(data: unknown, path: DataPath): boolean {
  const child = (value: unknown, key: string | number): unknown =>
    (value as Record<string, unknown> | null | undefined)?.[key];
  return path.reduce(child, data) !== undefined;
}

/** The doubts about `data` as warnings, which start with their key so that any transport can carry them. */
export function wordDoubts(doubts: readonly Doubt[], data: unknown): string[] {
  return doubts
    .filter(({ path, ifWritten }) => !ifWritten || isWritten(data, path))
    .map(({ path, message }) => `${formatPath(path)}: ${message}`);
}
