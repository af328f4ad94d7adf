/** Materials that melt. */
import type { InputObject } from '../file/input-object.ts';
import type { IdfModel } from '../file/model.ts';
import { rounded, tracedTo, type Data } from '../scenario-data.ts';

const TYPE = 'MaterialProperty:PhaseChange';
/** The latent heat must rise from row to row, so it does by at least this, J/kg. */
const LEAST_RISE = 1;

/** EnergyPlus passes over these objects unless it conducts by finite differences. */
function isModelled(model: IdfModel): boolean {
  return (
    model.one('HeatBalanceAlgorithm').is('algorithm', 'ConductionFiniteDifference') ||
    model.objects.some(({ type }) => /^SurfaceProperty:HeatTransferAlgorithm/i.test(type))
  );
}

function pointsOf(curve: InputObject): number[][] {
  const numbered = Array.from({ length: 16 }, (_, i) => [curve, `_${i + 1}`] as const);
  return [...numbered, ...curve.rows.map((row) => [row, ''] as const)]
    .filter(([object, suffix]) => object.has(`temperature${suffix}`))
    .map(([object, suffix]) => ['temperature', 'enthalpy'].map((it) => object.number(it + suffix)));
}

/** The latent heat is what the curve of enthalpy rises by beyond the material's specific heat. */
export function phaseChangeOf(material: InputObject, model: IdfModel): Data | undefined {
  const curve = model.find(material.name, { noun: 'curve of enthalpy', types: [TYPE] });
  if (!curve || !isModelled(model)) return undefined;
  if (curve.number('temperature_coefficient_for_thermal_conductivity', 0) !== 0) {
    curve.warn('its conductivity stays that at 20 °C.');
  }
  const points = pointsOf(curve);
  const specificHeat = material.number('specific_heat');
  let latent = 0;
  const table = points.map(([temperature, enthalpy], i) => {
    const [before, held] = points[i - 1] ?? [];
    if (i > 0)
      latent += Math.max(LEAST_RISE, enthalpy - held - specificHeat * (temperature - before));
    return [temperature, rounded(latent)];
  });
  return table.length > 1 ? tracedTo(curve, { table }) : undefined;
}
