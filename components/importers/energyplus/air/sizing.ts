/** `Sizing:Parameters`, `Sizing:Zone` and `Sizing:System`. */
import { scenarioName } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { compact, dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';
import { givenSize } from './fields.ts';
import { requirementOf } from './requirements.ts';

/** From this version on, cooling coils are sized for their fan's heat too. */
const FAN_HEAT_VERSION = 8.3;

/** Up to this one, a zone with no heating load on the design days gets a water coil of no size. */
const LAST_WITHOUT_IDLE_REHEAT = 8.1;

/** The length of the file's own step, s. */
export function stepSecondsOf({ model }: Systems): number {
  let steps = model.one('Timestep').whole('number_of_timesteps_per_hour', [1, 60], 4);
  while (60 % steps !== 0) steps++;
  return 3600 / steps;
}

/** By the zone's name in the scenario. */
export function zoneSizings({ model, building }: Systems): Map<string, InputObject> {
  return new Map(
    model
      .all('Sizing:Zone')
      .flatMap((sizing) =>
        building.rooms.named(sizing).map(({ zone }) => [scenarioName(zone), sizing] as const),
      ),
  );
}

function zoneDuty({ model }: Systems, sizing: InputObject, duty: 'cooling' | 'heating'): Data {
  const supply = `zone_${duty}_design_supply_air`;
  const method = `${duty}_design_air_flow_method`;
  const [bound, flow, perArea, fraction] =
    duty === 'cooling'
      ? ['minimum', 0, 0.000762, model.version < 8.6 ? 0 : 0.2]
      : ['maximum', 0.1415762, 0.002032, 0.3];
  const limit = (end: string, usual: number): number | undefined =>
    unless(0, sizing.number(`${duty}_${bound}_air_flow${end}`, usual));
  return compact({
    ...(sizing.is(`${supply}_temperature_input_method`, 'TemperatureDifference')
      ? { difference: Math.abs(sizing.number(`${supply}_temperature_difference`)) }
      : { temperature: sizing.number(`${supply}_temperature`) }),
    humidityRatio: sizing.number(`${supply}_humidity_ratio`, 0.008),
    factor:
      givenSize(sizing, `zone_${duty}_sizing_factor`) ??
      unless(1, givenSize(model.one('Sizing:Parameters'), `${duty}_sizing_factor`)),
    flow: sizing.is(method, 'Flow/Zone')
      ? givenSize(sizing, `${duty}_design_air_flow_rate`)
      : undefined,
    limit: compact({
      flow: limit('', flow),
      flowPerArea: limit('_per_zone_floor_area', perArea),
      fraction: limit('_fraction', fraction),
      binds: unless(false, sizing.is(method, 'DesignDayWithLimit')),
    }),
  });
}

/** The component's `sizing`, for the zones that it heats or cools. */
export function convertSizing(systems: Systems, served: ReadonlySet<string>): Data {
  const { model } = systems;
  const step = stepSecondsOf(systems);
  const steps = givenSize(model.one('Sizing:Parameters'), 'timesteps_in_averaging_window');
  const hasDesignDays = model.all('SizingPeriod:DesignDay').length > 0;
  const zones = [...zoneSizings(systems)]
    .filter(([name]) => hasDesignDays && served.has(name))
    .map(([name, sizing]) => {
      if (sizing.is('account_for_dedicated_outdoor_air_system', 'Yes'))
        sizing.warn(
          'the air of a dedicated outdoor air system is not counted in its design loads.',
        );
      if (/^(Sensible And )?Latent/i.test(sizing.text('zone_load_sizing_method')))
        sizing.warn('it is sized for its sensible loads alone.');
      const duties = {
        cooling: zoneDuty(systems, sizing, 'cooling'),
        heating: zoneDuty(systems, sizing, 'heating'),
      };
      return [name, dataFrom(sizing, { ...duties, outdoorAir: requirementOf(systems, sizing) })];
    });
  return compact({
    step: `${step / 60} min`,
    window: `${Math.min(steps ? (steps * step) / 60 : 60, 1440)} min`,
    fanHeat: unless(false, model.version >= FAN_HEAT_VERSION),
    idleReheat: unless(true, model.version > LAST_WITHOUT_IDLE_REHEAT),
    zones: Object.fromEntries(zones),
  });
}

export function systemSizingOf({ model }: Systems, loop: InputObject): InputObject | undefined {
  return model.all('Sizing:System').find((sizing) => sizing.is('airloop_name', loop.name));
}

/** A loop's `sizing`. The heating coil of a unit that follows a zone's load gets the zones' heating flow. */
export function loopSizing(sizing: InputObject, floorArea: number, isUnitary: boolean): Data {
  const airOf = (start: string, middle = ''): Data => ({
    temperature: sizing.number(`${start}_design_${middle}temperature`),
    humidityRatio: sizing.number(`${start}_design_${middle}humidity_ratio`, 0.008),
  });
  const dutyOf = (duty: string): Data => {
    const method = `${duty}_supply_air_flow_rate_method`;
    let flow = sizing.is(method, 'Flow/System')
      ? givenSize(sizing, `${duty}_supply_air_flow_rate`)
      : undefined;
    if (sizing.is(method, 'FlowPerFloorArea'))
      flow = rounded(floorArea * sizing.number(`${duty}_supply_air_flow_rate_per_floor_area`));
    const isScaled =
      !sizing.is(`${duty}_design_capacity_method`, '', 'None', `${duty}DesignCapacity`) ||
      givenSize(sizing, `${duty}_design_capacity`);
    if (isScaled || !sizing.is(method, '', 'DesignDay', 'Flow/System', 'FlowPerFloorArea'))
      sizing.warn(
        'its flows and capacities follow from the design days, and not from its own methods.',
      );
    const allOutdoorAir = unless(false, sizing.is(`100_outdoor_air_in_${duty}`, 'Yes'));
    return compact({ ...airOf(`central_${duty}`, 'supply_air_'), flow, allOutdoorAir });
  };
  const sum = sizing.is('type_of_zone_sum_to_use', 'Coincident') ? 'coincident' : undefined;
  return dataFrom(sizing, {
    cooling: dutyOf('cooling'),
    heating: dutyOf('heating'),
    precool: airOf('precool'),
    preheat: airOf('preheat'),
    basis: sizing.is('type_of_load_to_size_on', 'VentilationRequirement') ? 'ventilation' : sum,
    heatingFlowRatio: isUnitary
      ? undefined
      : sizing.optionalNumber('central_heating_maximum_system_air_flow_ratio'),
    outdoorFlow: sizing.optionalNumber('design_outdoor_air_flow_rate'),
    outdoorMethod: sizing.is('system_outdoor_air_method', '', 'ZoneSum') ? undefined : 'multiZone',
  });
}
