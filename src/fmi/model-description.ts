/** Reads modelDescription.xml of FMI 2.0 and 3.0 into one form. */
import { InputError } from '../component/errors.ts';
import { suggest } from '../component/spelling.ts';
import { unitOfFmu, type VariableUnit } from './units.ts';
import { childElementOf, numberIn, parseXml, type XmlElement } from './xml.ts';

export interface Variable {
  readonly name: string;
  readonly reference: number;
  /** The word in the names of the functions that get and set it, such as `Real` or `Float64`. */
  readonly type: string;
  readonly causality: string;
  readonly description?: string;
  readonly unit?: VariableUnit;
  /** One value for all elements, or one for each. Undefined if it has none, or is constant. */
  readonly start?: readonly number[];
  readonly min: number;
  readonly max: number;
  /** Each is a fixed size, or refers to the variable that holds the size. */
  readonly dimensions: readonly { readonly size: number; readonly reference?: number }[];
}

export interface ModelDescription {
  readonly version: 2 | 3;
  readonly modelName: string;
  readonly summary: string;
  /** The GUID or instantiation token. */
  readonly token: string;
  /** The name of the binary. */
  readonly identifier: string;
  readonly canVaryStep: boolean;
  readonly canRestore: boolean;
  readonly canSerialize: boolean;
  readonly experiment: Readonly<
    Partial<Record<'startTime' | 'stopTime' | 'stepSize' | 'tolerance', number>>
  >;
  readonly variables: readonly Variable[];
}

const NUMERIC_TYPE = /^(Real|Integer|Boolean|Enumeration|Float(32|64)|U?Int(8|16|32|64))$/;
const OTHER_TYPES = ['String', 'Binary', 'Clock'];
const CAUSALITIES = [
  'parameter',
  'calculatedParameter',
  'structuralParameter',
  'input',
  'output',
  'local',
  'independent',
];
const EXPERIMENT_KEYS = ['startTime', 'stopTime', 'stepSize', 'tolerance'];

export function isNumeric({ type }: Pick<Variable, 'type'>): boolean {
  return !OTHER_TYPES.includes(type);
}

function isTrue(text: string | undefined): boolean {
  return text === 'true' || text === '1';
}

function checkKind(name: string, type: string, causality: string): void {
  if (!NUMERIC_TYPE.test(type) && !OTHER_TYPES.includes(type))
    throw new InputError(`the variable "${name}" has the unknown type "${type}".`);
  if (CAUSALITIES.includes(causality)) return;
  const fault = `the variable "${name}" has the unknown causality "${causality}".`;
  throw new InputError(`${fault} ${suggest(causality, CAUSALITIES)}`);
}

/** The start of a variable that is no number only tells that it can be set. */
function numbersOf(
  name: string,
  type: string,
  { start, min = '-INF', max = 'INF' }: XmlElement['attributes'],
): Pick<Variable, 'start' | 'min' | 'max'> {
  const read = (text: string, key: string): number => numberIn(text, `the ${key} of "${name}"`);
  const words =
    start === undefined ? undefined : (isNumeric({ type }) && start.match(/\S+/g)) || [];
  return {
    start: words?.map((word) => read(word, 'start')),
    min: read(min, 'min'),
    max: read(max, 'max'),
  };
}

/** FMI 2 puts the type in an element inside a variable or a declared type; FMI 3 in its tag. */
function typedPartOf(element: XmlElement): XmlElement {
  if (element.tag !== 'ScalarVariable' && element.tag !== 'SimpleType') return element;
  return element.children.find(({ tag }) => tag !== 'Annotations') ?? element;
}

function variableReader(root: XmlElement, version: 2 | 3): (element: XmlElement) => Variable {
  const units = childElementOf(root, 'UnitDefinitions')?.children ?? [];
  const types = childElementOf(root, 'TypeDefinitions')?.children ?? [];
  const declared = new Map(types.map((type) => [type.attributes.name, typedPartOf(type)]));
  return (element) => {
    const {
      name,
      valueReference,
      causality = 'local',
      variability,
      description,
    } = element.attributes;
    if (name === undefined || !/^\d+$/.test(valueReference ?? '')) {
      throw new InputError(`the variable "${name ?? ''}" lacks a name or a valueReference.`);
    }
    const { tag, attributes } = typedPartOf(element);
    checkKind(name, tag, causality);
    const { declaredType } = attributes;
    if (declaredType && !declared.has(declaredType))
      throw new InputError(`"${name}" has the type "${declaredType}", which is not declared.`);
    const own = { ...declared.get(declaredType)?.attributes, ...attributes };
    const start = own.start ?? childElementOf(element, 'Start')?.attributes.value;
    return {
      name,
      reference: Number(valueReference),
      type: tag !== 'Enumeration' ? tag : version === 2 ? 'Integer' : 'Int64',
      causality,
      description,
      unit: own.unit ? unitOfFmu(own.unit, isTrue(own.relativeQuantity), units) : undefined,
      ...numbersOf(name, tag, { ...own, start: variability === 'constant' ? undefined : start }),
      dimensions: element.children
        .filter((child) => child.tag === 'Dimension')
        .map(({ attributes: { start: size, valueReference: reference } }) => ({
          size: Number(size),
          reference: reference === undefined ? undefined : Number(reference),
        })),
    };
  };
}

function coSimulationOf(root: XmlElement): XmlElement['attributes'] {
  const element = childElementOf(root, 'CoSimulation');
  if (element) return element.attributes;
  const kind = childElementOf(root, 'ModelExchange') ? 'model exchange' : 'scheduled execution';
  throw new InputError(`it is for ${kind} only. Export it for co-simulation.`);
}

export function readModelDescription(text: string): ModelDescription {
  const root = parseXml(text, 'modelDescription.xml').find(
    ({ tag }) => tag === 'fmiModelDescription',
  );
  if (!root) throw new InputError('modelDescription.xml has no element fmiModelDescription.');
  const {
    fmiVersion = '',
    modelName = '',
    description,
    guid,
    instantiationToken,
  } = root.attributes;
  const version = Number.parseInt(fmiVersion);
  if (version !== 2 && version !== 3) {
    throw new InputError(`it follows FMI "${fmiVersion}". Export it for FMI 2.0 or 3.0.`);
  }
  const abilities = coSimulationOf(root);
  const canRestore = isTrue(abilities.canGetAndSetFMUstate ?? abilities.canGetAndSetFMUState);
  const experiment = Object.entries({
    stepSize: abilities.fixedInternalStepSize,
    ...childElementOf(root, 'DefaultExperiment')?.attributes,
  });
  return {
    version,
    modelName,
    summary: description ?? '',
    token: guid ?? instantiationToken ?? '',
    identifier: abilities.modelIdentifier ?? '',
    canVaryStep: isTrue(abilities.canHandleVariableCommunicationStepSize),
    canRestore,
    canSerialize:
      canRestore && isTrue(abilities.canSerializeFMUstate ?? abilities.canSerializeFMUState),
    experiment: Object.fromEntries(
      experiment
        .flatMap(([key, text]) =>
          text && EXPERIMENT_KEYS.includes(key) ? [[key, numberIn(text, key)]] : [],
        )
        .filter(([, value]) => Number.isFinite(value)),
    ),
    variables: (childElementOf(root, 'ModelVariables')?.children ?? []).map(
      variableReader(root, version),
    ),
  };
}
