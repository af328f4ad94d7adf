/** The values that parameter sets give to variables and to the connectors of systems. */
import { unitOfFmu } from '../fmi/format/units.ts';
import { childElementOf, listIn, type XmlElement } from '../fmi/format/xml.ts';
import { inside, locate, readDocument, refuse } from './documents.ts';
import type { Declared, SspElement, Terminal } from './structure.ts';
import { numberAt, Transformation } from './transformation.ts';

/** In the terminal's unit. An array has several. */
export type Values = readonly (number | string)[];

type Warn = (message: string) => void;

/** Names hold dots too, so every reading of one counts. */
function terminalsNamed(element: SspElement, name: string): Terminal[] {
  const within = element.children.flatMap((child) => {
    const prefix = `${child.names.at(-1)}.`;
    return name.startsWith(prefix) ? terminalsNamed(child, name.slice(prefix.length)) : [];
  });
  const own = element.terminal(name);
  return own ? [own, ...within] : within;
}

function valuesIn(typed: XmlElement): Values {
  const { value } = typed.attributes;
  const listed = typed.children.flatMap(({ attributes }) => attributes.value ?? []);
  if (value === undefined && listed.length === 0) refuse(typed, 'this parameter has no value.');
  if (typed.tag === 'Binary') refuse(typed, 'a binary parameter cannot be set. Remove it.');
  if (/String|Enumeration/.test(typed.tag)) return value === undefined ? listed : [value];
  return (value?.trim().split(/\s+/) ?? listed).map((word) => numberAt(typed, word));
}

/** A parameter set or a mapping, which stands in the element or in the file that it names. */
function contentOf(owner: SspElement, { xml, document }: Declared, tag: string): XmlElement {
  const { source, sourceBase, type } = xml.attributes;
  if (type && !/^application\/x-ssp-parameter-(set|mapping)$/.test(type)) {
    refuse(xml, `parameters of the type ${type} are not supported. Save them as SSV or SSM.`);
  }
  const base = sourceBase === 'component' && owner.fmu ? inside(owner.fmu.path) : document;
  if (source) return readDocument(locate(xml, base), tag, xml).root;
  const inline = childElementOf(childElementOf(xml, 'ParameterValues') ?? xml, tag);
  return inline ?? refuse(xml, `this ${xml.tag} has neither a source nor a ${tag}.`);
}

class Binder {
  readonly bound = new Map<Terminal, Values>();
  readonly unmatched = new Set<string>();
  private readonly warn: Warn;

  constructor(warn: Warn) {
    this.warn = warn;
  }

  /** A later binding beats an earlier one, and an outer system's an inner one's. */
  bindAll(element: SspElement): void {
    for (const child of element.children) this.bindAll(child);
    for (const { xml, document } of element.declarations) {
      for (const own of listIn(xml, 'ParameterBindings'))
        this.bind(element, { xml: own, document });
    }
  }

  private bind(element: SspElement, binding: Declared): void {
    const { xml, document } = binding;
    const set = contentOf(element, binding, 'ParameterSet');
    const mapping = childElementOf(xml, 'ParameterMapping');
    const entries =
      mapping && contentOf(element, { xml: mapping, document }, 'ParameterMapping').children;
    const units = [...listIn(set, 'Units'), ...listIn(document.root, 'Units')];
    for (const parameter of listIn(set, 'Parameters')) {
      const name = (xml.attributes.prefix ?? '') + parameter.attributes.name;
      const typed = parameter.children.find(({ tag }) => !/Annotations|Dimension/.test(tag));
      const values = valuesIn(typed ?? parameter);
      const unitName = typed?.attributes.unit;
      const unit = unitName ? unitOfFmu(unitName, false, units) : undefined;
      const ways = entries?.filter(({ attributes }) => attributes.source === name) ?? [parameter];
      if (ways.length === 0) this.unmatched.add(name);
      for (const way of ways) {
        const target = way.attributes.target ?? name;
        const terminals = terminalsNamed(element, target);
        if (terminals.length === 0) this.unmatched.add([...element.names, target].join('.'));
        for (const terminal of terminals) {
          const isOwn = unitName === terminal.variable?.unitName;
          const from = unitName && isOwn ? terminal.variable?.unit : unit;
          const transformation = new Transformation(from, this.warn).pass(way, terminal);
          this.bound.set(
            terminal,
            values.map((value) => transformation.apply(value)),
          );
        }
      }
    }
  }
}

export function readBindings(system: SspElement, warn: Warn): Map<Terminal, Values> {
  const binder = new Binder(warn);
  binder.bindAll(system);
  const names = [...binder.unmatched].join(', ');
  if (names) warn(`These parameters match nothing, and are ignored: ${names}.`);
  return binder.bound;
}
