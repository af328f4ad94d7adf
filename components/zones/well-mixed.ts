import {
  HourlyStatistics,
  InputError,
  RunError,
  type Context,
  type Metric,
  type Model,
  type PhaseResult,
  type PortViews,
  type Step,
} from '../../src/component/index.ts';
import type { Building } from '../building/description/building.ts';
import { warmingAt } from '../building/description/site.ts';
import { roomAirDensity } from '../physics/air/densities.ts';
import {
  DRY_AIR_SPECIFIC_HEAT,
  specificHeat,
  standardPressure,
} from '../physics/air/psychrometrics.ts';
import { AirBalance } from './air-balance.ts';
import { AirPaths, OUTSIDE } from './air-paths.ts';
import { CoupledZones } from './coupled-zones.ts';
import type { InitialAir, ZonePortSpecs } from './ports.ts';
import { Profiles } from './profiles.ts';
import { Saturation } from './saturation.ts';
import { pathEndsOf, profileRangesOf } from './wiring.ts';

/** The end of each metric's name, and how it combines over time. */
const STATISTICS = [
  ['min', 'least'],
  ['mean', 'mean'],
  ['max', 'largest'],
] as const;

const LATE_PORTS = ['relativeHumidity', 'heatLedger', 'waterLedger'] as const;

/** Heat first, against the control profiles; then vapour, against saturation at the new temperature. */
export class WellMixedZones implements Model {
  private readonly ports: PortViews<ZonePortSpecs>;
  private readonly zones: Building['zones'];
  private readonly airMass: Float64Array;
  private readonly heatCapacity: Float64Array;
  private readonly temperature: Float64Array;
  private readonly humidityRatio: Float64Array;
  private readonly paths: AirPaths;
  private readonly control: Profiles;
  private readonly saturation: Saturation;
  private readonly heat: AirBalance;
  private readonly vapour: AirBalance;
  private readonly statistics: HourlyStatistics;
  /** Whether `commit` may finish the step. */
  private readonly canWait: boolean;
  private elevation = NaN;

  constructor(context: Context<InitialAir, Building, ZonePortSpecs>) {
    const { ports, parameters, sources } = context;
    const { zones, site } = context.prepared;
    const names = zones.map(({ name }) => name);
    const ends = pathEndsOf(sources('airPaths'), names);
    const paths = new AirPaths(zones.length, ends, ports.airPaths);
    if (ends.some(({ from }) => from === OUTSIDE) && !sources('outdoorTemperature')[0]?.role) {
      throw new InputError('air comes in from outdoors, but there is no weather. Add it.');
    }
    const { first, end } = profileRangesOf(
      sources('profileTemperature'),
      sources('profileHeat'),
      names,
    );
    const coupled = new CoupledZones(paths);
    this.ports = ports;
    this.zones = zones;
    this.canWait = !LATE_PORTS.some(context.isReadEarly);
    this.paths = paths;
    this.airMass = new Float64Array(zones.length);
    this.heatCapacity = new Float64Array(zones.length);
    this.temperature = context.state('temperature', {
      length: zones.length,
      unit: 'degC',
      initial: parameters.initialTemperature,
    });
    this.humidityRatio = context.state('humidityRatio', {
      length: zones.length,
      unit: 'kg/kg',
      initial: parameters.initialHumidityRatio,
    });
    this.control = new Profiles(ports.profileTemperature, ports.profileHeat, first, end);
    this.saturation = new Saturation(ports.zoneHeat.potential, ports.barometricPressure);
    this.statistics = new HourlyStatistics(context, zones.length, 'degC');
    this.heat = new AirBalance({
      paths,
      coupled,
      profiles: this.control,
      capacity: this.heatCapacity,
      outdoorOffset: Float64Array.from(zones, ({ level }) => warmingAt(site, level)),
      state: this.temperature,
      junction: ports.zoneHeat,
      profileFlow: ports.controlHeat,
      ledger: ports.heatLedger,
    });
    this.vapour = new AirBalance({
      paths,
      coupled,
      profiles: this.saturation.profiles,
      capacity: this.airMass,
      outdoorOffset: new Float64Array(zones.length),
      state: this.humidityRatio,
      junction: ports.zoneVapour,
      profileFlow: new Float64Array(zones.length),
      ledger: ports.waterLedger,
    });
  }

  beginPhase(): void {
    const { zoneHeat, zoneVapour } = this.ports;
    this.statistics.reset();
    zoneHeat.potential.set(this.temperature);
    zoneVapour.potential.set(this.humidityRatio);
    this.saturation.update();
    this.writeState();
    this.writeRelativeHumidity();
  }

  readonly step = ({ seconds }: Step): void => {
    const { ports, heat } = this;
    const outdoorHumidityRatio = ports.outdoorHumidityRatio[0];
    if (ports.elevation[0] !== this.elevation) this.weighAir(ports.elevation[0]);
    this.paths.sum();
    // One specific heat for all paths conserves energy, and is exact for the air from outdoors.
    heat.step(seconds, specificHeat(outdoorHumidityRatio), ports.outdoorTemperature[0]);
    this.saturation.update();
    this.vapour.step(seconds, 1, outdoorHumidityRatio);
    this.writeState();
    if (!this.canWait) this.advance(seconds);
  };

  readonly commit = (step: Step): void => {
    if (this.canWait) this.advance(step.seconds);
    this.statistics.add(step, this.temperature);
    for (let zone = 0; zone < this.zones.length; zone++) {
      if (this.control.isMonotone(zone)) continue;
      throw new RunError(
        `the control profile of zone "${this.zones[zone].name}" is out of order. ` +
          `From point to point its temperature must not fall, nor its heat rise.`,
      );
    }
  };

  endPhase(): PhaseResult {
    const metrics: Record<string, Metric> = {};
    this.zones.forEach(({ name }, zone) => {
      for (const [statistic, overTime] of STATISTICS) {
        const value = this.statistics[statistic](zone);
        metrics[`zone.${name}.temperature.${statistic}`] = { value, unit: 'degC', overTime };
      }
    });
    return { metrics };
  }

  private readonly advance = (seconds: number): void => {
    const { outdoorTemperature, outdoorHumidityRatio } = this.ports;
    this.heat.advance(seconds, specificHeat(outdoorHumidityRatio[0]), outdoorTemperature[0]);
    this.vapour.advance(seconds, 1, outdoorHumidityRatio[0]);
    this.writeRelativeHumidity();
  };

  private weighAir(elevation: number): void {
    const density = roomAirDensity(standardPressure(elevation));
    this.elevation = elevation;
    this.zones.forEach(({ volume }, zone) => {
      this.airMass[zone] = density * volume;
      this.heatCapacity[zone] = density * volume * DRY_AIR_SPECIFIC_HEAT;
    });
  }

  private readonly writeState = (): void => {
    const { temperature, humidityRatio, zoneHeat, zoneVapour } = this.ports;
    for (let zone = 0; zone < temperature.length; zone++) {
      temperature[zone] = zoneHeat.potential[zone];
      humidityRatio[zone] = zoneVapour.potential[zone];
    }
  };

  private readonly writeRelativeHumidity = (): void => {
    const { humidityRatio, saturation } = this;
    const { relativeHumidity, barometricPressure } = this.ports;
    const pressure = barometricPressure[0];
    for (let zone = 0; zone < humidityRatio.length; zone++) {
      relativeHumidity[zone] = saturation.relativeHumidity(zone, humidityRatio[zone], pressure);
    }
  };
}
