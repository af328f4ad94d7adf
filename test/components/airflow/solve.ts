import network from '../../../components/airflow/network/component.ts';
import { mount, phaseOf } from '../bench-top.ts';

export const GRAVITY = 9.8055;

export const densityAt = (temperature) => 101_325 / (287.055 * (273.15 + temperature));

/** Each output of a mounted network, by label. */
export function resultOf(airflow) {
  const byLabel = (name) =>
    Object.fromEntries(airflow.port(name).labels.map((it, i) => [it, airflow.output(name)[i]]));
  const ports = ['flow', 'pathFlow', 'pressure', 'pressureDrop', 'density', 'air'];
  return {
    ...Object.fromEntries(ports.map((name) => [name, byLabel(name)])),
    iterations: airflow.output('iterations')[0],
  };
}

/** Mounts a network, and starts it cold on some inputs. Others keep their defaults. */
export async function start(parameters, inputs = {}, { building = undefined, wiring = {} } = {}) {
  const airflow = await mount(network, building, { parameters, wiring });
  for (const [name, value] of Object.entries(inputs)) airflow.input(name).set([value].flat());
  airflow.instance.beginPhase(phaseOf());
  return airflow;
}

/** The steady solution. */
export async function solve(parameters, inputs = {}, options = {}) {
  return resultOf(await start(parameters, inputs, options));
}
