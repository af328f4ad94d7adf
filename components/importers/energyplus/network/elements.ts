/** The leaks and openings of an airflow network, as elements of `airflow/network`. */
import { dryAirDensity, SEA_LEVEL_PRESSURE } from '../../../physics/air/psychrometrics.ts';
import type { Polygon } from '../../../physics/geometry/geometry.ts';
import { interpolate } from '../../../physics/numerics/interpolation.ts';
import type { InputObject } from '../file/input-object.ts';
import type { IdfModel, ObjectKind } from '../file/model.ts';
import { dataFrom, rounded, type Data } from '../scenario-data.ts';

export const MULTIZONE = 'AirflowNetwork:MultiZone:';
const CONDITIONS: ObjectKind = {
  noun: 'set of conditions',
  types: [`${MULTIZONE}ReferenceCrackConditions`],
};

/** What passes air through one surface. */
export interface Leak {
  /** At all times. */
  readonly fixed: Data;
  /** While it is open, as far as the file lets it. */
  readonly open?: Data;
}

/** ṁ = C·Δpⁿ at the reference density, for `times` the component. */
function crack(component: InputObject, times: number, model: IdfModel): Data {
  const conditions = component.has('reference_crack_conditions')
    ? model.follow(component, 'reference_crack_conditions', CONDITIONS)
    : undefined;
  const density = dryAirDensity(
    conditions?.number('reference_temperature', 20) ?? 20,
    0,
    conditions?.number('reference_barometric_pressure', SEA_LEVEL_PRESSURE) ?? SEA_LEVEL_PRESSURE,
  );
  return dataFrom(component, {
    type: 'powerLaw',
    coefficient: rounded((times * component.positive('coefficient')) / Math.sqrt(density)),
    exponent: component.number('exponent', 0.65),
  });
}

/** The discharge coefficient, and the shares of the width and height that are open. */
function positionOf(component: InputObject, factor: number): [number, number, number] {
  if (!component.type.endsWith('DetailedOpening'))
    return [component.positive('discharge_coefficient'), factor, 1];
  if (component.is('pivot', 'HorizontallyPivoted'))
    component.warn('it opens as if it did not pivot.');
  const count = component.whole('number_of_sets_of_opening_factor_data', [2, 4]);
  const at = (name: string, usual: number): number =>
    interpolate(
      Array.from({ length: count }, (_, i) => [
        component.number(`opening_factor_${i + 1}`, Math.min(i, 1)),
        component.number(`${name}_for_opening_factor_${i + 1}`, i === 0 ? 0 : usual),
      ]),
      factor,
    );
  return [at('discharge_coefficient', 1), at('width_factor', 1), at('height_factor', 1)];
}

function opening(
  component: InputObject,
  factor: number,
  { area, vertices, normal }: Polygon,
  model: IdfModel,
): Leak {
  const edges = vertices.map((from, i) =>
    Math.hypot(...from.map((it, k) => it - vertices.at(i - 1)![k])),
  );
  const fixed = crack(
    component,
    edges.reduce((sum, edge) => sum + edge),
    model,
  );
  const [discharge, across, up] = positionOf(component, factor);
  if (!(discharge * across * up > 0)) return { fixed };
  const levels = vertices.map((vertex) => vertex[2]);
  const height = Math.max(...levels) - Math.min(...levels);
  const isLevel = component.type.endsWith('HorizontalOpening') || height < 0.01;
  const shape = isLevel
    ? {
        type: 'floorOpening',
        area: rounded(area * across * up),
        upper: normal[2] > 0 ? 'to' : 'from',
      }
    : { type: 'doorway', width: rounded((across * area) / height), height: rounded(up * height) };
  return {
    fixed,
    open: dataFrom(component, { ...shape, dischargeCoefficient: rounded(discharge) }),
  };
}

/** `factor` scales a crack, and is how far an opening opens. */
export function leakOf(
  component: InputObject,
  factor: number,
  polygon: Polygon,
  model: IdfModel,
): Leak {
  if (component.type.endsWith('Opening')) return opening(component, factor, polygon, model);
  if (component.type.endsWith('SpecifiedFlowRate')) {
    const key = component.is('air_flow_units', 'VolumetricFlow') ? 'volumeFlow' : 'massFlow';
    return {
      fixed: dataFrom(component, {
        type: 'constantFlow',
        [key]: component.number('air_flow_value'),
      }),
    };
  }
  if (!component.type.endsWith('EffectiveLeakageArea'))
    return { fixed: crack(component, factor, model) };
  const fixed = dataFrom(component, {
    type: 'leakageArea',
    area: component.positive('effective_leakage_area'),
    dischargeCoefficient: component.positive('discharge_coefficient', 1),
    referencePressure: component.positive('reference_pressure_difference', 4),
    exponent: component.number('exponent', 0.65),
  });
  return { fixed };
}
