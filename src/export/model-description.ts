/** The modelDescription.xml of an exported FMU. */
import { EXPORTER } from '../fmi/format/model-description.ts';
import type { ExportedVariable } from './model/manifest.ts';
import type { FmuPlan } from './model/plan.ts';
import { element, list, unitDefinitions, unitName, XML_HEAD } from './xml.ts';

export interface FmuIdentity {
  readonly version: 2 | 3;
  /** The name of its binary. */
  readonly identifier: string;
  readonly token: string;
}

function variableOf(
  { name, description, unit, start }: ExportedVariable,
  valueReference: number,
  causality: string,
  version: 2 | 3,
): string {
  const variability = causality === 'parameter' ? 'fixed' : 'continuous';
  const head = {
    name,
    valueReference,
    description: description || undefined,
    causality,
    variability,
  };
  const typed = {
    unit: unitName(unit),
    relativeQuantity: unit === 'deltaK' || undefined,
    start: causality === 'output' ? undefined : start,
  };
  if (version === 3) return element('Float64', { ...head, ...typed });
  return element('ScalarVariable', head, [element('Real', typed)]);
}

/** No output follows an input before the next step, but at the start any may. */
function structureOf(references: readonly number[], version: 2 | 3): string[] {
  const each = (tag: string, dependencies?: string): string[] =>
    references.map((at) =>
      element(tag, {
        ...(version === 2 ? { index: at + 1 } : { valueReference: at }),
        dependencies,
      }),
    );
  if (version === 3) return [...each('Output', ''), ...each('InitialUnknown')];
  return [...list('Outputs', each('Unknown', '')), ...list('InitialUnknowns', each('Unknown'))];
}

export function modelDescriptionOf(
  plan: FmuPlan,
  { version, identifier, token }: FmuIdentity,
): string {
  const { title, parameters, inputs, outputs, period } = plan.manifest;
  const all = [...parameters, ...inputs, ...outputs];
  const firstOutput = all.length - outputs.length;
  const causalityAt = (i: number): string =>
    i < parameters.length ? 'parameter' : i < firstOutput ? 'input' : 'output';
  const variables = all.map((variable, i) => variableOf(variable, i, causalityAt(i), version));
  const time = { name: 'time', valueReference: all.length, causality: 'independent', unit: 's' };
  if (version === 3) variables.push(element('Float64', time));
  const state = version === 2 ? 'FMUstate' : 'FMUState';
  const root = {
    fmiVersion: `${version}.0`,
    modelName: identifier,
    [version === 2 ? 'guid' : 'instantiationToken']: token,
    description: period.hasCalendar ? `${title}. Time is in seconds since 1 January 00:00.` : title,
    generationTool: EXPORTER,
    variableNamingConvention: 'flat',
  };
  const body = [
    element('CoSimulation', {
      modelIdentifier: identifier,
      needsExecutionTool: true,
      canHandleVariableCommunicationStepSize: plan.canVaryStep,
      canNotUseMemoryManagementFunctions: version === 2 || undefined,
      [`canGetAndSet${state}`]: plan.canSave,
      [`canSerialize${state}`]: plan.canSave,
    }),
    ...list('UnitDefinitions', unitDefinitions([...all, time])),
    element('DefaultExperiment', {
      startTime: period.start,
      stopTime: period.start + period.duration,
      stepSize: period.step,
    }),
    element('ModelVariables', {}, variables),
    element(
      'ModelStructure',
      {},
      structureOf(
        outputs.map((_, i) => firstOutput + i),
        version,
      ),
    ),
  ];
  return `${XML_HEAD}${element('fmiModelDescription', root, body)}\n`;
}
