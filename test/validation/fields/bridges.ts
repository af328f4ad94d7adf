import conduction from '../../../components/field/conduction/component.ts';
import { mount } from '../../components/bench-top.ts';
import { near } from '../check.ts';
import { readCases, shareIn } from './cases.ts';

/** Each as its label, its place and its temperature. */
function pointsOf(given): [string, number[], number][] {
  const named = Object.entries<number[]>(
    given.pointsXYTemperature ?? given.pointsXYZTemperature ?? {},
  );
  return [
    ...named.map(([label, row]) => [label, row.slice(0, -1), row.at(-1)]),
    ...(given.temperatureRowsByY ?? []).flatMap((row, j) =>
      row.map((value, i) => [`(${given.x[i]}, ${given.y[j]})`, [given.x[i], given.y[j]], value]),
    ),
  ];
}

/** The parameters of `field/conduction` for a case of ISO 10211. */
export function bridgeOf(given) {
  const axes = ['x', 'y', 'z'].filter((axis) => axis in given.boxes[0]);
  const everywhere = axes.map((axis) => {
    const places = given.boxes.flatMap((box) => box[axis]);
    return [axis, [Math.min(...places), Math.max(...places)]];
  });
  const solids = given.boxes.filter((box) => 'conductivity' in box);
  const environments = Object.entries<{ temperature: number; surfaceResistance: number }>(
    given.environments,
  );
  const detail = {
    boxes: [
      { is: 'adiabatic', ...Object.fromEntries(everywhere) },
      ...given.boxes.map(({ conductivity, environment, ...spans }) => ({
        is: environment ?? `λ ${conductivity}`,
        ...spans,
      })),
    ],
    environments: Object.fromEntries(
      environments.map(([name, it]) => [
        name,
        { temperature: it.temperature, resistance: it.surfaceResistance },
      ]),
    ),
    probes: Object.fromEntries(pointsOf(given).map(([label, place]) => [label, place])),
    mesh: axes.length === 2 ? { finest: 0.002, growth: 1.2 } : { finest: 0.003, growth: 1.3 },
  };
  const materials = solids.map(({ conductivity }) => [`λ ${conductivity}`, { conductivity }]);
  return { materials: Object.fromEntries(materials), details: { case: detail } };
}

export async function* bridges(shared: string) {
  for (const [number, given] of Object.entries(readCases(shared, 'iso-10211.json').cases)) {
    const name = `ISO 10211 case ${number}`;
    const { tolerance } = given;
    const subject = await mount(conduction, undefined, { parameters: bridgeOf(given) });
    subject.advance(3600);
    const { metrics } = subject.instance.endPhase();
    const figure = (environment, key) => metrics[`bridge.case.${environment}.${key}`].value;
    const kelvin = { absolute: tolerance.K, unit: '°C' };
    const heat = tolerance.heat
      ? { relative: shareIn(tolerance.heat) }
      : { absolute: tolerance['W/m'] ?? tolerance.W };
    const points = pointsOf(given).map(([label, , value]) => {
      const found =
        subject.output('probeTemperature')[
          subject.port('probeTemperature').labels.indexOf(`case/${label}`)
        ];
      return near(`${name}: point ${label}`, found, value, kelvin);
    });
    yield* points;
    if ('heatFlowPerMetre' in given) {
      const entering = Object.keys(given.environments).map((it) => Math.max(figure(it, 'heat'), 0));
      yield near(
        `${name}: heat`,
        entering.reduce((a, b) => a + b),
        given.heatFlowPerMetre,
        { ...heat, unit: 'W/m' },
      );
    }
    for (const [environment, value] of Object.entries<number>(given.heatIn ?? {})) {
      yield near(`${name}: heat from ${environment}`, figure(environment, 'heat'), value, {
        ...heat,
        unit: 'W',
      });
    }
    for (const [environment, value] of Object.entries<number>(
      given.lowestSurfaceTemperature ?? {},
    )) {
      yield near(
        `${name}: coldest face of ${environment}`,
        figure(environment, 'coldest'),
        value,
        kelvin,
      );
    }
  }
}
