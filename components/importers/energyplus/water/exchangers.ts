import type { InputObject } from '../file/input-object.ts';
import { unless, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';
import type { IdfDuty } from './operation.ts';
import { givenSize, sizingFactorOf } from './parts.ts';
import { waterLoopOf } from './topology.ts';

const ARRANGEMENTS = {
  Ideal: 'ideal',
  CounterFlow: 'counterflow',
  ParallelFlow: 'parallelFlow',
  CrossFlowBothUnMixed: 'crossflow',
  CrossFlowBothMixed: 'crossflow',
  CrossFlowSupplyMixedDemandUnMixed: 'crossflow',
  CrossFlowSupplyUnMixedDemandMixed: 'crossflow',
};

/** By its control, or else by what its loop is known to do. */
export function dutiesOf(exchanger: InputObject, ofLoop: readonly IdfDuty[]): readonly IdfDuty[] {
  const control = exchanger.text('control_type');
  if (/^Heating/i.test(control)) return ['heating'];
  if (/^Cooling/i.test(control)) return ['cooling'];
  return /^Dual/i.test(control) || ofLoop.length === 0 ? ['heating', 'cooling'] : ofLoop;
}

export function convertExchanger(systems: Systems, exchanger: InputObject, duty: IdfDuty): Data {
  const arrangement = exchanger.choice('heat_exchange_model_type', ARRANGEMENTS, 'Ideal');
  const isUncontrolled = exchanger.is('control_type', '', 'UncontrolledOn');
  const type = exchanger.text('heat_exchange_model_type');
  if (arrangement === 'crossflow' && !/BothUnMixed/i.test(type)) {
    exchanger.warn('both of its streams are taken as unmixed.');
  }
  if (!/Modulated$/i.test(exchanger.text('control_type'))) {
    exchanger.warn("it passes no more heat than holds its loop's set point.");
  }
  if (['minimum', 'maximum'].some((end) => exchanger.has(`operation_${end}_temperature_limit`))) {
    exchanger.warn('its temperature limits have no effect.');
  }
  return {
    use: `exchanger/${duty}`,
    loop: waterLoopOf(systems.model, exchanger, 'loop_demand_side_inlet_node_name'),
    share: sizingFactorOf(exchanger),
    arrangement,
    conductance: givenSize(exchanger, 'heat_exchanger_u_factor_times_area_value'),
    flow: givenSize(exchanger, 'loop_supply_side_design_flow_rate'),
    otherFlow: givenSize(exchanger, 'loop_demand_side_design_flow_rate'),
    modulates: unless(true, !isUncontrolled),
    schedule: systems.schedules.switch(exchanger, 'availability_schedule_name'),
  };
}
