/**
 * How parts that are components of their own meet: at nodes, which label their ports. The flow and
 * the set point at a node travel upstream in the stage `draw`, and its state downstream in the step.
 */
import { input, output, z, type PortSpec } from '../../../src/component/index.ts';
import { RATING_DENSITY } from '../../physics/air/densities.ts';
import type { Air } from '../air/air.ts';

export const DRAW = 'draw';

export const nodeSchema = z.string().min(1);

type Ports<Name extends string> = Record<Name, PortSpec<Float64Array>>;
type Views<Name extends string> = Readonly<Record<Name, Float64Array>>;

export type InletPort = 'inletTemperature' | 'inletHumidityRatio';
export type OutletPort = 'airTemperature' | 'airHumidityRatio';

export function inletPorts(
  node: string,
  options: { stage?: string; lag?: boolean } = {},
): Ports<InletPort> {
  const labels = [node];
  return {
    inletTemperature: input('degC', { ...options, labels, from: 'airTemperature' }),
    inletHumidityRatio: input('kg/kg', { ...options, labels, from: 'airHumidityRatio' }),
  };
}

export function outletPorts(node: string): Ports<OutletPort> {
  const labels = [node];
  return {
    airTemperature: output('degC', { labels, start: 20 }),
    airHumidityRatio: output('kg/kg', { labels }),
  };
}

/** What the part draws from the node before it. */
export function drawnFlow(node: string): PortSpec<Float64Array> {
  return output('kg/s', { labels: [node], stage: DRAW });
}

/** What the next part draws. */
export function askedFlow(node: string): PortSpec<Float64Array> {
  return input('kg/s', { labels: [node], from: 'airFlow', stage: DRAW });
}

/** The density to which volume flows refer: that at the supply fan's inlet in the last step. */
export function fanDensityInput(stage: string): PortSpec<Float64Array> {
  return input('kg/m3', { default: RATING_DENSITY, delayed: true, stage });
}

export function readInlet(air: Air, ports: Views<InletPort>, massFlow: number): Air {
  return air.set(massFlow, ports.inletTemperature[0], ports.inletHumidityRatio[0]);
}

export function writeOutlet(air: Air, ports: Views<OutletPort>): void {
  ports.airTemperature[0] = air.temperature;
  ports.airHumidityRatio[0] = air.humidityRatio;
}
