import type { Capabilities } from '../component/contract.ts';
import { defineComponent, type ComponentDefinition } from '../component/define.ts';
import type { FmuContext } from './feed.ts';
import type { Fmu, RunnableInterface } from './format/fmu.ts';
import { isNumeric } from './format/model-description.ts';
import { Launcher } from './launcher.ts';
import { Mapping } from './mapping.ts';
import { FmuModel } from './model.ts';
import { fmuSchema, type FmuSettings } from './schema.ts';
import { refuse, Variables } from './variables.ts';

function warnOfLooseEnds({ prepared: { mapping }, parameters, sources, warn }: FmuContext): void {
  const { all, assignments } = mapping.variables;
  const skipped = all
    .filter((variable) => /^(in|out)put$/.test(variable.causality) && !isNumeric(variable))
    .map(({ name }) => name);
  const unwired = [...mapping.ports]
    .filter(([name, { kind }]) => kind === 'input' && !Object.hasOwn(parameters.inputs, name))
    .map(([name]) => name)
    .filter((name) => assignments.every((it) => it.variable !== mapping.variables.named(name)))
    .filter((name) => sources(name).some(({ role }) => role === ''));
  if (skipped.length > 0) warn(`These are not numbers, and get no port: ${skipped.join(', ')}.`);
  if (unwired.length > 0)
    warn(`Nothing feeds these, so they keep their start values: ${unwired.join(', ')}.`);
}

function chooseInterface({ interfaces }: Fmu, wanted: FmuSettings['interface']): RunnableInterface {
  return (
    interfaces.find(({ kind }) => kind === (wanted ?? kind)) ??
    refuse(`the FMU has only ${interfaces[0].kind} for this platform. Remove the key.`, [
      'interface',
    ])
  );
}

function capabilitiesOf({
  canRestore,
  canSerialize,
  canVaryStep,
}: RunnableInterface): Capabilities {
  return { canRepeat: canRestore, canSerialize, canVaryStep };
}

/** An FMU as a component. */
export function fmuComponent(fmu: Fmu): ComponentDefinition {
  const { modelName, summary, variables } = fmu.description;
  return defineComponent({
    name: `fmu/${modelName}`,
    summary,
    parameters: fmuSchema,
    capabilities: capabilitiesOf(fmu.interfaces[0]),
    prepare: ({ parameters, wanted }) => ({
      mapping: new Mapping(new Variables(variables, parameters.parameters), parameters, wanted),
      interface: chooseInterface(fmu, parameters.interface),
    }),
    ports: ({ prepared }) => Object.fromEntries(prepared.mapping.ports),
    traits: ({ prepared }) => ({
      ...capabilitiesOf(prepared.interface),
      remembersStart: true,
      settlesStart: true,
      findsEvents: true,
    }),
    create(context) {
      warnOfLooseEnds(context);
      const launcher = new Launcher(context, fmu);
      try {
        return new FmuModel(context, fmu, launcher);
      } catch (error) {
        launcher.close();
        throw error;
      }
    },
  });
}
