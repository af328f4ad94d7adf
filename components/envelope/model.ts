import type { Memory, Model, Phase, PhaseResult, Source, Step } from '../../src/component/index.ts';
import type { Building } from '../building/description/building.ts';
import { firstStepOf, ScheduleMeans } from '../building/calendar/schedule-means.ts';
import type { Schedule } from '../building/calendar/schedules.ts';
import { transmittancesOf } from '../building/shading.ts';
import { Blinds } from './blinds.ts';
import { filmsOf } from './films/choose.ts';
import { AbsorbedRadiation } from './sun/absorbed-radiation.ts';
import { BeamOnFloors, TracedBeam, type BeamSpread } from './sun/beam-spread.ts';
import type { ConductionSet } from './conduction/conduction.ts';
import { Covers } from './sun/covers.ts';
import { FaceHeat } from './reports/face-heat.ts';
import { Faces } from './faces.ts';
import type { Films } from './films/films.ts';
import { geometryTable } from './reports/geometry-table.ts';
import { AirLayers } from './films/air-layers.ts';
import { GroundExchange } from './balance/ground-exchange.ts';
import { Ground } from './ground.ts';
import { FirstLanding } from './sun/first-landing.ts';
import { hiddenSurfaceWarnings } from './sun/hidden-surfaces.ts';
import { IncidentSun } from './sun/incident-sun.ts';
import { InputWatch } from './balance/input-watch.ts';
import { FaceLayout } from './layout.ts';
import { InsulationCovers } from './balance/movable-insulation.ts';
import type { EnvelopeOptions } from './options.ts';
import { TERMS, type EnvelopePorts } from './ports.ts';
import { EnvelopeReports } from './reports/reports.ts';
import { startSteady } from './balance/steady-start.ts';
import { SurfaceBalance } from './balance/surface-balance.ts';
import { wallsOnField, type GlazedWall, type Wall, type Walls } from './walls.ts';
import { ENVELOPE_WEATHER_INPUTS, type EnvelopeWeather } from './weather.ts';
import { Windows } from './windows/windows.ts';

interface EnvelopeParts {
  readonly building: Building;
  readonly walls: Walls;
  readonly options: EnvelopeOptions;
  /** The faces that the opaque walls conduct to. */
  readonly bareFaces: Faces;
  readonly faceHeatSources: readonly Source[];
  /** Between them they hold each opaque wall once. */
  readonly opaqueSets: readonly ConductionSet[];
  /** Whether nothing that follows from the faces' temperatures is read before a step is accepted. */
  readonly facesCanWait: boolean;
  readonly warn: (message: string) => void;
}

function schedulesOf(wall: Wall): Schedule[] {
  const { cover, backing, blind } = wall as GlazedWall;
  return [
    ...(blind?.slats ? [blind.slats.angle] : []),
    ...(cover ? [cover.deployed.schedule] : []),
    ...(backing?.kind === 'otherSide' ? [backing.temperature] : []),
  ];
}

/**
 * Steps an envelope. Every coefficient comes from the start of the step, so the heat for the air is
 * linear in the air temperatures, and a repeated step redoes only what its new inputs touch.
 */
export class EnvelopeModel implements Model {
  private readonly ports: EnvelopePorts;
  private readonly building: Building;
  private readonly layout: FaceLayout;
  private readonly faces: Faces;
  private readonly means: ScheduleMeans;
  private readonly windows: Windows;
  private readonly sets: readonly ConductionSet[];
  private readonly covers: Covers;
  private readonly blinds: Blinds | undefined;
  private readonly insulation: InsulationCovers | undefined;
  private readonly balance: SurfaceBalance;
  private readonly ground: Ground;
  private readonly field: GroundExchange | undefined;
  private readonly layers: AirLayers | undefined;
  private readonly sun: IncidentSun;
  private readonly beamSpread: BeamSpread;
  private readonly radiation: AbsorbedRadiation;
  private readonly faceHeat: FaceHeat;
  private readonly films: readonly Films[];
  private readonly reports: EnvelopeReports;
  private readonly conditions: InputWatch;
  private readonly gains: InputWatch;
  private readonly facesCanWait: boolean;

  constructor(context: Memory & { readonly ports: EnvelopePorts }, parts: EnvelopeParts) {
    const { ports } = context;
    const { building, walls, options, bareFaces } = parts;
    const isCovered = walls.opaque.some((wall) => wall.cover);
    const faces = isCovered ? new Faces(context, walls.all.length, bareFaces) : bareFaces;
    const layout = new FaceLayout(walls.all, building.zones.length);
    const schedules = [...transmittancesOf(building), ...walls.all.flatMap(schedulesOf)];
    const means = new ScheduleMeans(building.calendar, schedules);
    const sun = new IncidentSun(building, walls.all, ports, means, options);
    const balance = new SurfaceBalance(context, layout, faces);
    if (options.shadows === true || options.shadows === 'beam') {
      for (const warning of hiddenSurfaceWarnings(building, walls.all, sun, means))
        parts.warn(warning);
    }
    this.ports = ports;
    this.facesCanWait = parts.facesCanWait;
    this.building = building;
    this.layout = layout;
    this.faces = faces;
    this.means = means;
    this.sun = sun;
    this.balance = balance;
    this.covers = new Covers(walls.all, ports, means);
    this.windows = new Windows(context, faces, walls.glazed);
    this.sets = [...parts.opaqueSets, this.windows];
    this.insulation = isCovered ? new InsulationCovers(walls.opaque, bareFaces, faces) : undefined;
    this.ground = new Ground(building.site, ports, means);
    this.beamSpread =
      options.beam === 'traced'
        ? new TracedBeam(layout, sun, options.sunSpacing)
        : new BeamOnFloors(layout);
    this.radiation = new AbsorbedRadiation(
      layout,
      faces,
      sun,
      this.beamSpread,
      new FirstLanding(layout, options.diffuse === 'even'),
      this.windows.list,
    );
    this.faceHeat = new FaceHeat(ports.faceHeats, parts.faceHeatSources, layout);
    const setting = { site: building.site, options, layout, faces, ports, balance, sun };
    const withBlinds = this.windows.list.filter(({ wall }) => wall.blind);
    this.films = filmsOf(setting);
    this.layers = ports.risingFlow && new AirLayers(context, building.zones, setting);
    this.field =
      ports.groundHeat && new GroundExchange(wallsOnField(walls.all), faces, ports.groundHeat);
    this.blinds =
      withBlinds.length > 0 ? new Blinds(context, setting, this.radiation, withBlinds) : undefined;
    this.reports = new EnvelopeReports(
      context,
      layout,
      faces,
      sun,
      this.radiation,
      this.windows.list,
    );
    this.conditions = new InputWatch([
      ...Object.keys(ENVELOPE_WEATHER_INPUTS).map((name) => ports[name as keyof EnvelopeWeather]),
      ...[ports.forcedConvection, ports.blindRequest ?? [], ports.monthlyTemperature ?? []].flat(),
      ...(ports.risingFlow ? [ports.risingFlow] : []),
      ...(options.wetInRain ? [ports.rain!, ports.outdoorHumidityRatio!] : []),
      ...this.sets.flatMap((set) => set.inputs ?? []),
    ]);
    this.gains = new InputWatch([ports.radiantGain, ports.visibleGain, ports.faceHeats]);
  }

  beginPhase(phase: Phase): void {
    this.reports.resetTotals();
    this.means.beginPhase(phase);
    for (const set of this.sets) set.beginPhase?.(phase);
    if (!phase.restart) return;
    const { potential } = this.ports.zoneHeat;
    this.balance.air.set(potential);
    this.balance.radiant.set(potential);
    this.means.update(firstStepOf(phase));
    this.setGround(phase.startClock);
    for (const wall of this.layout.walls) startSteady(wall, this.faces, this.ports);
    this.insulation?.start();
    this.blinds?.start();
    for (const set of this.sets) set.start();
    this.reports.writeSurfaces();
    this.reports.writeZones();
  }

  readonly step = (step: Step): void => {
    const { ports, radiation, reports } = this;
    const isFresh = this.conditions.hasChanged() || !step.repeat;
    if (isFresh) this.linearise(step);
    const hasNewGains = this.gains.hasChanged() || isFresh;
    if (hasNewGains) {
      radiation.update(ports.radiantGain, ports.visibleGain);
      this.blinds?.absorb();
      if (this.insulation) radiation.sunTaken += this.insulation.sunPassed;
      ports.heat[TERMS.faceHeat] = this.faceHeat.addTo(this.faces);
      reports.writeRadiation();
    }
    if (hasNewGains || this.field) {
      this.setGround(step.clock + step.seconds / 2);
      this.balance.load();
    }
    this.solve();
    if (!this.facesCanWait) this.advanceFaces(step);
  };

  readonly commit = (step: Step): void => {
    if (this.facesCanWait) this.advanceFaces(step);
    this.reports.addToTotals(step.seconds);
    for (let i = 0; i < this.sets.length; i++) this.sets[i].commit?.(step);
  };

  nextEvent(time: number): number {
    return this.means.nextEvent(time);
  }

  endPhase({ kind }: Phase): PhaseResult {
    if (kind !== 'run') return {};
    const results = this.sets.map((set) => set.results?.() ?? {});
    const tables = { sun: this.reports.sunTable(), geometry: geometryTable(this.building) };
    return {
      metrics: Object.assign({}, ...results.map((result) => result.metrics)),
      tables: Object.assign(tables, ...results.map((result) => result.tables)),
    };
  }

  private readonly linearise = (step: Step): void => {
    const { covers, blinds, films, sets } = this;
    this.means.update(step);
    this.sun.update(step.clock + step.seconds / 2);
    this.beamSpread.aim(this.ports);
    covers.update(this.sun, this.balance.air);
    blinds?.turnSlats(this.means);
    if (this.windows.drawBlinds(covers.drawn)) this.radiation.joinPools();
    blinds?.expose();
    this.layers?.expose();
    for (let i = 0; i < films.length; i++) films[i].update();
    this.layers?.link();
    blinds?.link();
    for (let i = 0; i < sets.length; i++) sets[i].respond(step);
    this.insulation?.cover(covers.drawn, this.sun, this.radiation.absorptances);
    this.balance.factorise();
  };

  private readonly solve = (): void => {
    const { potential, flow, conductance } = this.ports.zoneHeat;
    this.balance.solve(potential, flow);
    for (let zone = 0; zone < flow.length; zone++) {
      flow[zone] += this.radiation.intoAir[zone];
      conductance[zone] = this.balance.conductance[zone];
    }
    if (!this.field) return;
    this.balance.solveFaces();
    this.field.write();
  };

  private readonly advanceFaces = (step: Step): void => {
    const { sets, reports } = this;
    this.balance.solveFaces();
    this.insulation?.uncover();
    let stored = 0;
    for (let i = 0; i < sets.length; i++) stored += sets[i].advance(step);
    this.ports.heat[TERMS.walls] = stored;
    reports.writeBoundaryFlows();
    // What a field takes is counted at its junction.
    if (this.field) this.ports.heat[TERMS.ground] += this.field.total;
    this.layers?.advance();
    reports.writeSurfaces();
    reports.writeZones();
    this.blinds?.advance();
  };

  private setGround(clock: number): void {
    const { layout, ground } = this;
    for (let i = 0; i < layout.groundFaces.length; i++) {
      const face = layout.groundFaces[i];
      const wall = layout.wallOf(face);
      this.faces.temperature[face] = ground.temperatureBehind(
        wall,
        clock,
        this.balance.air[wall.zone],
      );
    }
    this.field?.read();
  }
}
