/** The bounds on users' input, well above real use. docs/limits.md states them. */
export const LIMITS = {
  /** Of any one file. */
  fileBytes: 256 * 2 ** 20,
  /** Of a scenario or building file, which takes some hundred times its size to parse. */
  scenarioBytes: 16 * 2 ** 20,
  /** Lists and maps within each other. */
  nesting: 64,
  /** The values of a scenario, with its aliases and parameters written out. */
  values: 5e6,
  /** The characters of those values and their keys. */
  characters: 1e8,
  /** Files that extend each other, or parameters that refer to each other. */
  chain: 32,
  zones: 20_000,
  /** Coupling steps in a run. */
  steps: 1e10,
  /** Steps in one forecast of a session. */
  forecastSteps: 1e5,
  /** Of one step, warm-up or episode of a session: twenty years. */
  sessionSeconds: 20 * 366 * 86_400,
  /** Of a request to `stepwell control`, and of one that restores a snapshot. */
  requestBytes: 2 ** 20,
  snapshotBytes: 64 * 2 ** 20,
  /** Numbers, names and operators in an expression. */
  expressionTokens: 1000,
  fmuUnpackedBytes: 2 ** 30,
  fmuEntries: 50_000,
  /** Components and systems of an SSP. */
  sspElements: 2000,
  /** Elements of one variable of an FMU. */
  fmuArrayLength: 1e6,
} as const;
