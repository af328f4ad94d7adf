/** Each property is `[a, b]` in a + b·T, with T in K (ISO 15099:2003, annex B). */
export interface Gas {
  /** W/(m·K) */
  readonly conductivity: readonly [number, number];
  /** Pa·s */
  readonly viscosity: readonly [number, number];
  /** J/(kg·K) */
  readonly specificHeat: readonly [number, number];
  /** kg/kmol */
  readonly molarMass: number;
}

export const GAS_PROPERTIES = {
  air: {
    conductivity: [2.873e-3, 7.76e-5],
    viscosity: [3.723e-6, 4.94e-8],
    specificHeat: [1002.737, 1.2324e-2],
    molarMass: 28.97,
  },
  argon: {
    conductivity: [2.285e-3, 5.149e-5],
    viscosity: [3.379e-6, 6.451e-8],
    specificHeat: [521.929, 0],
    molarMass: 39.948,
  },
  krypton: {
    conductivity: [9.443e-4, 2.826e-5],
    viscosity: [2.213e-6, 7.777e-8],
    specificHeat: [248.091, 0],
    molarMass: 83.8,
  },
  xenon: {
    conductivity: [4.538e-4, 1.723e-5],
    viscosity: [1.069e-6, 7.414e-8],
    specificHeat: [158.34, 0],
    molarMass: 131.3,
  },
} as const satisfies Record<string, Gas>;

/** J/(kmol·K) */
const GAS_CONSTANT = 8314.46;
/** m/s² */
export const GRAVITY = 9.807;

export function conductivityOf(gas: Gas, kelvin: number): number {
  return gas.conductivity[0] + gas.conductivity[1] * kelvin;
}

/** Ra = ρ²·L³·g·cp·|ΔT|/(T·μ·k) over the length L, in m, at a pressure in Pa. */
export function rayleighNumber(
  gas: Gas,
  kelvin: number,
  pressure: number,
  length: number,
  difference: number,
): number {
  const densityTimesKelvin = (pressure * gas.molarMass) / GAS_CONSTANT;
  const specificHeat = gas.specificHeat[0] + gas.specificHeat[1] * kelvin;
  const viscosity = gas.viscosity[0] + gas.viscosity[1] * kelvin;
  const buoyancy = densityTimesKelvin * densityTimesKelvin * GRAVITY * Math.abs(difference);
  return (
    (buoyancy * length * length * length * specificHeat) /
    (kelvin * kelvin * kelvin * viscosity * conductivityOf(gas, kelvin))
  );
}
