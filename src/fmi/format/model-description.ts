/** Reads modelDescription.xml of FMI 2.0 and 3.0 into one form. */
import { InputError } from '../../component/errors.ts';
import { suggest } from '../../component/spelling.ts';
import { unitOfFmu, type VariableUnit } from './units.ts';
import { childElementOf, isTrue, listIn, numberIn, parseXml, type XmlElement } from './xml.ts';

export interface Variable {
  readonly name: string;
  /** Its other names. */
  readonly aliases: readonly string[];
  readonly reference: number;
  /** The word in the names of the functions that get and set it, such as `Real` or `Float64`. */
  readonly type: string;
  readonly causality: string;
  /** Whether it may change between events. */
  readonly isContinuous: boolean;
  /** Of an enumeration: the value of each item. */
  readonly items?: ReadonlyMap<string, number>;
  readonly description?: string;
  readonly unit?: VariableUnit;
  /** As the FMU spells it. */
  readonly unitName?: string;
  /** One value for all elements, or one for each. Undefined if it has none, or is constant. */
  readonly start?: readonly number[];
  readonly min: number;
  readonly max: number;
  /** Each is a fixed size, or refers to the variable that holds the size. */
  readonly dimensions: readonly { readonly size: number; readonly reference?: number }[];
}

/** One number of a variable. */
export interface VariableElement {
  readonly variable: Variable;
  /** In row-major order. */
  readonly index: number;
  /** How many numbers the variable has. */
  readonly size: number;
  readonly unit: VariableUnit;
}

/** What `stepwell export` writes as the tool. Such an FMU warms up by itself. */
export const EXPORTER = 'Stepwell';

/** In the order of preference. */
export const INTERFACES = ['co-simulation', 'model-exchange'] as const;

/** One way to run an FMU. */
export interface FmuInterface {
  readonly kind: (typeof INTERFACES)[number];
  /** The name of the binary. */
  readonly identifier: string;
  readonly canVaryStep: boolean;
  readonly canRestore: boolean;
  readonly canSerialize: boolean;
  /** Its inputs may change along a line during a step. */
  readonly canInterpolate: boolean;
  readonly hasEventMode: boolean;
  readonly isOncePerProcess: boolean;
}

export interface ModelDescription {
  readonly version: 2 | 3;
  readonly modelName: string;
  readonly summary: string;
  /** The GUID or instantiation token. */
  readonly token: string;
  readonly tool: string;
  /** At least one. */
  readonly interfaces: readonly FmuInterface[];
  /** For model exchange in FMI 2. In FMI 3 the instance tells. */
  readonly counts: { readonly states: number; readonly indicators: number };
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

/** The least and the greatest value of a whole-number type; undefined for a real one. */
export function wholeRangeOf(type: string): readonly [number, number] | undefined {
  if (type === 'Boolean') return [0, 1];
  const [, unsigned, bits = '32'] = /^(U?)Int(?:eger|(\d+))$/.exec(type) ?? [];
  if (unsigned === undefined) return undefined;
  const limit = Math.min(2 ** (Number(bits) - (unsigned ? 0 : 1)), 2 ** 53);
  return [unsigned ? 0 : -limit, limit - 1];
}

/** The value of each item of an enumeration. */
export function itemsOf(enumeration: XmlElement | undefined): Map<string, number> {
  const items = enumeration?.children.filter(({ tag }) => tag === 'Item') ?? [];
  return new Map(items.map(({ attributes: { name = '', value } }) => [name, Number(value)]));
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
  const units = listIn(root, 'UnitDefinitions');
  const types = listIn(root, 'TypeDefinitions');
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
      aliases: element.children.flatMap((child) =>
        child.tag === 'Alias' ? (child.attributes.name ?? []) : [],
      ),
      reference: Number(valueReference),
      type: tag !== 'Enumeration' ? tag : version === 2 ? 'Integer' : 'Int64',
      causality,
      isContinuous: /^(Real|Float)/.test(tag) && (variability ?? 'continuous') === 'continuous',
      items: tag === 'Enumeration' ? itemsOf(declared.get(declaredType)) : undefined,
      description,
      unit: own.unit ? unitOfFmu(own.unit, isTrue(own.relativeQuantity), units) : undefined,
      unitName: own.unit,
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

function interfacesOf(root: XmlElement, version: 2 | 3): FmuInterface[] {
  const interfaces = ['CoSimulation', 'ModelExchange'].flatMap((tag, i) => {
    const flags = childElementOf(root, tag)?.attributes;
    if (!flags) return [];
    const isSolvedHere = tag === 'ModelExchange';
    const canRestore = isTrue(flags.canGetAndSetFMUstate ?? flags.canGetAndSetFMUState);
    return {
      kind: INTERFACES[i],
      identifier: flags.modelIdentifier ?? '',
      canVaryStep: isSolvedHere || isTrue(flags.canHandleVariableCommunicationStepSize),
      canRestore,
      canSerialize: canRestore && isTrue(flags.canSerializeFMUstate ?? flags.canSerializeFMUState),
      canInterpolate: isSolvedHere || (version === 2 && isTrue(flags.canInterpolateInputs)),
      hasEventMode: version === 3 && isTrue(flags.hasEventMode),
      isOncePerProcess: isTrue(flags.canBeInstantiatedOnlyOncePerProcess),
    };
  });
  if (interfaces.length > 0) return interfaces;
  const remedy = 'Export it for co-simulation or model exchange.';
  throw new InputError(`it is for scheduled execution only. ${remedy}`);
}

function countsOf(root: XmlElement): ModelDescription['counts'] {
  const text = root.attributes.numberOfEventIndicators ?? '0';
  return {
    states: listIn(childElementOf(root, 'ModelStructure'), 'Derivatives').length,
    indicators: /^\d{1,7}$/.test(text) ? Number(text) : 0,
  };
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
  const experiment = Object.entries({
    stepSize: childElementOf(root, 'CoSimulation')?.attributes.fixedInternalStepSize,
    ...childElementOf(root, 'DefaultExperiment')?.attributes,
  });
  return {
    version,
    modelName,
    summary: description ?? '',
    token: guid ?? instantiationToken ?? '',
    tool: root.attributes.generationTool ?? '',
    interfaces: interfacesOf(root, version),
    counts: countsOf(root),
    experiment: Object.fromEntries(
      experiment
        .flatMap(([key, text]) =>
          text && EXPERIMENT_KEYS.includes(key) ? [[key, numberIn(text, key)]] : [],
        )
        .filter(([, value]) => Number.isFinite(value)),
    ),
    variables: listIn(root, 'ModelVariables').map(variableReader(root, version)),
  };
}
