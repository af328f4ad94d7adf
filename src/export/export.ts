/** A scenario, or one of its components, in a form that other masters can run. */
import { InputError } from '../component/errors.ts';
import type { Scenario } from '../scenario/load.ts';
import { packFmu, type FmuOptions } from './fmu.ts';
import type { Open, Opened } from './model/opened.ts';
import { planFmu, type Choice } from './model/plan.ts';
import { checkPortable, makePortable } from './model/portable.ts';
import { packSsp } from './ssp.ts';

const EXPLICIT =
  'Other masters will couple these FMUs explicitly and without warm-up, which can be unstable for a light room even at 5 min. For that case, export the whole scenario as one FMU.';
const NO_ROUND_TRIP =
  'Modules of your own cannot be loaded from a package, so Stepwell too will run this one as its FMUs.';

export interface ExportOptions extends FmuOptions, Omit<Choice, 'title'> {
  readonly format: 'fmu' | 'ssp';
  /** That of the file, without its ending. */
  readonly name: string;
}

export interface Exported {
  readonly bytes: Uint8Array;
  readonly warnings: readonly string[];
  /** What it holds, in a few words. */
  readonly contents: string;
}

async function asFmu(
  opened: Opened,
  { template, settings }: Scenario,
  options: ExportOptions,
): Promise<Exported> {
  const plan = planFmu(opened, template, { ...options, title: settings.title ?? options.name });
  const { inputs, outputs, parameters } = plan.manifest;
  if (outputs.length === 0) throw new InputError('the FMU would have no output. Record a port.');
  return {
    bytes: await packFmu(plan, options.name, options),
    warnings: plan.canSave ? [] : ['A component cannot save its state, so neither can the FMU.'],
    contents: `inputs: ${inputs.length}, outputs: ${outputs.length}, parameters: ${parameters.length}`,
  };
}

async function asSsp(
  opened: Opened,
  { template, settings }: Scenario,
  options: ExportOptions,
): Promise<Exported> {
  const { assembly } = opened.attempt;
  const title = settings.title ?? options.name;
  const plans = new Map(
    assembly.network.members.map(({ role }) => [
      role,
      planFmu(opened, template, { title, component: role }),
    ]),
  );
  const whole = makePortable(assembly.resolved, assembly);
  const hasModules = whole.modules.size > 0;
  return {
    bytes: await packSsp(options.name, plans, hasModules ? undefined : whole, options),
    warnings: [
      ...(assembly.network.feedback.length > 0 ? [EXPLICIT] : []),
      ...(hasModules ? [NO_ROUND_TRIP] : []),
    ],
    contents: `FMUs: ${plans.size}`,
  };
}

/** Sets the scenario up and sizes it, which checks it and gives the inputs their start values. */
export async function exportScenario(
  scenario: Scenario,
  options: ExportOptions,
  open: Open,
): Promise<Exported> {
  if (options.format === 'ssp' && (options.component ?? options.inputs) !== undefined) {
    throw new InputError('an SSP holds every component. Leave out --component and --input.');
  }
  checkPortable(scenario);
  const time = { ...scenario.settings.time, warmup: false };
  const opened = await open({ ...scenario, settings: { ...scenario.settings, time } }, {});
  try {
    const own = await (options.format === 'fmu' ? asFmu : asSsp)(opened, scenario, options);
    const said = opened.attempt.assembly.warnings.all();
    const earlier = said.map(({ role, message }) => (role ? `${role}: ${message}` : message));
    return { ...own, warnings: [...earlier, ...own.warnings] };
  } finally {
    await opened.session.close();
  }
}
