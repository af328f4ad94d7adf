import type { Memory, Model, Phase, PhaseResult, Step } from '../../src/component/index.ts';
import type { Site } from '../building/site.ts';
import { AbsorbedRadiation } from './absorbed-radiation.ts';
import type { ConductionSet } from './conduction.ts';
import { insideFace, outsideFace, type Faces } from './faces.ts';
import { FixedFilms, type SurfaceCoefficients } from './fixed-films.ts';
import { Ground } from './ground.ts';
import { IncidentSun } from './incident-sun.ts';
import { InputWatch } from './input-watch.ts';
import { InsideFilms } from './inside-films.ts';
import type { Layout } from './layout.ts';
import { OutsideFilms } from './outside-films.ts';
import { TERMS, type EnvelopePorts } from './ports.ts';
import { Reports } from './reports.ts';
import { SurfaceBalance } from './surface-balance.ts';
import type { GlazedWall, Wall } from './walls.ts';
import { WEATHER_INPUTS, type Weather } from './weather.ts';
import { Windows } from './windows.ts';

/** The surface resistances of ISO 6946, m²·K/W. They serve only to start from. */
const INSIDE_FILM = 0.13;
const OUTSIDE_FILM = 0.04;

export interface EnvelopeParts {
  readonly site: Site;
  readonly layout: Layout;
  readonly faces: Faces;
  readonly glazed: readonly GlazedWall[];
  /** Between them they hold each opaque wall once. */
  readonly opaqueSets: readonly ConductionSet[];
  readonly surfaceCoefficients: SurfaceCoefficients;
}

/**
 * Steps an envelope. Every coefficient comes from the start of the step, so the heat for the air is
 * linear in the air temperatures, and a repeated step redoes only what its new inputs touch.
 */
export class EnvelopeModel implements Model {
  private readonly ports: EnvelopePorts;
  private readonly layout: Layout;
  private readonly faces: Faces;
  private readonly sets: readonly ConductionSet[];
  private readonly balance: SurfaceBalance;
  private readonly ground: Ground;
  private readonly sun: IncidentSun;
  private readonly radiation: AbsorbedRadiation;
  private readonly insideFilms: InsideFilms | FixedFilms;
  private readonly outsideFilms: OutsideFilms | FixedFilms;
  private readonly reports: Reports;
  private readonly conditions: InputWatch;
  private readonly gains: InputWatch;

  constructor(context: Memory & { readonly ports: EnvelopePorts }, parts: EnvelopeParts) {
    const { ports } = context;
    const { site, layout, faces } = parts;
    const { inside, outside } = parts.surfaceCoefficients;
    const windows = new Windows(context, faces, parts.glazed);
    this.ports = ports;
    this.layout = layout;
    this.faces = faces;
    this.sets = [...parts.opaqueSets, windows];
    this.balance = new SurfaceBalance(context, layout, faces);
    this.ground = new Ground(site.groundTemperature);
    this.sun = new IncidentSun(layout.walls, ports, site.groundReflectance[0]);
    this.radiation = new AbsorbedRadiation(layout, faces, this.sun, windows.list);
    this.insideFilms = inside
      ? new FixedFilms(layout, faces, ports, layout.roomFaces, inside)
      : new InsideFilms(layout, faces, ports, this.balance);
    this.outsideFilms = outside
      ? new FixedFilms(layout, faces, ports, layout.outdoorFaces, outside)
      : new OutsideFilms(layout, faces, ports, site);
    this.reports = new Reports(context, layout, faces, this.sun, this.radiation);
    const weather = Object.keys(WEATHER_INPUTS).map((name) => ports[name as keyof Weather]);
    this.conditions = new InputWatch([...weather, ...this.sets.flatMap((set) => set.inputs ?? [])]);
    this.gains = new InputWatch([ports.radiantGain, ports.visibleGain]);
  }

  beginPhase(phase: Phase): void {
    this.reports.resetTotals();
    if (!phase.restart) return;
    const { potential } = this.ports.zoneHeat;
    this.balance.air.set(potential);
    this.balance.radiant.set(potential);
    for (const wall of this.layout.walls) this.startSteady(wall, phase.startClock);
    for (const set of this.sets) set.start();
    this.reports.writeSurfaces();
  }

  step(step: Step): void {
    const { ports, radiation, reports } = this;
    const isFresh = this.conditions.hasChanged() || !step.repeat;
    if (isFresh) this.linearise(step);
    if (this.gains.hasChanged() || isFresh) {
      radiation.update(ports.radiantGain, ports.visibleGain);
      reports.writeRadiation();
    }
    this.solve(step);
    let stored = 0;
    for (let i = 0; i < this.sets.length; i++) stored += this.sets[i].advance(step);
    ports.heat[TERMS.walls] = stored;
    reports.writeBoundaryFlows();
    reports.writeSurfaces();
  }

  commit(step: Step): void {
    this.reports.addToTotals(step.seconds);
    for (let i = 0; i < this.sets.length; i++) this.sets[i].commit?.(step);
  }

  endPhase(): PhaseResult {
    const results = this.sets.map((set) => set.results?.() ?? {});
    return {
      metrics: Object.assign({}, ...results.map((result) => result.metrics)),
      tables: Object.assign({ sun: this.reports.sunTable() }, ...results.map((it) => it.tables)),
    };
  }

  private linearise(step: Step): void {
    this.sun.update();
    this.outsideFilms.update();
    this.insideFilms.update();
    for (let i = 0; i < this.sets.length; i++) this.sets[i].respond(step);
    this.balance.factorise();
  }

  private solve(step: Step): void {
    const { potential, flow, conductance } = this.ports.zoneHeat;
    const { groundFaces } = this.layout;
    const ground = this.ground.temperatureAt(step.clock + step.seconds / 2);
    for (let i = 0; i < groundFaces.length; i++) this.faces.temperature[groundFaces[i]] = ground;
    this.balance.solve(potential, flow);
    for (let zone = 0; zone < flow.length; zone++) {
      flow[zone] += this.radiation.unabsorbed[zone];
      conductance[zone] = this.balance.conductance[zone];
    }
  }

  /** Sets a wall's faces, and adds to its zones' flows, as in a steady state without sun. */
  private startSteady(wall: Wall, clock: number): void {
    const { potential, flow, conductance } = this.ports.zoneHeat;
    const air = potential[wall.zone];
    const [beyond, outerFilm] = {
      outdoors: [this.ports.outdoorTemperature[0], OUTSIDE_FILM],
      ground: [this.ground.temperatureAt(clock), 0],
      zone: [potential[wall.otherZone], INSIDE_FILM],
      adiabatic: [air, 0],
      otherSide: [air, 0],
    }[wall.boundary];
    const transmittance = 1 / (outerFilm + wall.resistance + INSIDE_FILM);
    const inwardFlux = transmittance * (beyond - air);
    this.faces.temperature[outsideFace(wall.index)] = beyond - inwardFlux * outerFilm;
    this.faces.temperature[insideFace(wall.index)] = air + inwardFlux * INSIDE_FILM;
    flow[wall.zone] += wall.area * inwardFlux;
    conductance[wall.zone] += wall.area * transmittance;
    if (wall.boundary !== 'zone') return;
    flow[wall.otherZone] -= wall.area * inwardFlux;
    conductance[wall.otherZone] += wall.area * transmittance;
  }
}
