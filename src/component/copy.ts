/** Below this length a loop beats the call into `TypedArray.set`. */
const SHORT = 24;

/** Copies all of `source` to the start of `target`. */
export function copy(source: Float64Array, target: Float64Array): void {
  if (source.length > SHORT) target.set(source);
  else for (let i = 0; i < source.length; i++) target[i] = source[i];
}
