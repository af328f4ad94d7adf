/** Packs a scenario as an SSP, with an FMU for each component. */
import { baseUnitOf } from '../component/units.ts';
import { EXPORTER } from '../fmi/format/model-description.ts';
import { parseXml } from '../fmi/format/xml.ts';
import { ANNOTATION_TYPE, digestOf, STORED_SCENARIO } from '../ssp/annotation.ts';
import { ROOT_DESCRIPTION } from '../ssp/documents.ts';
import { toYaml } from '../scenario/to-yaml.ts';
import { packFmu, zip, type FmuOptions } from './fmu.ts';
import type { ExportedVariable } from './model/manifest.ts';
import type { FmuPlan } from './model/plan.ts';
import type { Portable } from './model/portable.ts';
import type { Files } from './runtime-files.ts';
import { element, list, unitDefinitions, unitName, XML_HEAD } from './xml.ts';

const NAMESPACES = {
  'xmlns:ssd': 'http://ssp-standard.org/SSP1/SystemStructureDescription',
  'xmlns:ssc': 'http://ssp-standard.org/SSP1/SystemStructureCommon',
};
const OSP = { 'xmlns:osp': 'http://opensimulationplatform.com/SSP/OSPAnnotations' };

/** SSP has no unit without a BaseUnit. */
function isKnown({ unit }: ExportedVariable): boolean {
  return unit !== undefined && baseUnitOf(unit) !== undefined;
}

function sourceOf(role: string): string {
  return `resources/${role}.fmu`;
}

function componentOf(role: string, { manifest }: FmuPlan): string {
  const connectors = (kind: string, variables: readonly ExportedVariable[]): string[] =>
    variables.map((it) => {
      const typed = element('ssc:Real', { unit: isKnown(it) ? unitName(it.unit) : undefined });
      return element('ssd:Connector', { name: it.name, kind }, [typed]);
    });
  const all = [
    ...connectors('parameter', manifest.parameters),
    ...connectors('input', manifest.inputs),
    ...connectors('output', manifest.outputs),
  ];
  const attributes = { name: role, source: sourceOf(role) };
  return element('ssd:Component', attributes, list('ssd:Connectors', all));
}

/** An input has the name and the unit of the output that feeds it. */
function connectionsTo(endElement: string, { manifest }: FmuPlan): string[] {
  return manifest.inputs
    .filter(({ way }) => way === 'stand-in')
    .map(({ role, name }) =>
      element('ssd:Connection', {
        startElement: role,
        startConnector: name,
        endElement,
        endConnector: name,
      }),
    );
}

function annotations(type: string, content: string): string[] {
  return list('ssd:Annotations', [element('ssc:Annotation', { type }, [content])]);
}

function descriptionOf(
  name: string,
  plans: ReadonlyMap<string, FmuPlan>,
  fmi: 2 | 3,
  last: string[],
): string {
  const all = [...plans];
  const { start, duration, step } = all[0][1].manifest.period;
  const variables = all.flatMap(([, { manifest: it }]) => [
    ...it.parameters,
    ...it.inputs,
    ...it.outputs,
  ]);
  const fixedStep = element('osp:FixedStepAlgorithm', { baseStepSize: step });
  const root = { ...NAMESPACES, version: `${fmi - 1}.0`, name, generationTool: EXPORTER };
  const body = [
    element('ssd:System', { name }, [
      ...list(
        'ssd:Elements',
        all.map((it) => componentOf(...it)),
      ),
      ...list(
        'ssd:Connections',
        all.flatMap((it) => connectionsTo(...it)),
      ),
    ]),
    ...list('ssd:Units', unitDefinitions(variables.filter(isKnown), 'ssc:')),
    element(
      'ssd:DefaultExperiment',
      { startTime: start, stopTime: start + duration },
      annotations('com.opensimulationplatform', element('osp:Algorithm', OSP, [fixedStep])),
    ),
    ...last,
  ];
  return `${XML_HEAD}${element('ssd:SystemStructureDescription', root, body)}\n`;
}

/** `whole` is the scenario itself, for Stepwell to run in place of the FMUs. */
export async function packSsp(
  name: string,
  plans: ReadonlyMap<string, FmuPlan>,
  whole: Portable | undefined,
  options: FmuOptions,
): Promise<Uint8Array> {
  const fmus: Files = new Map();
  for (const [role, plan] of plans) fmus.set(sourceOf(role), await packFmu(plan, role, options));
  const [root] = parseXml(descriptionOf(name, plans, options.version, []), name).slice(-1);
  const stored = {
    xmlns: `urn:${ANNOTATION_TYPE}`,
    source: STORED_SCENARIO,
    digest: digestOf(root, ({ attributes }) => fmus.get(attributes.source ?? '')),
  };
  const paths = whole?.names.map((text) => element('File', { text })) ?? [];
  const last = whole ? annotations(ANNOTATION_TYPE, element('Scenario', stored, paths)) : [];
  const description = descriptionOf(name, plans, options.version, last);
  const files: Files = new Map([[ROOT_DESCRIPTION, Buffer.from(description)]]);
  if (whole) files.set(STORED_SCENARIO, Buffer.from(toYaml(whole.scenario)));
  for (const [path, bytes] of whole?.contents ?? []) files.set(`resources/${path}`, bytes);
  return zip(new Map([...files, ...fmus]), 0);
}
