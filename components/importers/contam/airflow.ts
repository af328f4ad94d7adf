/** A project's zones, paths, ducts and air handlers, as the keys of airflow/network. */
import { DRY_AIR_GAS_CONSTANT } from '../../physics/air/psychrometrics.ts';
import { OUTDOORS } from '../../building/ports/ports.ts';
import { flowElementOf, segmentOf, type Segment } from './elements.ts';
import type { Data, Entry, Findings } from './findings.ts';
import {
  ductLabel,
  junctionLabel,
  pathLabel,
  terminalLabel,
  uniqueName,
  zoneLabel,
} from './labels.ts';
import type { Drive } from './prj/controls.ts';
import type { Filter, PrjWindProfile } from './prj/library.ts';
import type {
  PrjAirHandler,
  PrjDuct,
  PrjJunction,
  PrjPath,
  PrjTerminal,
  Wind,
  PrjZone,
} from './prj/network.ts';
import type { Project } from './prj/project.ts';
import type { Typed } from './prj/sections.ts';
import type { Signals } from './signals.ts';

const DUCT_LEAK_EXPONENT = 0.65;

interface AirflowOptions {
  /** Whether schedules keep their first values. */
  readonly isHeld: boolean;
  /** The name of a filter, if it matters. */
  filterName(filter: Filter | undefined): string | undefined;
}

export class AirflowConverter {
  /** Half of every duct that meets a junction, m³. */
  readonly junctionVolumes = new Map<PrjJunction, number>();
  private readonly project: Project;
  private readonly signals: Signals;
  private readonly findings: Findings;
  private readonly options: AirflowOptions;
  private readonly elements = new Map<Typed, Entry>();
  private readonly profiles = new Map<PrjWindProfile, Entry>();
  /** The coefficient of each junction's leak, m³/s at 1 Pa. */
  private readonly leaks = new Map<PrjJunction, number>();

  constructor(signals: Signals, findings: Findings, options: AirflowOptions) {
    this.project = signals.project;
    this.signals = signals;
    this.findings = findings;
    this.options = options;
  }

  parameters(): Data {
    const { run, zones, junctions, paths, ducts, airHandlers } = this.project;
    const collect = (key: string, entries: Iterable<Entry>): Data =>
      this.findings.collect('airflow', key, entries);
    const links = [
      ...paths.flatMap((it) =>
        it.role === 'opening' || it.role === 'point' ? [this.path(it)] : [],
      ),
      ...ducts.map((it) => this.duct(it)),
      ...junctions.flatMap((it) => (it.terminal ? [this.terminal(it, it.terminal)] : [])),
      ...[...this.leaks].map(([junction, coefficient]) => this.leak(junction, coefficient)),
    ];
    this.noteUnused();
    return {
      gravity: run.gravity,
      compressible: run.density.followsPressure || undefined,
      adjustCoefficients: run.adjustsForTemperature || undefined,
      nodes: collect('nodes', [
        ...zones.map((it) => this.zone(it)),
        ...junctions.map((it) => this.junction(it)),
      ]),
      windProfiles: collect('windProfiles', this.profiles.values()),
      elements: collect('elements', this.elements.values()),
      airHandlers: collect(
        'airHandlers',
        airHandlers.map((it) => this.airHandler(it)),
      ),
      paths: collect('paths', links),
    };
  }

  private signal(drive: Drive): string | undefined {
    return this.options.isHeld ? this.signals.held(drive) : this.signals.of(drive);
  }

  private zone(zone: PrjZone): Entry {
    const { name, level, height, volume } = zone;
    const pressure = this.heldPressure(zone);
    const { run, airHandlers } = this.project;
    const isSystem = airHandlers.some(
      ({ recirculation: { from, to } }) => from === zone || to === zone,
    );
    const storesMass =
      run.density.storesMass && run.airflow.mode === 1 && !isSystem && pressure === undefined;
    if (zone.isCfd && run.couplesToCfd)
      this.findings.refuse(
        zone,
        `zone "${name}" is a CFD zone, which is not modelled. Make it well mixed.`,
      );
    this.signals.setTemperature(zoneLabel(zone), zone, this.signal(zone));
    return [
      zoneLabel(zone),
      zone,
      {
        title: `${name}, ${level.name}`,
        height,
        pressure,
        volume: storesMass ? volume : undefined,
      },
    ];
  }

  /** CONTAM refers it to the outdoors at ground level, and the network to that at the zone's own. */
  private heldPressure({ pressure, height }: PrjZone): number | undefined {
    if (pressure === undefined) return undefined;
    const { gravity, steadyWeather, files } = this.project.run;
    if (height !== 0 && files.weather.written) {
      this.findings.warn(
        'Zones of constant pressure keep it relative to the outdoors at their own height.',
      );
    }
    const density = steadyWeather.pressure / (DRY_AIR_GAS_CONSTANT * steadyWeather.temperature);
    return pressure + density * gravity * height;
  }

  /** A terminal's schedule or control opens it, unless the schedule is of temperatures. */
  private junction(junction: PrjJunction): Entry {
    const { terminal, week, height } = junction;
    const drive = terminal ? { week: week?.isTemperature ? week : undefined } : junction;
    this.signals.setTemperature(junctionLabel(junction), junction, this.signal(drive));
    return [junctionLabel(junction), junction, { height }];
  }

  private path(path: PrjPath): Entry {
    const { element, multiplier, height, designFlow } = path;
    const ends = { from: zoneLabel(path.from), to: zoneLabel(path.to) };
    const law =
      element && path.role === 'opening'
        ? {
            element: this.element(element),
            height,
            multiplier: multiplier === 1 ? undefined : multiplier,
          }
        : { element: { type: 'constantFlow', massFlow: designFlow } };
    const isExposed = ends.from === OUTDOORS || ends.to === OUTDOORS;
    const isConstant = element !== undefined && /_c[mv]f$/.test(element.type);
    const wind = isExposed && !isConstant && path.role === 'opening' ? this.wind(path.wind) : {};
    return [
      pathLabel(path),
      path,
      {
        ...ends,
        ...law,
        control: this.signal(path),
        ...wind,
        filter: this.options.filterName(path.filter),
      },
    ];
  }

  private element(element: Typed): string {
    const known = this.elements.get(element);
    if (known) return known[0];
    const name = uniqueName(element, this.project.flowElements);
    this.elements.set(element, [name, element, flowElementOf(element) ?? this.refuse(element)]);
    return name;
  }

  private wind(wind: Wind | undefined): Data {
    if (!wind?.profile) return { windPressure: wind?.pressure || undefined };
    const { profile, modifier } = wind;
    const name = uniqueName(profile, this.project.windProfiles);
    this.profiles.set(profile, [name, profile, { fit: profile.fit, points: profile.points }]);
    return { wind: { profile: name, azimuth: wind.azimuth, modifier } };
  }

  private duct(duct: PrjDuct): Entry {
    const { from, to } = duct;
    const segment = segmentOf(duct);
    if (segment) for (const end of [from, to]) this.addHalf(segment, end);
    // ContamX lets neither a schedule nor a control act on a plain duct.
    const control = segment?.element.type === 'duct' ? undefined : this.signal(duct);
    const data = {
      from: junctionLabel(from),
      to: junctionLabel(to),
      element: segment?.element ?? this.refuse(duct.element),
      height: from.height,
      toHeight: to.height === from.height ? undefined : to.height,
      control,
      filter: this.options.filterName(duct.filter),
    };
    return [ductLabel(duct), duct, data];
  }

  private addHalf({ volume, leakage }: Segment, junction: PrjJunction): void {
    this.junctionVolumes.set(junction, (this.junctionVolumes.get(junction) ?? 0) + volume / 2);
    if (leakage.flow === 0) return;
    if (junction.terminal) {
      this.findings.warn(
        "Half of a duct's leakage leaves at each end, also at a terminal. ContamX drops that leak, so its ducts lose less.",
      );
    }
    const coefficient = leakage.flow / 2 / leakage.pressure ** DUCT_LEAK_EXPONENT;
    this.leaks.set(junction, (this.leaks.get(junction) ?? 0) + coefficient);
  }

  private leak(junction: PrjJunction, coefficient: number): Entry {
    const element = {
      type: 'powerLaw',
      basis: 'volume',
      coefficient,
      exponent: DUCT_LEAK_EXPONENT,
    };
    return [`L${junction.number}`, junction, { ...this.outlet(junction), element }];
  }

  private terminal(junction: PrjJunction, { area, loss, wind, filter }: PrjTerminal): Entry {
    if (loss === 0)
      this.findings.refuse(
        junction,
        `terminal ${junction.number} has no loss coefficient. Give it one.`,
      );
    const { week } = junction;
    const opening = this.signal({ ...junction, week: week?.isTemperature ? undefined : week });
    const data = {
      ...this.outlet(junction),
      element: { type: 'orifice', area, dischargeCoefficient: 1 / Math.sqrt(loss) },
      control: opening && this.signals.damper(terminalLabel(junction), junction, opening, loss),
      ...(junction.zone ? {} : this.wind(wind)),
      filter: this.options.filterName(filter),
    };
    return [terminalLabel(junction), junction, data];
  }

  private outlet(junction: PrjJunction): Data {
    return { from: junctionLabel(junction), to: zoneLabel(junction.zone), height: junction.height };
  }

  private airHandler(handler: PrjAirHandler): Entry {
    const { recirculation, outdoorAir, exhaust } = handler;
    const inner = (path: PrjPath): Data => ({
      name: pathLabel(path),
      filter: this.options.filterName(path.filter),
    });
    const data = {
      supply: zoneLabel(recirculation.to),
      return: zoneLabel(recirculation.from),
      control: this.signal(recirculation),
      minimumOutdoorAir: recirculation.designFlow || undefined,
      outdoorAir: inner(outdoorAir),
      recirculation: inner(recirculation),
      exhaust: inner(exhaust),
    };
    return [uniqueName(handler, this.project.airHandlers), handler, data];
  }

  private refuse(element: Typed): Data {
    const fault = `the element "${element.name}" is of the type ${element.type}, which is not modelled.`;
    this.findings.refuse(element, `${fault} Replace it, for instance by a power law.`);
    return {};
  }

  private noteUnused(): void {
    const { flowElements, ductElements, ducts } = this.project;
    const unused = [
      ...flowElements.filter((it) => !this.elements.has(it)),
      ...ductElements.filter((it) => !ducts.some(({ element }) => element === it)),
    ];
    this.findings.noteUnused('Flow elements', unused);
  }
}
