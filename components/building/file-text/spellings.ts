/** Numbers as other programs write them, and times as a scenario does. */

/** With Fortran's `D` for the exponent. */
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)([ed][-+]?\d+)?$/i;

export function parseNumber(text: string): number | undefined {
  const value = NUMBER.test(text) ? Number(text.replace(/d/i, 'e')) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Seconds after midnight as `HH:MM`, with seconds if there are any. */
export function formatTime(time: number): string {
  const parts = [
    Math.floor(time / 3600),
    Math.floor(time / 60) % 60,
    ...(time % 60 ? [time % 60] : []),
  ];
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}
