/** Whole buildings: two against EnergyPlus 8.1, and the coupled office against itself. */
import { join } from 'node:path';
import { simulate } from '../../../src/index.ts';
import { near, within, type Suite } from '../check.ts';
import { readCases } from './hvac-cases.ts';

const SCENARIOS = join(import.meta.dirname, '../../../scenarios');
const WEATHER = 'data/weather/USA_IL_Chicago-OHare.Intl.AP.725300_TMY3.epw';
/** From the schedules, kWh: 606.24 and 1066.52 GJ. */
const OFFICE_LIGHTING = 168_400;
const OFFICE_EQUIPMENT = 296_256;

async function runOf(scenario, options = {}) {
  const summary = await simulate(join(SCENARIOS, `${scenario}.yaml`), options);
  return { ...summary, energy: (name) => summary.metrics[`energy.${name}`].value };
}

const inKilowattHours = (relative) => ({ relative, unit: 'kWh' });

async function* mediumOffice(shared, weather) {
  const [reference] = readCases(shared, 'energyplus/medium-office').as_specified;
  const { energy } = await runOf('reference/medium-office', { weather });
  const heating = energy('electricity.heating') + energy('gas.heating');
  yield near(
    'medium office lighting',
    energy('electricity.lighting'),
    OFFICE_LIGHTING,
    inKilowattHours(0.005),
  );
  yield near(
    'medium office equipment',
    energy('electricity.equipment'),
    OFFICE_EQUIPMENT,
    inKilowattHours(0.005),
  );
  yield near(
    'medium office fans',
    energy('electricity.fans'),
    reference.fans_kWh,
    inKilowattHours(0.1),
  );
  yield near(
    'medium office cooling',
    energy('electricity.cooling'),
    reference.cooling_kWh,
    inKilowattHours(0.1),
  );
  yield near(
    'medium office heating',
    heating,
    reference.electric_reheat_kWh + reference.gas_heating_kWh,
    inKilowattHours(0.1),
  );

  const set = { 'parameters.upstreamLeakage': 0.1, 'parameters.downstreamLeakage': 0.1 };
  const leaky = await runOf('reference/medium-office', { weather, set });
  const rise = (name) => 100 * (leaky.energy(name) / energy(name) - 1);
  yield near('10 % + 10 % leakage: rise of fans', rise('electricity.fans'), 45, {
    absolute: 7,
    unit: '%',
  });
  yield near('10 % + 10 % leakage: rise of cooling', rise('electricity.cooling'), 14, {
    absolute: 4,
    unit: '%',
  });
}

async function* fiveZones(shared, weather) {
  const reference = readCases(shared, 'energyplus/five-zone-plant').annual_kWh;
  const { energy } = await runOf('reference/five-zone', { weather });
  yield near(
    'five zones chiller',
    energy('electricity.cooling'),
    reference.chiller_electricity,
    inKilowattHours(0.15),
  );
  yield near(
    'five zones boiler',
    energy('gas.heating'),
    reference.boiler_gas,
    inKilowattHours(0.15),
  );
  yield near('five zones fan', energy('electricity.fans'), reference.fan, inKilowattHours(0.15));
}

async function* coupledOffice() {
  const { run, balances, energy } = await runOf('office');
  yield within('office unconverged steps', run.unconvergedSteps, 0, 0);
  yield within('office passes a step', run.iterationsMean, 1, 3);
  yield within('office heat defect', balances.heat.relativeDefect, 0, 1e-4);
  yield within('office water defect', balances.water.relativeDefect, 0, 1e-4);
  const explicit = await runOf('office', { scheme: 'dufort-frankel', step: '5 min' });
  for (const fuel of ['electricity', 'gas']) {
    yield near(
      `office ${fuel} under dufort-frankel`,
      explicit.energy(fuel),
      energy(fuel),
      inKilowattHours(0.01),
    );
  }
}

async function* partByPart() {
  const oneDay = { to: '05-15', set: { 'time.warmup': false } };
  const whole = await runOf('hvac/two-rooms', oneDay);
  const parts = await runOf('air-loop-parts', { ...oneDay, processes: true });
  for (const use of ['fans', 'cooling', 'heating']) {
    const name = `electricity.${use}`;
    yield near(
      `${use}, with each part in a process`,
      parts.energy(name),
      whole.energy(name),
      inKilowattHours(0.001),
    );
  }
}

const suite: Suite = async function* (shared) {
  yield* coupledOffice();
  yield* partByPart();
  const weather = join(shared, WEATHER);
  yield* mediumOffice(shared, weather);
  yield* fiveZones(shared, weather);
};

export default suite;
