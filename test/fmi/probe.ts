/** Packs probe.c as FMUs. */
import { strToU8, zipSync } from 'fflate';
import { binaryPath } from '../../src/fmi/format/fmu.ts';
import { collect } from '../master/mocks.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { compileOnce } from './build.ts';

/** In the order of their value references, each with its causality. */
const SLOTS = Object.entries({
  ...{ u: 'input', y: 'output', k: 'parameter', c: 'parameter' },
  ...{ u2: 'input', k2: 'parameter', k3: 'parameter', y2: 'output' },
  ...{
    x0: 'output',
    x1: 'output',
    x2: 'output',
    switch: 'local',
    events: 'output',
    spare: 'input',
  },
});

export const STATE = 'canGetAndSetFMUstate="true"';
export const SAVES = `${STATE} canSerializeFMUstate="true"`;

/**
 * `words` choose its behaviour, and u=, k= and c= among them are start values. `variables` are written
 * `SLOT` or `SLOT:NAME`, then `@UNIT` or `#` for an integer. The rest is XML.
 */
export function probe(version, words, options = {}) {
  const { variables = 'u y k c', flags = '', units = '', more = '', edit = (xml) => xml } = options;
  const { kinds = ['CoSimulation'], experiment = 'stopTime="1" stepSize="0.1"' } = options;
  const numberOf = (key, fallback = 0) => RegExp(`\\b${key}=(\\S+)`).exec(words)?.[1] ?? fallback;
  const lines = variables.split(' ').map((text) => {
    const [, slot, name = slot, unit, isWhole] = /^(\w+)(?::(.+?))?(?:@(.+)|(#))?$/.exec(text);
    const reference = SLOTS.findIndex(([own]) => own === slot);
    const causality = SLOTS[reference][1];
    const head = `name="${name}" valueReference="${reference}" causality="${causality}"`;
    const start = causality === 'output' ? '' : `start="${numberOf(slot, Number(slot === 'k'))}"`;
    const rest = `${start} ${unit ? `unit="${unit}"` : ''}`;
    return version === 2
      ? `<ScalarVariable ${head}><${isWhole ? 'Integer' : 'Real'} ${rest}/></ScalarVariable>`
      : `<${isWhole ? 'Int32' : 'Float64'} ${head} ${rest}/>`;
  });
  const abilities = `modelIdentifier="probe" canHandleVariableCommunicationStepSize="true" ${flags}`;
  const xml = `<fmiModelDescription fmiVersion="${version}.0" modelName="probe"
      ${version === 2 ? 'guid' : 'instantiationToken'}="${words}" numberOfEventIndicators="${numberOf('indicators')}">
    ${kinds.map((kind) => `<${kind} ${abilities}/>`).join('')}
    <UnitDefinitions>${units}</UnitDefinitions>
    <DefaultExperiment ${experiment}/>
    <ModelVariables>${lines.join('\n')}${more}</ModelVariables>
    <ModelStructure><Derivatives>${'<Unknown/>'.repeat(numberOf('states'))}</Derivatives></ModelStructure>
  </fmiModelDescription>`;
  return zipSync({
    'modelDescription.xml': strToU8(edit(xml)),
    [binaryPath(version, 'probe')]: compileOnce('probe.c', ['-lm', '-lpthread']),
  });
}

export function fileOf(bytes) {
  return scratchFolder({ 'probe.fmu': bytes })('probe.fmu');
}

/** Runs a scenario or a file. Adds the last row by name, and the text of all warnings. */
export async function outcome(source, options?) {
  const run = await collect(source instanceof Uint8Array ? fileOf(source) : source, options);
  const end = Object.fromEntries(run.columns.map((name, i) => [name, run.last?.[i]]));
  return { ...run, end, warned: run.summary.warnings.map(({ message }) => message).join('\n') };
}

/** A second in tenths of these FMUs. Links are written like `a.y b.u`. */
export function system(fmus, links = [], rest = {}) {
  const entryOf = (it) => (it instanceof Uint8Array ? { use: fileOf(it) } : it);
  return {
    time: { duration: 1, step: 0.1 },
    components: Object.fromEntries(Object.entries(fmus).map(([role, it]) => [role, entryOf(it)])),
    connections: links.map((link) =>
      link.split ? { from: link.split(' ')[0], to: link.split(' ')[1] } : link,
    ),
    ...rest,
  };
}
