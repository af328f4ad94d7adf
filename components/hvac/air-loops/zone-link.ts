import type { PortViews } from '../../../src/component/index.ts';
import { vapourEnthalpy } from '../../physics/air/psychrometrics.ts';
import { TallyPort } from '../parts/service-ports.ts';
import type { Services } from '../parts/services.ts';
import { POINTS_PER_ZONE } from '../parts/zone-control.ts';
import { ZoneJunctions } from '../parts/zone-junctions.ts';
import type { SetPoints } from '../set-points.ts';
import type { AirLoopPorts } from './ports.ts';
import type { Thermostat, ZoneBook } from '../parts/zone-book.ts';

/** Joins the zones that the systems touch to the junctions, the control profiles and the ledgers. */
export class ZoneLink {
  readonly thermostats: readonly Thermostat[];
  readonly junctions: ZoneJunctions;
  private readonly zones: ZoneBook;
  private readonly services: Services;
  private readonly ports: PortViews<AirLoopPorts>;

  private readonly heatTerms: TallyPort;
  private readonly waterTerms: TallyPort;

  constructor(zones: ZoneBook, services: Services, ports: PortViews<AirLoopPorts>) {
    this.thermostats = [...zones.thermostats.values()];
    this.junctions = new ZoneJunctions(zones.airs.values(), ports, services.memory);
    this.zones = zones;
    this.services = services;
    this.ports = ports;

    this.heatTerms = new TallyPort(Object.values(services.heat), ports.heatLedger);
    this.waterTerms = new TallyPort(Object.values(services.water), ports.waterLedger);
  }

  readonly beginOffer = (setPoints: SetPoints, seconds: number): void => {
    const { thermostats } = this;
    this.junctions.recall();
    this.zones.openOutdoors(this.services.outdoor);
    for (let i = 0; i < thermostats.length; i++) {
      thermostats[i].control.beginOffer(setPoints.heating[i], setPoints.cooling[i], seconds);
    }
  };

  readonly endOffer = (): void => {
    const { thermostats, ports } = this;
    for (let i = 0; i < thermostats.length; i++) {
      thermostats[i].control.writeProfile(
        ports.profileTemperature,
        ports.profileHeat,
        POINTS_PER_ZONE * i,
      );
    }
  };

  readonly beginPass = (): void => {
    const { thermostats, ports } = this;
    this.junctions.read();
    this.zones.openOutdoors(this.services.outdoor);
    for (let i = 0; i < thermostats.length; i++) {
      const { control, air } = thermostats[i];
      control.beginStep(ports.controlHeat[i], air.air.temperature);
    }
  };

  readonly endPass = (seconds: number): void => {
    const { thermostats } = this;
    const { controlHeat, heating, cooling } = this.ports;
    for (let i = 0; i < thermostats.length; i++) {
      heating[i] = Math.max(controlHeat[i], 0);
      cooling[i] = Math.max(-controlHeat[i], 0);
      thermostats[i].control.endStep(controlHeat[i], seconds);
    }
    this.junctions.write();
  };

  /** Of the last pass. */
  readonly writeLedgers = (): void => {
    const { thermostats } = this;
    const { outdoors } = this.zones;
    const { controlHeat, heatLedger, waterLedger } = this.ports;
    let taken = 0;
    let stored = 0;
    for (let i = 0; i < thermostats.length; i++) {
      taken += controlHeat[i];
      stored += thermostats[i].control.delivered - controlHeat[i];
    }
    this.heatTerms.write();
    this.waterTerms.write();
    const last = heatLedger.length - 1;
    heatLedger[last - 3] =
      -outdoors.heat - outdoors.vapour * vapourEnthalpy(outdoors.air.temperature);
    heatLedger[last - 2] = -this.latentHeat();
    heatLedger[last - 1] = -taken;
    heatLedger[last] = stored;
    waterLedger[waterLedger.length - 1] = -outdoors.vapour;
  };

  /** The enthalpy of the vapour that the zones gained, which their heat balance leaves out, W. */
  private latentHeat(): number {
    const { airs } = this.junctions;
    let latent = 0;
    for (let i = 0; i < airs.length; i++)
      latent += airs[i].vapour * vapourEnthalpy(airs[i].air.temperature);
    return latent;
  }
}
