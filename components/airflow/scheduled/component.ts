import { defineComponent, input, output } from '../../../src/component/index.ts';
import { readBuilding } from '../../building/building.ts';
import { inputsIf } from '../../building/optional-inputs.ts';
import { WEATHER_UNITS, weatherInputs } from '../../building/ports.ts';
import { firstStepOf, type Span } from '../../building/schedule-means.ts';
import { SEA_LEVEL_PRESSURE } from '../../physics/psychrometrics.ts';
import { ExchangeFlows, exchangesOf } from './exchanges.ts';

export default defineComponent({
  name: 'airflow/scheduled',
  summary: 'Infiltration, ventilation and mixing at prescribed rates',
  prepare(setup) {
    const building = readBuilding(setup.building);
    return { building, exchanges: exchangesOf(building) };
  },
  ports({ prepared: { building, exchanges } }) {
    const zones = building.zones.map(({ name }) => name);
    const outdoorAir = exchanges.flatMap(({ terms }) =>
      terms.flatMap((it) => it.coefficients ?? []),
    );
    const followsWind = outdoorAir.some(({ wind, windSquared }) => wind !== 0 || windSquared !== 0);
    const followsAir = outdoorAir.some(({ temperature }) => temperature !== 0);
    const paths = {
      labels: exchanges.flatMap(({ zone, names }) => names.map((name) => `${zones[zone]}/${name}`)),
      attributes: exchanges.flatMap(({ zone, other }) => [
        { from: other, to: zones[zone] },
        { from: zones[zone], to: other },
      ]),
    };
    return {
      ...inputsIf(
        outdoorAir.length > 0,
        weatherInputs('outdoorTemperature', 'outdoorHumidityRatio'),
      ),
      ...inputsIf(followsWind, weatherInputs('windSpeed')),
      ...inputsIf(followsAir, { temperature: input('degC', { labels: zones, lag: true }) }),
      barometricPressure: input(WEATHER_UNITS.barometricPressure, { default: SEA_LEVEL_PRESSURE }),
      pathFlow: output('kg/s', paths),
      flow: output('kg/s', {
        ...paths,
        description: 'Net dry air, from the first node to the second',
      }),
    };
  },
  create({ ports, prepared: { building, exchanges } }) {
    const { pathFlow, flow } = ports;
    const zeros = new Float64Array(building.zones.length);
    const flows = new ExchangeFlows(building, exchanges, {
      outdoorTemperature: ports.outdoorTemperature ?? zeros,
      outdoorHumidityRatio: ports.outdoorHumidityRatio ?? zeros,
      barometricPressure: ports.barometricPressure,
      windSpeed: ports.windSpeed ?? zeros,
      temperature: ports.temperature ?? zeros,
    });
    const step = (span: Span): void => {
      flows.write(span, pathFlow);
      // Every path here runs one way, so its net flow is the same.
      for (let path = 0; path < flow.length; path++) flow[path] = pathFlow[path];
    };
    return {
      step,
      beginPhase(phase) {
        flows.means.beginPhase(phase);
        step(firstStepOf(phase));
      },
      nextEvent: (time) => flows.means.nextEvent(time),
    };
  },
});
