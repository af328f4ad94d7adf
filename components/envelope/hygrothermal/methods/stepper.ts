import type { WallNodes } from '../grid/nodes.ts';
import type { Side } from '../grid/side.ts';

export interface SteppedWall {
  readonly name: string;
  readonly nodes: WallNodes;
  /** The outside, then the inside. */
  readonly sides: readonly Side[];
  warn(message: string): void;
}

/** A way to step a wall's nodes in time, as a linear system about their `trial` values. */
export interface WallStepper {
  /** May move `trial` on from `values`. Writes how far the nodes go from there, as the sides forecast. */
  forecast(seconds: number, change: Float64Array): void;
  /** Writes how much further they go for more heat, W/m², and water, kg/(m²·s), at one node. */
  respond(node: number, heat: number, water: number, change: Float64Array): void;
  /** The nodes have just been moved, and the sides hold their fluxes. */
  remember?(seconds: number): void;
}
