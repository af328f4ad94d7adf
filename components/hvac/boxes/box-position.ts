import { between } from '../../physics/numerics/interpolation.ts';
import type { Air } from '../air/air.ts';

/** The states of the air that a box can draw on. */
export interface BoxInlets {
  readonly primary: Air;
  readonly plenum: Air;
  readonly hot: Air;
  /** Whether `plenum` is the room's own air. */
  readonly isPlenumTheRoom?: boolean;
}

/** A setting of a box's dampers and fan. */
export class BoxPosition {
  /** kg/s */
  primary = 0;
  induced = 0;
  hot = 0;
  /** The share of the time for which the fan runs. */
  fan = 0;
  /** Without reheat, the room at T gains `heatAtZero − conductance·T`; W and W/K. */
  heatAtZero = 0;
  conductance = 0;
  /** Of all that reaches the room, W/K. */
  capacityRate = 0;

  set(primary: number, induced: number, hot: number, fan: number): void {
    this.primary = primary;
    this.induced = induced;
    this.hot = hot;
    this.fan = fan;
  }

  blend(from: BoxPosition, to: BoxPosition, share: number): void {
    this.primary = between(from.primary, to.primary, share);
    this.induced = between(from.induced, to.induced, share);
    this.hot = between(from.hot, to.hot, share);
    this.fan = between(from.fan, to.fan, share);
  }

  /** Makes `air` what enters the reheat coil. */
  mix(air: Air, inlets: BoxInlets, fanHeat: number): void {
    air.draw(inlets.primary, this.primary);
    air.add(inlets.plenum, this.induced);
    air.add(inlets.hot, this.hot);
    air.warm(this.fan * fanHeat);
  }

  /** Notes what the room gains from the share `kept` of this air. Its `own` air brings it nothing. */
  foresee(air: Air, kept: number, own?: Air): void {
    this.conductance = this.capacityRate = kept * air.capacityRate();
    this.heatAtZero = this.conductance * air.temperature;
    if (!own) return;
    const circling = kept * this.induced * own.specificHeat();
    this.conductance -= circling;
    this.heatAtZero -= circling * own.temperature;
  }

  heatAt(roomTemperature: number): number {
    return this.heatAtZero - this.conductance * roomTemperature;
  }
}
