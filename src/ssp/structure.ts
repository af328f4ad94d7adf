/** The tree of a system's elements, with the description of each FMU. */
import { existsSync } from 'node:fs';
import { LIMITS } from '../component/limits.ts';
import { describeFmu } from '../fmi/format/fmu.ts';
import type { ModelDescription, Variable } from '../fmi/format/model-description.ts';
import { unitOfFmu, type VariableUnit } from '../fmi/format/units.ts';
import { childElementOf, listIn, type XmlElement } from '../fmi/format/xml.ts';
import { displayPath, readUserFile } from '../scenario/files.ts';
import { inside, locate, readDocument, refuse, type Document } from './documents.ts';

const FMU_TYPE = 'application/x-fmu-sharedlibrary';
const [DEFINITION_TYPE, PACKAGE_TYPE] = [
  'application/x-ssp-definition',
  'application/x-ssp-package',
];

/** An element in the file that it stands in. */
export interface Declared {
  readonly xml: XmlElement;
  readonly document: Document;
}

/** A connector, or a variable of an FMU that has none. The same one is always the same object. */
export interface Terminal {
  readonly owner: SspElement;
  readonly name: string;
  /** As FMI's causality. */
  readonly kind: string;
  readonly type: string;
  /** The connector's, or else the variable's. */
  readonly unit?: VariableUnit;
  readonly variable?: Variable;
}

export interface FmuSource {
  readonly path: string;
  /** Undefined if the file is missing. */
  readonly description?: ModelDescription;
}

/** A component or a system. */
export class SspElement {
  /** Its name, after those of the systems around it but the outermost. */
  readonly names: readonly string[];
  /** A system that stands in a file of its own is declared twice, there first. */
  readonly declarations: readonly Declared[];
  readonly fmu: FmuSource | undefined;
  readonly children: SspElement[] = [];
  private readonly terminals = new Map<string, Terminal | undefined>();

  constructor(names: readonly string[], declarations: readonly Declared[], fmu?: FmuSource) {
    this.names = names;
    this.declarations = declarations;
    this.fmu = fmu;
  }

  get xml(): XmlElement {
    return this.declarations[0].xml;
  }

  /** Itself, and all within it. */
  get all(): SspElement[] {
    return [this, ...this.children.flatMap((child) => child.all)];
  }

  terminal(name: string): Terminal | undefined {
    if (!this.terminals.has(name)) this.terminals.set(name, this.findTerminal(name));
    return this.terminals.get(name);
  }

  private findTerminal(name: string): Terminal | undefined {
    const [{ xml, document }] = this.declarations;
    const connector = listIn(xml, 'Connectors').find((it) => it.attributes.name === name);
    const variables = this.fmu?.description?.variables;
    const variable =
      variables?.find((it) => it.name === name || it.aliases.includes(name)) ??
      variables?.find((it) => it.dimensions.length > 0 && name.startsWith(`${it.name}[`));
    if (variables ? !variable : !connector && !this.fmu) return undefined;
    const typed = connector?.children.find(({ tag }) => !/Geometry|Annotations/.test(tag));
    const unit = typed?.attributes.unit;
    const isOwn = unit && unit !== variable?.unitName;
    return {
      owner: this,
      name,
      kind: variable?.causality ?? connector?.attributes.kind ?? 'unspecified',
      type: variable?.type ?? typed?.tag ?? 'Real',
      unit: isOwn ? unitOfFmu(unit, false, listIn(document.root, 'Units')) : variable?.unit,
      variable,
    };
  }
}

export function nameOf({ owner, name }: Terminal): string {
  return [...owner.names, name].join('.');
}

class StructureReader {
  private readonly descriptions = new Map<string, ModelDescription>();
  private count = 0;

  system(names: readonly string[], declarations: readonly Declared[]): SspElement {
    const system = new SspElement(names, declarations);
    const [{ xml, document }] = declarations;
    for (const child of listIn(xml, 'Elements')) {
      const { name } = child.attributes;
      if (!name || system.children.some((other) => other.names.at(-1) === name)) {
        refuse(child, `this ${child.tag} needs a name that no other element of its system has.`);
      }
      if (names.length >= LIMITS.chain || ++this.count > LIMITS.sspElements) {
        const rule = `at most ${LIMITS.sspElements} elements, ${LIMITS.chain} deep`;
        refuse(child, `a system may have ${rule}. Check that none holds itself.`);
      }
      system.children.push(this.element([...names, name], { xml: child, document }));
    }
    return system;
  }

  private element(names: readonly string[], declared: Declared): SspElement {
    const { xml, document } = declared;
    const { name, type = FMU_TYPE, source = '' } = xml.attributes;
    if (xml.tag === 'System') return this.system(names, [declared]);
    if (xml.tag !== 'Component') {
      const what = xml.tag === 'SignalDictionaryReference' ? 'signal dictionary' : xml.tag;
      refuse(xml, `"${name}" is a ${what}, which is not supported. Connect its signals directly.`);
    }
    if (type === FMU_TYPE) return new SspElement(names, [declared], this.fmu(declared));
    if (type !== DEFINITION_TYPE && type !== PACKAGE_TYPE) {
      refuse(xml, `"${name}" is of the type ${type}, not an FMU or a system. Export it as an FMU.`);
    }
    const file = locate(xml, document);
    const variant = type === PACKAGE_TYPE ? /#(.+)/.exec(source)?.[1] : undefined;
    const location = type === PACKAGE_TYPE ? locate(xml, inside(file.path), variant ?? '#') : file;
    return this.system(names, [systemIn(readDescription(location, xml)), declared]);
  }

  private fmu({ xml, document }: Declared): FmuSource {
    const { path, archive } = locate(xml, document);
    if (!/\.fmu$/i.test(path)) refuse(xml, 'the source of an FMU must end in .fmu. Rename it.');
    if (!archive && !existsSync(path)) return { path };
    const description =
      this.descriptions.get(path) ??
      describeFmu(readUserFile(path, xml.place()), displayPath(path)).description;
    this.descriptions.set(path, description);
    return { path, description };
  }
}

export function readDescription(location: Omit<Document, 'root'>, namedAt?: XmlElement): Document {
  return readDocument(location, 'SystemStructureDescription', namedAt);
}

function systemIn(document: Document): Declared {
  const xml = childElementOf(document.root, 'System') ?? refuse(document.root, 'it has no System.');
  return { xml, document };
}

export function readStructure(document: Document): SspElement {
  return new StructureReader().system([], [systemIn(document)]);
}
