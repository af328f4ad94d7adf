/** Figures as a page shows them. The browser's code uses this too. */

const SUPERSCRIPTS: Readonly<Record<string, string>> = { 2: '²', 3: '³' };

/** Four significant figures, or all the whole digits of a large number, in groups. */
export function formatFigure(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e12))
    return value.toExponential(1).replaceAll('-', '−');
  const digits = size >= 1000 ? value.toFixed(0) : String(Number(value.toPrecision(4)));
  return (size >= 1000 ? digits.replace(/\B(?=(\d{3})+$)/g, ',') : digits).replace('-', '−');
}

export function formatUnit(unit: string): string {
  if (unit === '1') return '';
  return unit.replace(/deg([CF])/, '°$1').replace(/(?<=m|ft)[23]/g, (power) => SUPERSCRIPTS[power]);
}

export function formatDuration(seconds: number): string {
  if (seconds % 3600 === 0) return `${seconds / 3600} h`;
  return seconds % 60 === 0 ? `${seconds / 60} min` : `${seconds} s`;
}

/** `exteriorLighting` as `exterior lighting`. */
export function inWords(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** Colours that stay apart for colour-blind readers, after Okabe and Ito (2008) and Tol (2021). */
const COLOURS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#e69f00',
  '#882255',
  '#56b4e9',
  '#999933',
  '#cc79a7',
  '#332288',
  '#44aa99',
  '#777777',
  '#661100',
];

export function colourOf(index: number): string {
  return COLOURS[index % COLOURS.length];
}
