/** The flows in a file's network of ducts at the design flows of its fans, with all zones at 0 Pa. */
import { STANDARD_DENSITY } from '../../../physics/air/densities.ts';
import { SparseLU } from '../../../physics/numerics/sparse-lu.ts';
import type { InputObject } from '../file/input-object.ts';

/** A zone or the outdoors. */
export const OPEN = -1;

export interface DuctLink {
  readonly linkage: InputObject;
  readonly component: InputObject;
  /** The indices of its nodes, or OPEN. */
  readonly from: number;
  readonly to: number;
  /** kg/s, from `from` to `to`. It is given for a fan, and found for the rest. */
  flow: number;
}

/** Pa·s */
const VISCOSITY = 1.82e-5;
const PASSES = 60;
/** Keeps every link open to the solver, kg/s. */
const LEAST_FLOW = 1e-6;

export const isFan = ({ component }: DuctLink): boolean => component.type.endsWith(':Fan');
export const isLeak = ({ component }: DuctLink): boolean => /:Leak/.test(component.type);

/** Pa, at a flow in kg/s. Ducts follow Darcy, with the friction factor of Haaland (1983). */
function dropAt(link: DuctLink, flow: number): number {
  const { component } = link;
  if (isLeak(link)) {
    const exponent = component.number('exponent', 0.65);
    const coefficient = component.type.endsWith('Ratio')
      ? (component.positive('effective_leakage_ratio') *
          component.positive('maximum_flow_rate') *
          STANDARD_DENSITY) /
        component.positive('reference_pressure_difference') ** exponent
      : component.positive('air_mass_flow_coefficient');
    return (flow / coefficient) ** (1 / exponent);
  }
  if (component.type.endsWith('PressureDrop'))
    return component.positive('pressure_difference_across_the_component');
  const isDuct = component.type.endsWith(':Duct');
  const length = component.positive(isDuct ? 'duct_length' : 'air_path_length');
  const diameter = component.positive(
    isDuct ? 'hydraulic_diameter' : 'air_path_hydraulic_diameter',
  );
  const area = component.positive('cross_section_area', (Math.PI * diameter ** 2) / 4);
  const roughness = component.number('surface_roughness', isDuct ? 0.0009 : 0.0001) / diameter;
  const reynolds = Math.max((flow * diameter) / (area * VISCOSITY), 2000);
  const friction = (1.8 * Math.log10((roughness / 3.7) ** 1.11 + 6.9 / reynolds)) ** -2;
  const losses = (friction * length) / diameter + component.number('fittings', 0);
  return (losses * (flow / area) ** 2) / (2 * STANDARD_DENSITY);
}

/** Each pass takes the links as linear, at the mean of the flows before and after the last pass. */
export function findFlows(nodeCount: number, links: readonly DuctLink[]): void {
  const passive = links.filter((link) => !isFan(link));
  const pairs = passive
    .filter(({ from, to }) => from !== OPEN && to !== OPEN)
    .map(({ from, to }): [number, number] => [from, to]);
  const system = new SparseLU(nodeCount, pairs);
  for (const link of passive) link.flow = 1;
  for (let pass = 0; pass < PASSES; pass++) {
    const pressures = new Float64Array(nodeCount);
    const conductances = passive.map((link) => {
      const flow = Math.max(Math.abs(link.flow), LEAST_FLOW);
      return flow / dropAt(link, flow);
    });
    system.values.fill(0);
    for (let node = 0; node < nodeCount; node++)
      system.values[system.slot(node, node)] = LEAST_FLOW ** 2;
    passive.forEach(({ from, to }, i) => {
      for (const [row, other] of [
        [from, to],
        [to, from],
      ].filter(([node]) => node !== OPEN)) {
        system.values[system.slot(row, row)] += conductances[i];
        if (other !== OPEN) system.values[system.slot(row, other)] -= conductances[i];
      }
    });
    for (const { from, to, flow } of links.filter(isFan)) {
      pressures[from] -= flow;
      pressures[to] += flow;
    }
    system.factor();
    system.solve(pressures);
    passive.forEach((link, i) => {
      const drop = (pressures[link.from] ?? 0) - (pressures[link.to] ?? 0);
      link.flow = (link.flow + conductances[i] * drop) / 2;
    });
  }
}
