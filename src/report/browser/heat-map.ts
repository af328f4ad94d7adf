import { SHORT_MONTH_NAMES } from '../../component/month-day.ts';
import { colourAt, RAMP } from '../colour-ramp.ts';
import { formatFigure, formatUnit } from '../format.ts';
import type { SeriesGroup } from '../series-data.ts';
import { append } from './element.ts';

const DAY = 86_400;
const LEAST_DAYS = 7;
const MOST_DATES = 12;

/** Paints one pixel for each value, and returns their range. */
function paint(
  canvas: HTMLCanvasElement,
  values: Float32Array,
  times: readonly number[],
): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const interval = DAY / canvas.height;
  const firstDay = Math.floor((times[0] - interval / 2) / DAY);
  const image = new ImageData(canvas.width, canvas.height);
  values.forEach((value, i) => {
    const middle = times[i] - interval / 2 - firstDay * DAY;
    const pixel = Math.floor((middle % DAY) / interval) * canvas.width + Math.floor(middle / DAY);
    image.data.set([...colourAt((value - low) / (high - low || 1)), 255], 4 * pixel);
  });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return [low, high];
}

function dateLabels(start: number, days: number): string[] {
  const count = Math.min(MOST_DATES, days);
  return Array.from({ length: count }, (_, i) => {
    const date = new Date((start + ((i + 0.5) / count) * days * DAY) * 1000);
    return `${days < 360 ? date.getUTCDate() : ''} ${SHORT_MONTH_NAMES[date.getUTCMonth()]}`;
  });
}

/** Days across and the time of day down, for any one line. */
export function addHeatMap(
  holder: HTMLElement,
  groups: readonly SeriesGroup<Float32Array>[],
  times: readonly number[],
): void {
  const interval = times[1] - times[0];
  const start = Math.floor((times[0] - interval / 2) / DAY) * DAY;
  const days = Math.ceil((times[times.length - 1] - start) / DAY);
  if (!(days >= LEAST_DAYS && interval < DAY)) return;
  const choices = groups.flatMap(({ name, unit, lines }) =>
    lines.map(({ label, values }) => ({ name: label ? `${name}[${label}]` : name, unit, values })),
  );
  const figure = append(holder, 'figure');
  figure.className = 'heat-map';
  const select = append(append(figure, 'figcaption', 'Every day of '), 'select');
  for (const { name } of choices) append(select, 'option', name);
  const hours = append(figure, 'div');
  for (const hour of ['00:00', '06:00', '12:00', '18:00', '24:00']) append(hours, 'span', hour);
  const canvas = Object.assign(append(figure, 'canvas'), {
    width: days,
    height: Math.round(DAY / interval),
  });
  const dates = append(figure, 'nav');
  for (const label of dateLabels(start, days)) append(dates, 'span', label);
  const key = append(figure, 'p');
  const [lowest, ramp, highest] = [append(key, 'span'), append(key, 'i'), append(key, 'span')];
  ramp.style.background = `linear-gradient(to right, ${RAMP.map((colour) => `rgb(${colour.join()})`).join()})`;

  const show = (): void => {
    const { unit, values } = choices[select.selectedIndex];
    const range = paint(canvas, values, times).map(
      (value) => `${formatFigure(value)} ${formatUnit(unit)}`,
    );
    [lowest.textContent, highest.textContent] = range;
  };
  select.addEventListener('change', show);
  show();
}
