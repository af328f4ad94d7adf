import type { Memory } from '../../../src/component/index.ts';

const [IN_TRANSIT, DELIVERED] = [0, 1];

export const POINTS_PER_ZONE = 6;

/** How far the sloping ends of a profile run beyond the set points, K. */
const EXTENT = 100;
/** Where the points of a zone lie while both its set points are off, °C. It has no effect. */
const IDLE_TEMPERATURE = 20;
/** An effort below this is rounding, W. */
const LEAST_EFFORT = 1e-6;

/** Where a system stands among those of a zone. The lowest goes first. */
export interface Order {
  readonly heating: number;
  readonly cooling: number;
}

/** One system's place in a zone's list of equipment: what it offers, and its part of the effort. */
export class Turn {
  readonly control: ZoneControl;
  readonly order: Order;
  /** In this pass, W; negative for cooling. */
  effort = 0;
  heatingReach = 0;
  /** NaN unless it has offered to cool. */
  coolingReach = NaN;
  coolingConductance = 0;

  constructor(control: ZoneControl, order: Order) {
    this.control = control;
    this.order = order;
  }

  offerHeating(reach: number): void {
    this.heatingReach = reach;
    this.control.offerHeating(reach);
  }

  offerCooling(reach: number, conductance: number): void {
    this.coolingReach = reach;
    this.coolingConductance = conductance;
    this.control.offerCooling(reach, conductance);
  }
}

/**
 * A zone's thermostat, between its control profile and the systems that serve it.
 *
 * Before the zones solve, each system offers the heat that it gives when idle, and how much more
 * heating or cooling it can reach. The operating point then tells the effort: the heat beyond idle.
 * The systems take their turns at it, each as far as it offered.
 *
 * Offers are forecasts. What the air then delivers beyond what the zone took stays in transit, as
 * it would in the metal of coils and ducts, and shifts the next step's profile. So energy is
 * conserved, and a steady state is exact.
 */
export class ZoneControl {
  /** °C; NaN if off. */
  heatingSetPoint = NaN;
  coolingSetPoint = NaN;
  /** The heat to be given beyond idle, W; negative for cooling. */
  effort = 0;
  /** Sensible heat from the systems in this pass, W. */
  delivered = 0;
  /** Whether a system is scheduled to hold the set points. */
  isInHours = false;
  /** When idle, the zone at T gains `idleHeat − idleConductance·T`. */
  private idleHeat = 0;
  private idleConductance = 0;
  private heatingReach = 0;
  /** At the cooling set point, and its growth above it. */
  private coolingReach = 0;
  private coolingConductance = 0;
  private repayment = 0;
  private readonly heatingTurns: Turn[] = [];
  private readonly coolingTurns: Turn[] = [];
  /** Of the last step: the heat in transit, and the heat delivered. */
  private readonly state: Float64Array;

  constructor(memory: Memory) {
    this.state = memory.state('control', { slots: { inTransit: 'J', delivered: 'W' } });
  }

  /** The heat that the zone was given in the last step, W. */
  get lastDelivered(): number {
    return this.state[DELIVERED];
  }

  /** Of systems of the same order, the one that asks first goes first. */
  takeTurn(order: Order = { heating: 1, cooling: 1 }): Turn {
    const turn = new Turn(this, order);
    this.heatingTurns.push(turn);
    this.coolingTurns.push(turn);
    this.heatingTurns.sort((a, b) => a.order.heating - b.order.heating);
    this.coolingTurns.sort((a, b) => a.order.cooling - b.order.cooling);
    return turn;
  }

  beginOffer(heatingSetPoint: number, coolingSetPoint: number, seconds: number): void {
    this.heatingSetPoint = heatingSetPoint;
    this.coolingSetPoint = coolingSetPoint;
    this.isInHours = false;
    this.idleHeat = this.idleConductance = this.heatingReach = 0;
    this.coolingReach = this.coolingConductance = 0;
    this.repayment = this.state[IN_TRANSIT] / seconds;
    for (let i = 0; i < this.heatingTurns.length; i++) {
      this.heatingTurns[i].heatingReach = 0;
      this.heatingTurns[i].coolingReach = NaN;
    }
  }

  offerIdle(heatAtZero: number, conductance: number): void {
    this.idleHeat += heatAtZero;
    this.idleConductance += conductance;
  }

  offerHeating(reach: number): void {
    if (!Number.isNaN(this.heatingSetPoint)) this.heatingReach += reach;
  }

  /** `reach` holds at the cooling set point, and grows by `conductance` for each kelvin above it. */
  offerCooling(reach: number, conductance: number): void {
    if (Number.isNaN(this.coolingSetPoint)) return;
    this.coolingReach += reach;
    this.coolingConductance += conductance;
  }

  /** Writes the points of the profile from the index `first` on. */
  writeProfile(temperatures: Float64Array, heats: Float64Array, first: number): void {
    const { heatingSetPoint, coolingSetPoint } = this;
    const fallback = Number.isNaN(coolingSetPoint) ? IDLE_TEMPERATURE : coolingSetPoint;
    const low = Number.isNaN(heatingSetPoint) ? fallback : heatingSetPoint;
    const high = Number.isNaN(coolingSetPoint) ? low : coolingSetPoint;
    temperatures[first] = low - EXTENT;
    temperatures[first + 1] = temperatures[first + 2] = low;
    temperatures[first + 3] = temperatures[first + 4] = high;
    temperatures[first + 5] = high + EXTENT;
    for (let i = first; i < first + POINTS_PER_ZONE; i++) heats[i] = this.idleAt(temperatures[i]);
    heats[first] += this.heatingReach;
    heats[first + 1] += this.heatingReach;
    heats[first + 4] -= this.coolingReach;
    heats[first + 5] -= this.coolingReach + EXTENT * this.coolingConductance;
  }

  /** Takes the operating point that the zone found on the profile. */
  beginStep(controlHeat: number, temperature: number): void {
    const effort = controlHeat - this.idleAt(temperature);
    this.effort = Math.abs(effort) > LEAST_EFFORT ? effort : 0;
    this.delivered = 0;
    if (this.effort < 0) this.shareCooling(temperature);
    else this.shareHeating();
  }

  endStep(controlHeat: number, seconds: number): void {
    const { state } = this;
    state[IN_TRANSIT] += (this.delivered - controlHeat) * seconds;
    state[DELIVERED] = this.delivered;
  }

  private shareHeating(): void {
    const turns = this.heatingTurns;
    let left = this.effort;
    for (let i = 0; i < turns.length; i++)
      left -= turns[i].effort = Math.min(left, turns[i].heatingReach);
  }

  /** Offers of cooling are straight lines through curves, so the last takes all that is left. */
  private shareCooling(temperature: number): void {
    const turns = this.coolingTurns;
    const excess = Math.max(temperature - this.coolingSetPoint, 0);
    let last = turns.length - 1;
    while (last > 0 && Number.isNaN(turns[last].coolingReach)) last--;
    let left = this.effort;
    for (let i = 0; i < turns.length; i++) {
      const turn = turns[i];
      const reach = turn.coolingReach + turn.coolingConductance * excess || 0;
      left -= turn.effort = i === last ? left : Math.max(left, -reach);
    }
  }

  private idleAt(temperature: number): number {
    return this.repayment + this.idleHeat - this.idleConductance * temperature;
  }
}
