/** Maps values to positions in a drawing. */
export interface Axis {
  readonly ticks: readonly number[];
  at(value: number): number;
}

/** Round ticks that take in all the values, and zero if they hardly differ, laid from position `start` to `end`. */
export function linearAxis(values: readonly number[], start: number, end: number): Axis {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const differ = high - low > 0.01 * Math.abs(high);
  const least = differ ? low : Math.min(0, low);
  const span = (differ ? high : Math.max(0, high)) - least || 1;
  const decade = 10 ** Math.floor(Math.log10(span / 5));
  const step = decade * ([1, 2, 5].find((factor) => span / (factor * decade) <= 6) ?? 10);
  const [first, last] = [Math.floor(least / step), Math.ceil((least + span) / step)];
  return {
    ticks: Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step),
    at: (value) => start + ((value / step - first) / (last - first)) * (end - start),
  };
}

/** Whole decades around positive values, with ticks at 2 and 5 too if the decades are few. */
export function logAxis(values: readonly number[], start: number, end: number): Axis {
  const first = Math.floor(Math.log10(Math.min(...values)));
  const decades = Math.max(1, Math.ceil(Math.log10(Math.max(...values))) - first);
  const stride = Math.ceil(decades / 8);
  const powers = Array.from(
    { length: Math.floor(decades / stride) + 1 },
    (_, i) => 10 ** (first + i * stride),
  );
  const between =
    decades <= 2 ? powers.slice(0, -1).flatMap((power) => [2 * power, 5 * power]) : [];
  return {
    ticks: [...powers, ...between],
    at: (value) => start + ((Math.log10(value) - first) / decades) * (end - start),
  };
}
