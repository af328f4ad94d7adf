import type { Context, Model, Phase, PhaseResult, Step } from '../../src/component/index.ts';
import { Today } from '../building/calendar/today.ts';
import type { Building } from '../building/description/building.ts';
import { firstStepOf, ScheduleMeans, type Span } from '../building/calendar/schedule-means.ts';
import { transmittancesOf } from '../building/shading.ts';
import type { Window } from '../building/description/fabric/windows.ts';
import type { Aperture } from './interior/aperture.ts';
import { chanceAt, powerFraction } from './controls.ts';
import type { DaylitZone } from './plan.ts';
import {
  controlledBlinds,
  selfDeployingBlinds,
  type DaylightPorts,
  type DaylightPortSpecs,
} from './ports.ts';
import { DaylightReports } from './reports.ts';
import { RoomLight } from './interior/room-light.ts';
import type { DaylightParameters } from './schema.ts';
import { LitSurroundings } from './sky/surroundings.ts';
import { visibleOptics } from './interior/visible-optics.ts';

export interface PreparedDaylight {
  readonly building: Building;
  readonly zones: readonly DaylitZone[];
}

/** Each step follows from its inputs and its time alone: there is no state. */
export class DaylightModel implements Model {
  private readonly ports: DaylightPorts;
  private readonly means: ScheduleMeans;
  private readonly today = new Today();
  private readonly outside: LitSurroundings;
  private readonly rooms: readonly RoomLight[];
  /** In the order of `blindRequest` and of `blindDeployed`. */
  private readonly controlled: readonly Aperture[];
  private readonly selfDeploying: readonly Aperture[];
  /** What each zone's lights would take without daylight, W. */
  private readonly scheduledPower: Float64Array;
  private readonly reports: DaylightReports;

  constructor(context: Context<DaylightParameters, PreparedDaylight, DaylightPortSpecs>) {
    const { ports, parameters } = context;
    const { building, zones } = context.prepared;
    const windows = zones.flatMap(({ room }) => room.windows);
    const lighting = zones.flatMap(({ lights }) => lights.map(({ schedule }) => schedule));
    const opticsOf = visibleOptics();
    this.ports = ports;
    this.means = new ScheduleMeans(building.calendar, [...lighting, ...transmittancesOf(building)]);
    this.outside = new LitSurroundings(building, windows, ports, this.means, parameters);
    this.rooms = zones.map((zone) => new RoomLight(zone, this.outside, opticsOf));
    const apertures = this.rooms.flatMap((room) => room.apertures);
    const apertureOf = (window: Window): Aperture => apertures[windows.indexOf(window)];
    this.controlled = controlledBlinds(zones).map(apertureOf);
    this.selfDeploying = selfDeployingBlinds(zones).map(apertureOf);
    this.scheduledPower = new Float64Array(zones.length);
    this.reports = new DaylightReports(context, zones, ports, this.scheduledPower);
  }

  beginPhase(phase: Phase): void {
    this.reports.reset();
    this.means.beginPhase(phase);
    this.step(firstStepOf(phase));
  }

  step(span: Span): void {
    const { rooms, outside, ports } = this;
    if (this.means.update(span)) this.sumScheduledPower();
    outside.update(this.today.at(span.clock));
    ports.outdoorIlluminance[0] = outside.light.horizontal;
    if (outside.light.horizontal === 0) return this.writeNight();
    for (let zone = 0; zone < rooms.length; zone++) {
      rooms[zone].update();
      rooms[zone].drawBlindsAgainstGlare();
    }
    this.exchangeBlinds();
    this.dim(span.clock);
  }

  commit(step: Step): void {
    this.reports.add(this.today.at(step.clock).month, step.seconds);
  }

  nextEvent(time: number): number {
    return this.means.nextEvent(time);
  }

  endPhase(): PhaseResult {
    return this.reports.results();
  }

  private sumScheduledPower(): void {
    for (let zone = 0; zone < this.rooms.length; zone++) {
      const { lights } = this.rooms[zone].zone;
      this.scheduledPower[zone] = 0;
      for (let i = 0; i < lights.length; i++) {
        this.scheduledPower[zone] += lights[i].power * this.means.meanOf(lights[i].schedule);
      }
    }
  }

  private writeNight(): void {
    const { illuminance, glareIndex, lightingFraction, lightingSaved, blindRequest } = this.ports;
    illuminance.fill(0);
    glareIndex.fill(0);
    lightingFraction.fill(1);
    lightingSaved.fill(0);
    blindRequest?.fill(0);
  }

  /** The request comes first: were it to follow what is deployed, it would follow itself. */
  private exchangeBlinds(): void {
    const { controlled, selfDeploying } = this;
    const { blindRequest, blindDeployed } = this.ports;
    for (let i = 0; i < controlled.length; i++) blindRequest![i] = controlled[i].drawn;
    for (let i = 0; i < selfDeploying.length; i++) {
      selfDeploying[i].drawn = Math.min(1, Math.max(selfDeploying[i].drawn, blindDeployed![i]));
    }
  }

  private dim(clock: number): void {
    const { illuminance, glareIndex, lightingFraction, lightingSaved } = this.ports;
    for (let zone = 0, index = 0; zone < this.rooms.length; zone++) {
      const room = this.rooms[zone];
      const { points, control } = room.zone;
      let saved = 0;
      for (let point = 0; point < points.length; point++, index++) {
        const { setPoint, share } = points[point];
        illuminance[index] = room.illuminanceAt(point);
        glareIndex[index] = room.glareAt(point);
        const supplied = illuminance[index] / setPoint;
        saved += share * (1 - powerFraction(control, supplied, chanceAt(clock, index)));
      }
      lightingFraction[zone] = Math.max(0, 1 - saved);
      lightingSaved[zone] = (1 - lightingFraction[zone]) * this.scheduledPower[zone];
    }
  }
}
