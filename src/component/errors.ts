/** Keys and indices that lead to a value in the user's data. */
export type DataPath = readonly (string | number)[];

/** One mistake in the input. The message states the rule, the offending value and the remedy. */
export interface Problem {
  readonly message: string;
  /** From a component it starts with `parameters` or `building`; the master finds the line. */
  readonly path?: DataPath;
  readonly file?: string;
  readonly line?: number;
}

export function formatPath(path: DataPath): string {
  return path
    .map((key, i) => (typeof key === 'number' ? `[${key}]` : i === 0 ? key : `.${key}`))
    .join('');
}

export function formatProblem({ message, path, file, line }: Problem): string {
  const place = file === undefined ? '' : line === undefined ? `${file}: ` : `${file}:${line}: `;
  return `${place}${path?.length ? `${formatPath(path)}: ` : ''}${message}`;
}

/** The user's input is wrong. Commands exit with status 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly problems: readonly Problem[];

  constructor(message: string, where?: Omit<Problem, 'message'>);
  constructor(problems: readonly Problem[]);
  constructor(what: string | readonly Problem[], where: Omit<Problem, 'message'> = {}) {
    const problems = typeof what === 'string' ? [{ message: what, ...where }] : what;
    super(problems.map(formatProblem).join('\n'));
    this.problems = problems;
  }
}

/** The input was accepted but the run cannot go on. Commands exit with status 1. */
export class RunError extends Error {
  override readonly name: string = 'RunError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
