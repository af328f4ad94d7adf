import {
  input,
  ledger,
  output,
  type Attributes,
  type PortSpec,
} from '../../src/component/index.ts';
import { emissions } from '../building/ports/emissions.ts';
import { inputsIf } from '../building/ports/optional-inputs.ts';
import { airPaths, ductFlows, WEATHER_UNITS } from '../building/ports/ports.ts';
import { SEA_LEVEL_PRESSURE } from '../physics/air/psychrometrics.ts';
import type { ContaminantPlan } from './plan.ts';
import { INFLOWS } from './transport.ts';

type Always =
  | 'airPaths'
  | 'ductFlows'
  | 'emissions'
  | 'temperature'
  | 'barometricPressure'
  | 'concentration'
  | 'airChangeRate'
  | `${string}Ledger`;
type Sometimes = 'occupants' | 'pressure' | 'control' | 'exposure' | 'ageOfAir';

export type ContaminantPorts = Record<Always, PortSpec<Float64Array>> &
  Record<Sometimes, PortSpec<Float64Array | undefined>>;

const OTHER_BALANCES = ['heat', 'water', 'air'];

export function contaminantPorts(plan: ContaminantPlan, hasAge: boolean): ContaminantPorts {
  const { zones: labels, species, people, controls } = plan;
  const rooms = labels.slice(0, plan.roomCount);
  const gases = species.map(({ relativeDensity }): Attributes =>
    relativeDensity ? { relativeDensity } : {},
  );
  const bySpecies = (places: readonly string[]): Pick<PortSpec, 'labels' | 'attributes'> => ({
    labels: places.flatMap((place) => species.map(({ name }) => `${place}/${name}`)),
    attributes: places.flatMap(() => gases),
  });
  // Mass fractions span twenty orders of magnitude, so only a relative test of change can serve.
  const fractions = { timing: 'end', tolerance: 0, share: 'mass', nonNegative: true } as const;
  const ledgers = species.map(({ name }) => [
    `${name}Ledger`,
    ledger(OTHER_BALANCES.includes(name) ? `${name} species` : name, 'kg/s', {
      inflows: INFLOWS,
      storage: ['air'],
    }),
  ]);
  return {
    airPaths: airPaths(),
    ductFlows: ductFlows(),
    emissions: emissions(),
    temperature: input('degC', { labels, default: 20 }),
    barometricPressure: input(WEATHER_UNITS.barometricPressure, { default: SEA_LEVEL_PRESSURE }),
    ...inputsIf(
      species.some(({ perPerson }) => perPerson > 0),
      { occupants: input('1', { labels: rooms }) },
    ),
    ...inputsIf(plan.pressureZones.length > 0, {
      pressure: input('Pa', { labels: plan.pressureZones }),
    }),
    ...inputsIf(controls.length > 0, { control: input('1', { labels: controls }) }),
    concentration: output('kg/kg', {
      ...fractions,
      ...bySpecies(labels),
      lag: true,
      record: true,
    }),
    airChangeRate: output('1/h', { description: 'All outdoor air over all indoor air' }),
    ...(people.length > 0 && {
      exposure: output('kg/kg', {
        ...fractions,
        ...bySpecies(people.map(({ name }) => name)),
        lag: true,
      }),
    }),
    ...(hasAge && { ageOfAir: output('s', { labels, timing: 'end', record: true }) }),
    ...Object.fromEntries(ledgers),
  };
}
