import { DRY_AIR_GAS_CONSTANT, ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';

/** Of the air at which ratings and test points hold, 20 °C, in Pa·s. */
export const STANDARD_VISCOSITY = 1.81625e-5;
/** Pa·s/K */
const VISCOSITY_PER_KELVIN = 4.9286e-8;

/** The air of one node: a dry ideal gas, in a column of uniform density. */
export class NodeAir {
  /** The node's place in the network's arrays. */
  readonly index: number;
  /** Where the node's pressure holds, m. */
  readonly height: number;
  /** °C */
  temperature = NaN;
  /** Pa */
  absolutePressure = NaN;
  density = NaN;
  rootDensity = NaN;
  viscosity = NaN;
  /** Density over viscosity, s/m². */
  fluidity = NaN;
  private readonly viscosityAt20: number;

  constructor(index: number, height: number, viscosityAt20: number) {
    this.index = index;
    this.height = height;
    this.viscosityAt20 = viscosityAt20;
  }

  /** Brings the properties to `temperature` and `absolutePressure`. */
  update(): void {
    this.density =
      this.absolutePressure / (DRY_AIR_GAS_CONSTANT * (this.temperature + ZERO_CELSIUS));
    this.rootDensity = Math.sqrt(this.density);
    this.viscosity = this.viscosityAt20 + VISCOSITY_PER_KELVIN * (this.temperature - 20);
    this.fluidity = this.density / this.viscosity;
  }
}
