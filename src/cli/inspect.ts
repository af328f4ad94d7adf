import { assemble, type Assembly } from '../master/plan/assemble.ts';
import { WarningLog } from '../master/accounts/warnings.ts';
import { loadScenario } from '../scenario/load.ts';
import { FORMATS, placementFor, type RunOptions } from '../api/simulation.ts';

/** Sets a scenario up as a run would, and frees it again. What is returned can be read, not run. */
export async function inspect(file: string, options: RunOptions): Promise<Assembly> {
  const scenario = await loadScenario(file, options, FORMATS);
  const placement = placementFor(options);
  try {
    return await assemble(scenario, placement, new WarningLog(() => undefined));
  } catch (error) {
    throw scenario.origins.place(error);
  } finally {
    await placement.close();
  }
}
