import { input, ledger, output, type PortSpec } from '../../../src/component/index.ts';
import {
  ductFlows,
  WEATHER_MEANINGS,
  WEATHER_UNITS,
  type WeatherPort,
} from '../../building/ports/ports.ts';
import { FULL_RANGE, offered } from '../../building/ports/overrides.ts';
import { SEA_LEVEL_PRESSURE } from '../../physics/air/psychrometrics.ts';
import { flowOutputs, type FlowPath } from '../flow-ports.ts';
import { fanPorts } from '../scheduled/ventilation-fans.ts';
import { linkControlsOf, oneWayPathsOf, type NetworkLayout, type NetworkPath } from './layout.ts';
import type { NetworkInputs } from './solver/network.ts';
import type { NetworkPlan } from './plan.ts';

type Output = 'flow' | 'pathFlow' | 'pressureDrop' | 'pressure' | 'density' | 'iterations' | 'air';

export type NetworkPorts = Record<
  keyof NetworkInputs | 'outdoorHumidityRatio' | Output,
  PortSpec<Float64Array>
>;

/** Passages come first, then the paths that run one way. */
function flowPathsOf(layout: NetworkLayout): FlowPath[] {
  const { nodes, passages, fixedPaths } = layout;
  const named = ({ name, from, to, filter }: NetworkPath): FlowPath => ({
    label: name,
    from: nodes[from].name,
    to: nodes[to].name,
    filter,
    held: [from, to].flatMap((node) =>
      node < nodes.length - 1 && nodes[node].pressure !== undefined ? nodes[node].name : [],
    ),
  });
  return [
    ...passages.map((path) => ({ ...named(path), isTwoWay: true })),
    ...oneWayPathsOf(layout).map((path, i) => ({
      ...named(path),
      isReversed: fixedPaths[i]?.isReversed,
    })),
  ];
}

/** The weather has defaults so that a network can run without any, in still air at 20 °C. */
export function networkPorts({ layout, building, exchanges }: NetworkPlan): NetworkPorts {
  const weather = (name: WeatherPort, usual: number): PortSpec<Float64Array> =>
    input(WEATHER_UNITS[name], { ...WEATHER_MEANINGS[name], default: usual });
  const labels = layout.nodes.slice(0, -1).map(({ name }) => name);
  return {
    outdoorTemperature: weather('outdoorTemperature', 20),
    outdoorHumidityRatio: weather('outdoorHumidityRatio', 0),
    barometricPressure: weather('barometricPressure', SEA_LEVEL_PRESSURE),
    windSpeed: weather('windSpeed', 0),
    windDirection: weather('windDirection', 0),
    temperature: input('degC', {
      labels: labels.filter((_, node) => layout.nodes[node].temperature === 'input'),
      lag: true,
    }),
    control: offered(
      input('1', {
        labels: linkControlsOf(layout),
        description: 'Multiplies the paths that name it',
      }),
      FULL_RANGE,
    ),
    ductFlows: ductFlows(),
    ...flowOutputs([...flowPathsOf(layout), ...exchanges.flatMap(({ paths }) => paths)]),
    ...fanPorts(building, exchanges),
    pressureDrop: output('Pa', {
      labels: layout.passages.map(({ name }) => name),
      description: 'Across each element, with stack and wind',
    }),
    pressure: output('Pa', { labels }),
    density: output('kg/m3', { labels }),
    iterations: output('1', { description: "Of Newton's method" }),
    air: ledger('air', 'kg/s', { inflows: ['in', 'out', 'ducts'], storage: ['nodes'] }),
  };
}
