import { groupBy } from '../../../src/component/index.ts';
import { ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import { formatTime } from '../../building/file-text/spellings.ts';
import { measureOf, signalOf, type SignalResolver } from './control-nodes.ts';
import { oneIfAllAlike, pointsOf, valueAt } from './days.ts';
import type { Data, Entry, Findings } from './findings.ts';
import { personLabel, uniqueName, zoneLabel } from './labels.ts';
import { NO_NAME, type PrjColumn, type ControlNode, type Drive } from './prj/controls.ts';
import type { PrjDay, PrjSpecies, PrjWeek } from './prj/library.ts';
import type { PrjPlace } from './prj/network.ts';
import type { PrjOccupancy, PrjPerson, Project } from './prj/project.ts';

type ValuesKind = PrjColumn['file'] | 'species';

/** The species of exactly this name comes in with the weather. */
const WATER = 'H2O';

function add(entries: Map<string, Entry>, entry: Entry): string {
  entries.set(entry[0], entry);
  return entry[0];
}

/** Gathers the schedules, columns and control nodes that something uses, as control/contam's. */
export class Signals implements SignalResolver {
  readonly project: Project;
  readonly simulated: readonly PrjSpecies[];
  /** The files that the signals read. */
  readonly files = new Set<ValuesKind>();
  private readonly findings: Findings;
  private readonly days = new Map<string, Entry>();
  private readonly hasHumidity: boolean;
  /** These come first of all, so that they read the step before. */
  private readonly counts = new Map<string, Entry>();
  /** Those without inputs, which are worked out before any node. */
  private readonly leaves = new Map<string, Entry>();
  private readonly nodes = new Set<ControlNode>();
  /** Those that follow the nodes. */
  private readonly followers = new Map<string, Entry>();
  private readonly temperatures: Entry<unknown>[] = [];

  constructor(
    project: Project,
    simulated: readonly PrjSpecies[],
    findings: Findings,
    hasHumidity: boolean,
  ) {
    this.hasHumidity = hasHumidity;
    this.project = project;
    this.simulated = simulated;
    this.findings = findings;
  }

  /** The signal that scales something, if there is one. */
  of({ control, column, week }: Drive): string | undefined {
    if (control) return this.node(control);
    return column ? this.column(column) : week && this.week(week);
  }

  /** As `of`, but a schedule keeps the value that it has as the run starts. */
  held(drive: Drive): string | undefined {
    const { week } = drive;
    if (drive.control || drive.column) {
      this.findings.warn('The airflow follows its controls, where ContamX holds it steady.');
    } else if (week) {
      const { dates, steadyWeather } = this.project.run;
      const value = valueAt(week.days[steadyWeather.dayType - 1], dates.start.time);
      return this.leaf(`${uniqueName(week, this.project.weeks)} at the start`, week, {
        type: 'constant',
        value,
      });
    }
    return this.of(drive);
  }

  /** The signal that scales a terminal's flow as its damper opens. */
  damper(label: string, origin: { line: number }, opening: string, loss: number): string {
    return add(this.followers, [
      `damper ${label}`,
      origin,
      { type: 'damper', input: opening, loss },
    ]);
  }

  /** A signal that is 1 from when another first rises above zero. */
  started(input: string, origin: { line: number }): string {
    const isOn = add(this.followers, [`${input} is on`, origin, { type: 'positive', input }]);
    const name = `${input} has started`;
    return add(this.followers, [name, origin, { type: 'maximum', inputs: [isOn, name] }]);
  }

  headcount(place: PrjPlace, node: ControlNode, timeConstant?: number): string {
    const name = `people at node ${node.number}`;
    const inputs = this.project.people
      .filter(({ days }) => days.some((day) => day?.moves.some((it) => it.place === place)))
      .map((person) => {
        const input = this.presence(person, place);
        return add(this.counts, [
          `count of ${input}`,
          person,
          { type: 'scale', input, scale: person.multiplier },
        ]);
      });
    add(this.counts, [
      name,
      node,
      inputs.length > 0 ? { type: 'sum', inputs } : { type: 'constant', value: 0 },
    ]);
    if (!timeConstant) return name;
    const lag = { type: 'lag', input: name, rising: timeConstant, falling: timeConstant };
    return add(this.counts, [`${name}, lagged`, node, lag]);
  }

  setTemperature(
    label: string,
    node: { line: number; temperature: number },
    kelvin: string | undefined,
  ): void {
    this.temperatures.push([
      label,
      node,
      kelvin === undefined ? node.temperature - ZERO_CELSIUS : { kelvin },
    ]);
  }

  day(day: PrjDay): string {
    const name = uniqueName(day, this.project.days);
    this.days.set(name, [name, day, { [day.isLinear ? 'ramps' : 'steps']: pointsOf(day) }]);
    return name;
  }

  week(week: PrjWeek): string {
    const name = uniqueName(week, this.project.weeks);
    if (this.leaves.has(name)) return name;
    return this.leaf(name, week, {
      type: 'week',
      days: oneIfAllAlike(week.days.map((day) => this.day(day))),
    });
  }

  column({ file, name }: PrjColumn): string {
    return this.fileSignal(file, name, {});
  }

  variesOutdoors({ name }: PrjSpecies): boolean {
    return (name === WATER && this.hasHumidity) || !!this.project.run.files.species.written;
  }

  outdoorConcentration(species: PrjSpecies): string {
    const { name, outdoor } = species;
    if (name === WATER && this.hasHumidity)
      return this.leaf(`outdoor ${name}`, species, { type: 'outdoorWater' });
    if (this.project.run.files.species.written)
      return this.fileSignal('species', name, { otherwise: outdoor });
    return this.leaf(`outdoor ${name}`, species, { type: 'constant', value: outdoor });
  }

  /** A signal that is 1 while a person is in a place. As in ContamX, people keep standard time. */
  presence(person: PrjPerson, place: PrjPlace): string {
    const days = person.days.map((occupancy) => this.occupancyDay(occupancy, place, person));
    return this.leaf(`${personLabel(person)} in ${zoneLabel(place)}`, person, {
      type: 'week',
      days: oneIfAllAlike(days),
      standardTime: true,
    });
  }

  node(node: ControlNode): string {
    this.nodes.add(node);
    return node.name === NO_NAME ? `node ${node.number}` : `node ${node.number} ${node.name}`;
  }

  input(node: ControlNode, which: 0 | 1): string {
    const { controls } = this.project;
    const source = controls[(node.inputs[which] || this.superInputOf(node)) - 1];
    if (source) return this.node(source);
    this.findings.refuse(node, `control node ${node.number} lacks an input. Connect it.`);
    return '';
  }

  /** The keys of control/contam. Call it last. */
  parameters(): Data {
    const entries: (readonly [ControlNode, Entry])[] = [];
    // Converting a node adds its inputs to the set, which the loop then reaches too.
    for (const node of this.nodes) {
      const signal = signalOf(node, this) ?? this.refuse(node);
      if (signal) entries.push([node, [this.node(node), node, signal]]);
    }
    const ordered = entries.sort(([a], [b]) => a.sequence - b.sequence).map(([, entry]) => entry);
    this.noteUnused();
    return {
      days: this.findings.collect('controls', 'days', this.days.values()),
      signals: this.findings.collect('controls', 'signals', [
        ...this.counts.values(),
        ...this.leaves.values(),
        ...ordered,
        ...this.followers.values(),
      ]),
      temperatures: this.findings.collect('controls', 'temperatures', this.temperatures),
    };
  }

  private leaf(...entry: Entry): string {
    return add(this.leaves, entry);
  }

  private fileSignal(file: ValuesKind, column: string, more: Data): string {
    this.files.add(file);
    const origin = this.project.run.files[file];
    return this.leaf(`${file} ${column}`, origin, { type: 'file', file, column, ...more });
  }

  private occupancyDay(
    occupancy: PrjOccupancy | undefined,
    place: PrjPlace,
    person: PrjPerson,
  ): string {
    const name = occupancy
      ? `${occupancy.name} ${occupancy.number} in ${zoneLabel(place)}`
      : 'away all day';
    const moves = occupancy?.moves ?? [{ time: 0, place: 'away' }];
    const steps = Object.fromEntries(
      moves.map((move) => [formatTime(move.time), Number(move.place === place)]),
    );
    this.days.set(name, [name, occupancy ?? person, { steps }]);
    return name;
  }

  /** The first of a super node's own nodes takes what feeds the super node. */
  private superInputOf({ number }: ControlNode): number {
    const owner = this.project.controls.find(
      ({ type, data }) => type === 'sup' && data.peek(2) === String(number),
    );
    return owner?.inputs[0] ?? 0;
  }

  private refuse(node: ControlNode): undefined {
    const what =
      node.type === 'sns'
        ? `a sensor of ${measureOf(node)}, which is not simulated where it stands`
        : `of the type ${node.type}, which is not modelled`;
    const name = node.name === NO_NAME ? '' : ` "${node.name}"`;
    return this.findings.refuse(
      node,
      `control node ${node.number}${name} is ${what}. Replace it, or disconnect what it drives.`,
    );
  }

  private noteUnused(): void {
    const unused = this.project.controls.filter((node) => !this.nodes.has(node));
    const counts = [...groupBy(unused, ({ type }) => type)].map(
      ([type, nodes]) => `${nodes.length} ${type}`,
    );
    if (unused.length > 0)
      this.findings.note(`Control nodes that drive nothing are left out: ${counts.join(', ')}.`);
  }
}
