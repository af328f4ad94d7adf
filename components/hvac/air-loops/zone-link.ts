import type { PortViews } from '../../../src/component/index.ts';
import { vapourEnthalpy } from '../../physics/psychrometrics.ts';
import { TallyPort } from '../parts/service-ports.ts';
import type { Services } from '../parts/services.ts';
import type { ZoneAir } from '../parts/zone-air.ts';
import { POINTS_PER_ZONE } from '../parts/zone-control.ts';
import type { SetPoints } from '../set-points.ts';
import type { AirLoopPorts } from './ports.ts';
import type { Thermostat, ZoneBook } from './zone-book.ts';

/** Joins the zones that the systems touch to the junctions, the control profiles and the ledgers. */
export class ZoneLink {
  readonly thermostats: readonly Thermostat[];
  private readonly airs: readonly ZoneAir[];
  private readonly outdoors: ZoneAir;
  private readonly services: Services;
  private readonly ports: PortViews<AirLoopPorts>;
  private readonly lastTemperature: Float64Array;
  private readonly lastHumidityRatio: Float64Array;
  private readonly heatTerms: TallyPort;
  private readonly waterTerms: TallyPort;

  constructor(zones: ZoneBook, services: Services, ports: PortViews<AirLoopPorts>) {
    const { memory } = services;
    this.thermostats = [...zones.thermostats.values()];
    this.airs = [...zones.airs.values()];
    this.outdoors = zones.outdoors;
    this.services = services;
    this.ports = ports;
    this.lastTemperature = memory.state(this.airs.length);
    this.lastHumidityRatio = memory.state(this.airs.length);
    this.heatTerms = new TallyPort(Object.values(services.heat), ports.heatLedger);
    this.waterTerms = new TallyPort(Object.values(services.water), ports.waterLedger);
  }

  /** Keeps the zones' present state for the next offer. */
  remember(): void {
    this.lastTemperature.set(this.ports.zoneHeat.potential);
    this.lastHumidityRatio.set(this.ports.zoneVapour.potential);
  }

  beginOffer(setPoints: SetPoints, seconds: number): void {
    const { thermostats } = this;
    this.open(this.lastTemperature, this.lastHumidityRatio);
    for (let i = 0; i < thermostats.length; i++) {
      thermostats[i].control.beginOffer(setPoints.heating[i], setPoints.cooling[i], seconds);
    }
  }

  endOffer(): void {
    const { thermostats, ports } = this;
    for (let i = 0; i < thermostats.length; i++) {
      thermostats[i].control.writeProfile(
        ports.profileTemperature,
        ports.profileHeat,
        POINTS_PER_ZONE * i,
      );
    }
  }

  beginPass(): void {
    const { thermostats, ports } = this;
    this.open(ports.zoneHeat.potential, ports.zoneVapour.potential);
    for (let i = 0; i < thermostats.length; i++) {
      const { control, air } = thermostats[i];
      control.beginStep(ports.controlHeat[i], air.air.temperature);
    }
  }

  endPass(seconds: number): void {
    const { thermostats, outdoors } = this;
    const { controlHeat, heating, cooling, heatLedger, waterLedger } = this.ports;
    let taken = 0;
    let stored = 0;
    for (let i = 0; i < thermostats.length; i++) {
      heating[i] = Math.max(controlHeat[i], 0);
      cooling[i] = Math.max(-controlHeat[i], 0);
      taken += controlHeat[i];
      stored += thermostats[i].control.endStep(controlHeat[i], seconds);
    }
    this.heatTerms.write();
    this.waterTerms.write();
    const last = heatLedger.length - 1;
    heatLedger[last - 3] =
      -outdoors.heat - outdoors.vapour * vapourEnthalpy(outdoors.air.temperature);
    heatLedger[last - 2] = -this.writeJunctions();
    heatLedger[last - 1] = -taken;
    heatLedger[last] = stored;
    waterLedger[waterLedger.length - 1] = -outdoors.vapour;
  }

  /** Returns the enthalpy of the vapour that the zones gained, which their heat balance leaves out. */
  private writeJunctions(): number {
    const { airs } = this;
    const { zoneHeat, zoneVapour } = this.ports;
    let latent = 0;
    for (let i = 0; i < airs.length; i++) {
      const zone = airs[i];
      zoneHeat.flow[i] = zone.heat;
      zoneHeat.conductance[i] = zone.heatConductance;
      zoneVapour.flow[i] = zone.vapour;
      zoneVapour.conductance[i] = zone.vapourConductance;
      latent += zone.vapour * vapourEnthalpy(zone.air.temperature);
    }
    return latent;
  }

  private open(temperatures: Float64Array, humidityRatios: Float64Array): void {
    const { airs } = this;
    const { outdoor } = this.services;
    for (let i = 0; i < airs.length; i++) airs[i].open(temperatures[i], humidityRatios[i]);
    this.outdoors.open(outdoor.temperature, outdoor.humidityRatio);
  }
}
