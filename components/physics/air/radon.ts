/** Radon-222: g/mol, and s. */
export const RADON = { molarMass: 222.02, halfLife: 330_350 };

const ATOMS_PER_KILOMOLE = 6.02214076e26;

/** kg, for a molar mass in g/mol and a decay constant in 1/s. */
export function massPerBecquerel(molarMass: number, decay: number): number {
  return molarMass / (ATOMS_PER_KILOMOLE * decay);
}
