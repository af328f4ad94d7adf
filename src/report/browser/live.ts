/** The live page. It asks for what is new only once it has drawn the last, so nothing queues up. */
import type uPlot from 'uplot';
import { formatFigure, formatUnit } from '../format.ts';
import type { LiveData } from '../live-data.ts';
import { append } from './element.ts';
import { addLineChart } from './line-chart.ts';

const PAUSE_MILLISECONDS = 500;

function addSection(parent: HTMLElement, heading: string, lead = ''): HTMLElement {
  const section = append(parent, 'section');
  append(section, 'h2', heading);
  if (lead) append(section, 'p', lead).className = 'lead';
  return section;
}

function fillTiles(list: HTMLElement, figures: LiveData['figures']): void {
  list.replaceChildren();
  for (const { label, value, unit } of figures) {
    const tile = append(list, 'div');
    append(tile, 'dt', label);
    append(append(tile, 'dd', `${formatFigure(value)} `), 'small', formatUnit(unit));
  }
}

function fillShares(holder: HTMLElement, busy: LiveData['busy']): void {
  const total = busy.reduce((sum, { seconds }) => sum + seconds, 0) || 1;
  holder.replaceChildren();
  for (const { role, seconds } of busy.toSorted((a, b) => b.seconds - a.seconds)) {
    append(holder, 'span', role);
    append(holder, 'progress').value = seconds / total;
    // Only a sample of the calls is timed, so the first steps have no figure.
    append(
      holder,
      'span',
      seconds > 0 ? `${Math.round((100 * seconds) / total)} %` : 'not timed yet',
    );
  }
}

class LiveView {
  private readonly status: HTMLElement;
  private readonly progress: HTMLProgressElement;
  private readonly tiles: HTMLElement;
  private readonly overrides: HTMLElement;
  private readonly overrideTiles: HTMLElement;
  private readonly choices: HTMLElement;
  private readonly holder: HTMLElement;
  private readonly shares: HTMLElement;
  private charts: uPlot[] = [];
  private drawn = '';

  constructor(root: HTMLElement) {
    const head = append(root, 'section');
    this.status = Object.assign(append(head, 'p'), { id: 'status', role: 'status' });
    this.progress = append(head, 'progress');
    this.tiles = Object.assign(append(head, 'dl'), { className: 'tiles' });
    this.overrides = Object.assign(addSection(root, 'Overrides'), {
      hidden: true,
      id: 'overrides',
    });
    this.overrideTiles = Object.assign(append(this.overrides, 'dl'), { className: 'tiles' });
    const series = addSection(root, 'Time series', 'Choose what to draw.');
    this.choices = Object.assign(append(series, 'div'), { className: 'choices' });
    this.holder = append(series, 'div');
    const shares = addSection(
      root,
      'Share of the time',
      'For a component elsewhere, with its round trips.',
    );
    this.shares = Object.assign(append(shares, 'div'), { className: 'shares' });
  }

  get chosen(): string[] {
    return [...this.choices.querySelectorAll('input')].flatMap((it) =>
      it.checked ? it.value : [],
    );
  }

  say(text: string): void {
    this.status.textContent = text;
  }

  show(data: LiveData): void {
    this.say(data.isOver ? `Finished at ${data.status}` : data.status);
    this.progress.value = data.progress;
    fillTiles(this.tiles, data.figures);
    this.overrides.hidden = !data.overrides?.length;
    fillTiles(this.overrideTiles, data.overrides?.map((it) => ({ ...it, label: it.name })) ?? []);
    fillShares(this.shares, data.busy);
    if (this.choices.childElementCount === 0) this.offer(data);
    this.draw(data);
  }

  private offer({ offered, groups }: LiveData): void {
    for (const value of offered) {
      const label = append(this.choices, 'label');
      const checked = groups.some(({ name }) => name === value);
      Object.assign(append(label, 'input'), { type: 'checkbox', value, checked });
      label.append(` ${value}`);
    }
  }

  private draw({ groups, times, hasCalendar }: LiveData): void {
    const wanted = JSON.stringify([hasCalendar, groups.map(({ name }) => name)]);
    if (wanted === this.drawn) {
      groups.forEach(({ lines }, i) =>
        this.charts[i].setData([[...times], ...lines.map(({ values }) => [...values])]),
      );
      return;
    }
    for (const chart of this.charts) chart.destroy();
    this.holder.replaceChildren();
    this.drawn = wanted;
    this.charts = groups.map((group) => {
      const lines = group.lines.map(({ label, values }) => ({
        label,
        values: new Float32Array(values),
      }));
      return addLineChart(this.holder, { ...group, lines }, times, hasCalendar);
    });
  }
}

export async function followRun(root: HTMLElement, source: string): Promise<void> {
  const view = new LiveView(root);
  for (let isOver = false; !isOver;) {
    const query = new URLSearchParams(view.chosen.map((name) => ['series', name]));
    const reply = await fetch(`${location.origin}${source}?${query}`).catch(() => undefined);
    if (!reply?.ok) return view.say('The run has stopped.');
    const data = (await reply.json()) as LiveData;
    view.show(data);
    isOver = data.isOver;
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
  }
}
