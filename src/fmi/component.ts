import { defineComponent, type ComponentDefinition } from '../component/define.ts';
import { Fmi2Slave } from './fmi2.ts';
import { Fmi3Slave } from './fmi3.ts';
import type { Fmu } from './fmu.ts';
import { Mapping } from './mapping.ts';
import { isNumeric } from './model-description.ts';
import { FmuModel, type FmuContext } from './model.ts';
import { fmuSchema } from './schema.ts';
import { Variables } from './variables.ts';

function warnOfLooseEnds({ prepared, parameters, sources, warn }: FmuContext): void {
  const skipped = prepared.variables.all
    .filter((variable) => /^(in|out)put$/.test(variable.causality) && !isNumeric(variable))
    .map(({ name }) => name);
  const unwired = [...prepared.ports]
    .filter(([name, { kind }]) => kind === 'input' && !Object.hasOwn(parameters.inputs, name))
    .map(([name]) => name)
    .filter((name) => !Object.hasOwn(parameters.parameters, name))
    .filter((name) => sources(name).some(({ role }) => role === ''));
  if (skipped.length > 0) warn(`These are not numbers, and get no port: ${skipped.join(', ')}.`);
  if (unwired.length > 0)
    warn(`Nothing feeds these, so they keep their start values: ${unwired.join(', ')}.`);
}

/** A co-simulation FMU as a component. */
export function fmuComponent(fmu: Fmu): ComponentDefinition {
  const { version, modelName, summary, variables, canRestore, canSerialize, canVaryStep } =
    fmu.description;
  return defineComponent({
    name: `fmu/${modelName}`,
    summary,
    parameters: fmuSchema,
    capabilities: { canRepeat: canRestore, canSerialize, canVaryStep },
    prepare: ({ parameters }) =>
      new Mapping(new Variables(variables, parameters.parameters), parameters),
    ports: ({ prepared }) => Object.fromEntries(prepared.ports),
    traits: () => ({ remembersStart: true }),
    create(context) {
      const { role, parameters, warn } = context;
      warnOfLooseEnds(context);
      const slave = new (version === 2 ? Fmi2Slave : Fmi3Slave)(fmu, {
        role,
        logging: parameters.logging,
        warn,
      });
      try {
        return new FmuModel(context, fmu, slave);
      } catch (error) {
        slave.close();
        throw error;
      }
    },
  });
}
