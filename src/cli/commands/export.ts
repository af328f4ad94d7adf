import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { openScenario } from '../../api/open.ts';
import { FORMATS } from '../../api/simulation.ts';
import { InputError } from '../../component/errors.ts';
import { exportScenario } from '../../export/export.ts';
import { OWN_PLATFORM } from '../../fmi/format/fmu.ts';
import { writeNewFile } from '../../scenario/files.ts';
import { loadScenario } from '../../scenario/load.ts';
import type { ScenarioFlags } from '../options/declare.ts';
import { runOptionsOf } from '../options/scenario.ts';
import { print } from '../output/terminal.ts';
import { printWarning } from '../output/warning.ts';

export interface ExportFlags extends ScenarioFlags {
  readonly out: string;
  readonly fmi?: string;
  readonly component?: string;
  readonly input?: readonly string[];
  readonly platform?: readonly string[];
}

export async function exportAction(file: string, flags: ExportFlags): Promise<void> {
  const { out, fmi = '2', component, input: inputs, platform = [OWN_PLATFORM] } = flags;
  const [, name, ending] = /^(.+)\.(fmu|ssp)$/i.exec(basename(out)) ?? [];
  if (!name) throw new InputError('its name must end in .fmu or .ssp.', { file: `--out ${out}` });
  if (!/^[23](\.0)?$/.test(fmi)) throw new InputError('give 2 or 3.', { file: `--fmi ${fmi}` });
  if (existsSync(out))
    throw new InputError(`${out} exists already. Remove it, or choose another name.`);
  if (flags.processes ?? flags.key ?? flags.recoveryWait ?? flags.stepDeadline) {
    throw new InputError(
      'an export runs in one process. Leave out the options for processes and hosts.',
    );
  }
  const scenario = await loadScenario(file, runOptionsOf(flags), FORMATS);
  const { bytes, warnings, contents } = await exportScenario(
    scenario,
    {
      format: ending.toLowerCase() === 'fmu' ? 'fmu' : 'ssp',
      version: fmi.startsWith('2') ? 2 : 3,
      platforms: [...new Set(platform)],
      name,
      component,
      inputs,
    },
    openScenario,
  );
  for (const warning of warnings) printWarning(warning);
  writeNewFile(out, bytes);
  print(`Wrote ${out} (${contents}).`);
}
