/** Runs a parcel from a source that is not trusted with this machine's code, programs or files. */
import { defer, type Observable } from 'rxjs';
import type { ComponentDescription, InstanceRequest } from '../component/contract.ts';
import type { Catalog } from '../component/define.ts';
import { InputError, type DataPath } from '../component/errors.ts';
import { parseInput } from '../component/schema.ts';
import { Checkpointer } from '../checkpoint/checkpointer.ts';
import type { RunEvent } from '../master/events.ts';
import { Placement, type Place } from '../master/plan/placement.ts';
import { runScenario } from '../master/run.ts';
import { SCHEME_NAMES } from '../master/schemes/choose.ts';
import type { Scenario } from '../scenario/load.ts';
import { Origins } from '../scenario/origins.ts';
import { scenarioSchema, type Use } from '../scenario/schema.ts';
import { valueAt } from '../scenario/tree.ts';
import type { Instance } from '../transport/host.ts';
import { InProcessHost } from '../transport/in-process.ts';
import { WARM_START, type Parcel } from './parcel.ts';

/** The keys of a scenario that `checkConfined` knows how to check. */
const SECTIONS = [
  'stepwell',
  'title',
  'time',
  'coupling',
  'building',
  'components',
  'connections',
  'wireByName',
  'control',
  'record',
];

/** Refuses a scenario that asks for anything but built-in code in one process. */
export function checkConfined({ data, settings, origins }: Scenario, catalog: Catalog): void {
  const refuse = (path: DataPath, what: string): never => {
    throw origins.error(path, `a queue's workers ${what}. Sweep this without --queue.`);
  };
  for (const key of Object.keys(data))
    if (!SECTIONS.includes(key)) refuse([key], 'do not take this key');
  if (valueAt(data, WARM_START) !== undefined) refuse(WARM_START, 'read no warmed-up state');
  if (!SCHEME_NAMES.includes(settings.coupling.scheme)) {
    refuse(['coupling', 'scheme'], 'run only built-in schemes');
  }
  for (const [role, { use, at }] of Object.entries(settings.components)) {
    if (at !== undefined) refuse(['components', role, 'at'], 'call no hosts');
    if (typeof use !== 'string' || !Object.hasOwn(catalog, use)) {
      refuse(['components', role, 'use'], 'run only built-in implementations');
    }
  }
}

/** Gives components the files of a parcel. It marks no parameter as a file, so the master opens none. */
class ParcelHost extends InProcessHost {
  private readonly files: Parcel['files'];

  constructor(catalog: Catalog, files: Parcel['files']) {
    super(catalog);
    this.files = files;
  }

  override async describe(implementation: string): Promise<ComponentDescription> {
    return { ...(await super.describe(implementation)), parameterSchema: {} };
  }

  override instantiate(request: InstanceRequest): Promise<Instance> {
    return super.instantiate({ ...request, files: this.files });
  }
}

/** Puts every role on one host, and so has no way to load, start or call anything else. */
class ConfinedPlacement extends Placement {
  private readonly host: ParcelHost;

  constructor(host: ParcelHost) {
    super({});
    this.host = host;
  }

  override async place(_role: string, { use }: { use: Use }): Promise<Place> {
    return { host: this.host, name: String(use), use };
  }

  override close(): Promise<void> {
    return this.host.close();
  }
}

/** Not by `loadScenario`, which would open the files that `extends` and `building` name. */
function scenarioOf({ data, warnings, dropped, replaced }: Parcel): Scenario {
  const origins = new Origins();
  origins.add({ name: 'scenario', folder: '', prefix: [], data });
  const settings = parseInput(scenarioSchema, data, []);
  if (typeof settings.building === 'string') {
    throw new InputError('a worker opens no file for it.', { path: ['building'] });
  }
  return { settings, data, origins, leftBySwap: new Map(dropped), replaced, warnings, notes: [] };
}

export function runConfined(parcel: Parcel, catalog: Catalog): Observable<RunEvent> {
  return defer(() => {
    const scenario = scenarioOf(parcel);
    checkConfined(scenario, catalog);
    return runScenario(
      scenario,
      () => new ConfinedPlacement(new ParcelHost(catalog, parcel.files)),
      new Checkpointer(),
    );
  });
}
