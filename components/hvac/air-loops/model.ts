import type {
  Context,
  Metric,
  Model,
  Phase,
  PhaseResult,
  Step,
} from '../../../src/component/index.ts';
import type { Building } from '../../building/description/building.ts';
import { firstStepOf, type Span } from '../../building/calendar/schedule-means.ts';
import { standardPressure } from '../../physics/air/psychrometrics.ts';
import { LoadMetrics } from '../load-metrics.ts';
import type { Setting } from '../parts/readings.ts';
import { ServiceLink } from '../parts/service-ports.ts';
import { SetPoints } from '../set-points.ts';
import { sizeAll, type AirSystems } from './assemble.ts';
import { DesignDays } from './sizing/design-days.ts';
import type { Sizer } from './sizing/design.ts';
import type { AirLoopPorts } from './ports.ts';
import type { AirLoopsInput } from './schema/loops.ts';
import type { System } from './systems/system.ts';
import { AirTransport } from './transport.ts';
import { ZoneLink } from './zone-link.ts';

export interface PreparedAirLoops {
  readonly building: Building;
  readonly assembly: AirSystems;
  readonly needsSizing: boolean;
  /** Of the volume of all zones with a thermostat, that which these loops serve. */
  readonly share: number;
}

type AirLoopsContext = Context<AirLoopsInput, PreparedAirLoops, AirLoopPorts>;

/** An element of an input, and the setting that it feeds. */
interface Feed {
  readonly port: Float64Array;
  readonly index: number;
  readonly setting: Setting;
}

function feedsOf(
  context: AirLoopsContext,
  name: 'concentration' | 'supplyAirTemperature',
  settings: Iterable<Setting>,
): Feed[] {
  const feeds = [...settings].map((setting, index) => ({
    port: context.ports[name],
    index,
    setting,
  }));
  return feeds.filter(({ index }) => context.isDriven || context.sources(name)[index]?.role);
}

export class AirLoops implements Model {
  readonly stages = { offer: (step: Span): void => this.offer(step) };
  private readonly context: AirLoopsContext;
  private readonly assembly: AirSystems;
  private readonly services: ServiceLink;
  private readonly zones: ZoneLink;
  private readonly feeds: readonly Feed[];
  private readonly setPoints: SetPoints;
  private readonly designDays: Sizer;
  private readonly loads: LoadMetrics;
  private readonly transport: AirTransport;
  /** By thermostat; NaN out of hours, when a missed set point does not count. */
  private readonly judgedTemperature: Float64Array;
  private readonly ledgersCanWait: boolean;
  private isSizing = false;
  private offerClock = NaN;
  private running: readonly System[] = [];

  constructor(context: AirLoopsContext) {
    const { building, assembly } = context.prepared;
    const { services, zones } = assembly;
    this.context = context;
    this.assembly = assembly;
    this.services = new ServiceLink(services, context);
    this.zones = new ZoneLink(zones, services, context.ports);
    const { thermostats } = this.zones;
    this.feeds = [
      ...feedsOf(context, 'concentration', zones.sensors.values()),
      ...feedsOf(context, 'supplyAirTemperature', zones.supplySetPoints.values()),
    ];
    const served = { ...building, zones: thermostats.map(({ described }) => described) };
    this.setPoints = new SetPoints(served, context);
    this.designDays =
      assembly.idealAir ??
      new DesignDays(context.role, context.parameters.sizingFactor, thermostats, services);
    this.loads = new LoadMetrics(context, this.setPoints);
    this.transport = new AirTransport(
      services,
      context.ports.otherMeters,
      context.sources('otherMeters'),
      context.prepared.share,
    );
    this.judgedTemperature = new Float64Array(thermostats.length);
    this.ledgersCanWait = !context.isReadEarly('heatLedger') && !context.isReadEarly('waterLedger');
  }

  beginPhase(phase: Phase): void {
    const { assembly, designDays } = this;
    this.isSizing = phase.kind === 'sizing' && this.context.prepared.needsSizing;
    this.running = this.isSizing ? assembly.ventilators : assembly.systems;
    const { elevation } = this.context.ports;
    if (elevation) assembly.services.useStandardAir(standardPressure(elevation[0]));
    sizeAll(assembly, designDays.designOf(phase.values));
    if (phase.kind === 'run')
      for (const doubt of assembly.services.doubts) this.context.warn(doubt);
    designDays.beginPeriod();
    this.services.beginPhase(phase);
    this.setPoints.means.beginPhase(phase);
    this.zones.junctions.remember();
    this.loads.reset();
    this.transport.reset();
    this.offer(firstStepOf(phase));
  }

  readonly step = ({ seconds }: Step): void => {
    const { running } = this;
    this.assembly.services.seconds = seconds;
    this.services.beginPass();
    this.zones.beginPass();
    if (this.isSizing) this.designDays.step();
    for (let i = 0; i < running.length; i++) running[i].step();
    this.zones.endPass(seconds);
    if (!this.ledgersCanWait) this.zones.writeLedgers();
    this.services.endPass();
    const { unmetHeating, unmetCooling } = this.context.ports;
    if (!unmetHeating || !unmetCooling) return;
    const temperature = this.judge();
    unmetHeating[0] = Number(this.loads.isCold(temperature));
    unmetCooling[0] = Number(this.loads.isWarm(temperature));
  };

  readonly commit = (step: Step): void => {
    const { running } = this;
    this.setPoints.check();
    this.zones.junctions.remember();
    const sinceOffer = step.clock - this.offerClock + step.seconds;
    for (let i = 0; i < running.length; i++) running[i].commit(sinceOffer);
    this.services.commit(step);
    if (this.ledgersCanWait) this.zones.writeLedgers();
    if (this.isSizing) return this.designDays.commit(step);
    this.loads.commit(step, this.context.ports.controlHeat, this.judge());
    this.transport.commit(step.seconds, this.context.ports.controlHeat);
  };

  nextEvent(time: number): number {
    return Math.min(
      this.setPoints.means.nextEvent(time),
      this.assembly.services.timetable.nextEvent(time),
    );
  }

  endPhase(phase: Phase): PhaseResult {
    if (phase.kind === 'sizing') return { values: this.endSizingPeriod(phase) };
    const { metrics, tables } = this.services.results();
    const ofZones: Record<string, Metric> =
      this.zones.thermostats.length > 0
        ? { ...this.loads.metrics(), ...this.transport.metrics() }
        : {};
    return { metrics: { ...metrics, ...ofZones }, tables };
  }

  private readonly offer = (step: Span): void => {
    const { running, feeds } = this;
    this.offerClock = step.clock;
    this.services.beginStep(step);
    this.setPoints.update(step);
    for (let i = 0; i < feeds.length; i++) feeds[i].setting.value = feeds[i].port[feeds[i].index];
    this.zones.beginOffer(this.setPoints, step.seconds);
    if (this.isSizing) this.designDays.offer();
    for (let i = 0; i < running.length; i++) running[i].offer(step.seconds);
    this.zones.endOffer();
    const inForce = this.context.ports.supplyAirTemperatureInForce;
    inForce?.set(Array.from(this.assembly.zones.supplySetPoints.values(), (it) => it.inForce));
  };

  private judge(): Float64Array {
    const { thermostats } = this.zones;
    for (let i = 0; i < thermostats.length; i++) {
      const { control, air } = thermostats[i];
      this.judgedTemperature[i] = control.isInHours ? air.air.temperature : NaN;
    }
    return this.judgedTemperature;
  }

  private endSizingPeriod(phase: Phase): Phase['values'] {
    const values = this.isSizing ? this.designDays.endPeriod(phase) : {};
    sizeAll(this.assembly, this.designDays.designOf({ ...phase.values, ...values }));
    return { ...values, ...this.services.loopDemands(this.context.role) };
  }
}
