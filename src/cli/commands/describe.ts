import { inspect } from '../inspect.ts';
import type { ScenarioFlags } from '../options/declare.ts';
import { runOptionsOf } from '../options/scenario.ts';
import { print } from '../output/terminal.ts';
import { printWarning } from '../output/warning.ts';
import { formatWiring } from '../output/wiring.ts';

/** Checks a scenario and shows its wiring, without running it. */
export async function describeAction(file: string, flags: ScenarioFlags): Promise<void> {
  const assembly = await inspect(file, runOptionsOf(flags));
  for (const warning of assembly.warnings.all()) printWarning(warning);
  print(formatWiring(assembly));
}
