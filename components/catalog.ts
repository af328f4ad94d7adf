import type { Catalog, ComponentDefinition } from '../src/component/index.ts';
import { airflow } from './airflow/implementations.ts';
import { envelope } from './envelope/implementations.ts';
import { contaminants } from './contaminants/implementations.ts';
import { plant } from './plant/implementations.ts';
import { moisture } from './moisture/implementations.ts';
import { daylight } from './daylight/implementations.ts';
import { economics } from './economics/implementations.ts';
import { comfort } from './comfort/implementations.ts';
import { loads } from './loads/implementations.ts';
import { control } from './control/implementations.ts';
import { equations } from './equations/implementations.ts';
import { field } from './field/implementations.ts';
import { gains } from './gains/implementations.ts';
import { ground } from './ground/implementations.ts';
import { hvac } from './hvac/implementations.ts';
import { refrigeration } from './refrigeration/implementations.ts';
import { replay } from './replay/implementations.ts';
import { weather } from './weather/implementations.ts';
import { zones } from './zones/implementations.ts';
import { firstReleaseOrder } from './first-release-state.ts';

const implementations: Catalog = {
  ...weather,
  ...gains,
  ...envelope,
  ...airflow,
  ...zones,
  ...hvac,
  ...economics,
  ...daylight,
  ...moisture,
  ...plant,
  ...refrigeration,
  ...ground,
  ...field,
  ...contaminants,
  ...comfort,
  ...loads,
  ...control,
  ...equations,
  ...replay,
};

async function load(name: string): Promise<{ default: ComponentDefinition }> {
  const { default: definition } = await implementations[name]();
  return {
    default: { ...definition, unnamedOrder: (...given) => firstReleaseOrder(name, ...given) },
  };
}

/** Every built-in implementation, by name. Each is imported only when a run uses it. */
export const catalog: Catalog = Object.fromEntries(
  Object.keys(implementations).map((name) => [name, () => load(name)]),
);
