import { Air } from '../air/air.ts';

/** A zone's air, with what the systems give it in one pass through the junctions. */
export class ZoneAir {
  readonly name: string;
  readonly air = new Air();
  /** W and W/K */
  heat = 0;
  heatConductance = 0;
  /** Both in kg/s. */
  vapour = 0;
  vapourConductance = 0;

  constructor(name: string) {
    this.name = name;
  }

  open(temperature: number, humidityRatio: number): void {
    // A trial value of the master's may be negative.
    this.air.set(0, temperature, Math.max(humidityRatio, 0));
    this.heat = this.heatConductance = this.vapour = this.vapourConductance = 0;
  }

  /** Takes in a flow of air in the state of `source`, while as much leaves. */
  receive(source: Air, massFlow: number): void {
    const capacityRate = massFlow * source.specificHeat();
    this.heat += capacityRate * (source.temperature - this.air.temperature);
    this.heatConductance += capacityRate;
    this.receiveVapour(source, massFlow, 0);
  }

  /** Takes in its water alone. The share `echo` of the zone's own humidity comes back in it. */
  receiveVapour(source: Air, massFlow: number, echo: number): void {
    this.vapour += massFlow * (source.humidityRatio - this.air.humidityRatio);
    this.vapourConductance += massFlow * (1 - echo);
  }
}
