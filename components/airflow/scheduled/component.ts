import { defineComponent, input } from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { inputsIf } from '../../building/ports/optional-inputs.ts';
import { WEATHER_UNITS, weatherInputs } from '../../building/ports/ports.ts';
import { SEA_LEVEL_PRESSURE } from '../../physics/air/psychrometrics.ts';
import { flowOutputs } from '../flow-ports.ts';
import { BASIC_KEYS, AIR_EXCHANGE_KEYS } from '../../building/description/keys.ts';
import { ExchangeFlows } from './exchange-flows.ts';
import { exchangesOf, isControlled, type Term } from './exchanges.ts';
import { fanPorts } from './ventilation-fans.ts';

function followsWind({ coefficients, quadrature, limits }: Term): boolean {
  return Boolean(
    coefficients?.wind || coefficients?.windSquared || quadrature || limits?.highestWind,
  );
}

function followsAir(term: Term): boolean {
  const { coefficients, quadrature, vents } = term;
  return Boolean(coefficients?.temperature || quadrature || vents || isControlled(term));
}

function hasOutdoorLimit({ limits }: Term): boolean {
  return Boolean(limits?.lowestOutdoor || limits?.highestOutdoor);
}

export default defineComponent({
  name: 'airflow/scheduled',
  summary: 'Infiltration, ventilation and mixing at prescribed rates',
  prepare(setup) {
    const building = readBuilding(setup.building);
    return { building, exchanges: exchangesOf(building) };
  },
  ports({ prepared: { building, exchanges } }) {
    const labels = building.zones.map(({ name }) => name);
    const terms = exchanges.flatMap((it) => it.terms);
    return {
      ...inputsIf(
        exchanges.some(({ kind }) => kind !== 'mixing') || terms.some(hasOutdoorLimit),
        weatherInputs('outdoorTemperature', 'outdoorHumidityRatio'),
      ),
      ...inputsIf(terms.some(followsWind), weatherInputs('windSpeed')),
      ...inputsIf(terms.some(followsAir), { temperature: input('degC', { labels, lag: true }) }),
      barometricPressure: input(WEATHER_UNITS.barometricPressure, { default: SEA_LEVEL_PRESSURE }),
      ...fanPorts(building, exchanges),
      ...flowOutputs(exchanges.flatMap(({ paths }) => paths)),
    };
  },
  reads: () => [...BASIC_KEYS, ...AIR_EXCHANGE_KEYS],
  create(context) {
    const { ports } = context;
    const { building, exchanges } = context.prepared;
    const zeros = new Float64Array(building.zones.length);
    const views = {
      ...ports,
      outdoorTemperature: ports.outdoorTemperature ?? zeros,
      outdoorHumidityRatio: ports.outdoorHumidityRatio ?? zeros,
      windSpeed: ports.windSpeed ?? zeros,
      temperature: ports.temperature ?? zeros,
    };
    return new ExchangeFlows(building, exchanges, views, context);
  },
});
