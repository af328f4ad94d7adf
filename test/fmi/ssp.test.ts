import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { beforeEach, describe, expect, it } from 'vitest';
import { FORMATS } from '../../src/api/simulation.ts';
import { importFile } from '../../src/scenario/import.ts';
import { toYaml } from '../../src/scenario/to-yaml.ts';
import { failure } from '../master/mocks.ts';
import { mutationsOf } from '../mutations.ts';
import { requireOrSkip, SHARED } from '../outside-data.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { HAS_COMPILER } from './build.ts';
import { outcome, probe } from './probe.ts';

beforeEach((context) => requireOrSkip(context, HAS_COMPILER, 'needs a C compiler, cc'));

const near = (value, digits = 9) => expect.closeTo(value, digits);
const imported = (file, folder?) => importFile(file, FORMATS, { folder });

const UNITS = `<Units><Unit name="dozen"><BaseUnit factor="12"/></Unit>
  <Unit name="warm"><BaseUnit K="1" offset="300"/></Unit></Units>`;
const described = (body, rest = '') =>
  `<x:SystemStructureDescription version="2.0" name="test">\n<x:System name="top">${body}</x:System>${UNITS}${rest}</x:SystemStructureDescription>`;
const elements = (...all) => `<Elements>${all.join('\n')}</Elements>`;
const component = (name, body = '', source = 'resources/a%20b.fmu', more = '') =>
  `<Component name="${name}" source="${source}" ${more}>${body}</Component>`;
const connectors = (...all) =>
  `<Connectors>${all.map(([name, kind, unit = '']) => `<Connector name="${name}" kind="${kind}"><Real unit="${unit}"/></Connector>`).join('')}</Connectors>`;
/** Ends are written `element:connector`. */
const link = (start, end, body = '', more = '') => {
  const side = (key, [element, connector]) =>
    `${element && `${key}Element="${element}"`} ${key}Connector="${connector}"`;
  return `<Connection ${side('start', start.split(':'))} ${side('end', end.split(':'))} ${more}>${body}</Connection>`;
};
const links = (...all) => `<Connections>${all.join('\n')}</Connections>`;
const binding = (values, more = '', mapping = '') =>
  `<ParameterBinding ${more}><ParameterValues><ParameterSet><Parameters>${Object.entries(values)
    .map(([name, it]) => [name, ...String(it).split(' ')])
    .map(
      ([name, value, unit = '']) =>
        `<Parameter name="${name}"><Real value="${value}" unit="${unit}"/></Parameter>`,
    )
    .join('')}</Parameters></ParameterSet></ParameterValues>${mapping}</ParameterBinding>`;
const bindings = (...all) => `<ParameterBindings>${all.join('')}</ParameterBindings>`;

function packed(description, files = {}) {
  const entries = { 'resources/a b.fmu': probe(2, ''), ...files };
  return zipSync({ 'SystemStructure.ssd': strToU8(description), ...entries });
}
const fileOf = (body, files?, rest?) =>
  scratchFolder({ 's.ssp': packed(described(body, rest), files) })('s.ssp');

const NESTED =
  connectors(['gain', 'parameter']) +
  bindings(binding({ gain: 3, 'a.c': 2, nothing: 1 }), binding({ c: 10 }, 'prefix="in.ner.a."')) +
  elements(
    component('a', bindings(binding({ c: 100, k: 0 }))),
    `<System name="in.ner">${connectors(['u', 'input'], ['k', 'parameter'])}
      ${elements(component('a', bindings(binding({ c: 50 }))))}
      ${links(link('a:u', ':u', '<LinearTransformation offset="1"/>'), link(':k', 'a:k'))}</System>`,
  ) +
  links(link('a:y', 'in.ner:u', '<LinearTransformation factor="2"/>'), link(':gain', 'in.ner:k'));

describe('an SSP', () => {
  it('is flattened, and runs alike from its package and as an imported scenario', async () => {
    const file = fileOf(NESTED);
    const { end, warned } = await outcome(file);
    expect(end).toEqual({ 'a.y': 2, 'in_ner_a.y': 3 * (2 * 2 + 1) + 10 });
    expect(warned).toContain('match nothing, and are ignored: nothing.');
    const scenario = scratchFolder()('s.yaml');
    writeFileSync(scenario, toYaml((await imported(file, join(scenario, '..'))).data));
    expect((await outcome(scenario)).end).toEqual(end);
  });

  it.each([
    ['y@degC', '', 'u@K', '', '', 2 * 293.15 + 1],
    ['y@degC', '', 'u@K', '', 'suppressUnitConversion="true"', 41],
    ['y', 'warm', 'u@degC', '', '', 2 * 46.85 + 1],
    ['y@K', '', 'u@degC', 'warm', '', 2 * -280 + 1 + 26.85],
    ['y', 'dozen', 'u@%', '', '', 2 * 24_000 + 1],
    ['y', '', 'u@%', '', '', 41],
    ['y@rad/s', '', 'u@1/min', '', '', 2401],
  ])('converts %s (%s) to %s (%s) %s, then transforms', async (y, from, u, to, more, value) => {
    const files = {
      'a.fmu': probe(3, 'c=20', { variables: y }),
      'b.fmu': probe(2, '', { variables: `${u} y:pipe[1].T` }),
    };
    const body =
      elements(
        component('a', connectors(['y', 'output', from]), 'a.fmu'),
        component('b', connectors(['u', 'input', to]), 'b.fmu'),
      ) + links(link('b:u', 'a:y', '<LinearTransformation factor="2" offset="1"/>', more));
    const { last } = await outcome(fileOf(body, files), { record: ['b.pipe[1].T'] });
    expect(last).toEqual([near(value)]);
  });

  it('maps whole values, converts parameters, and joins nothing by name', async () => {
    const table =
      '<IntegerMappingTransformation><MapEntry source="2" target="7"/></IntegerMappingTransformation>';
    const files = { 'b.fmu': probe(2, '', { variables: 'u# u2:y y:z c@m' }) };
    const body =
      bindings(binding({ 'a.c': 2, 'b.c': '50 cm' })) +
      elements(component('a'), component('b', '', 'b.fmu')) +
      links(link('a:y', 'b:u', table));
    expect((await outcome(fileOf(body, files))).end['b.z']).toBe(7.5);
  });

  it('may hold another package, and starts at its own time', async () => {
    const inner = packed(described(elements(component('a', '', 'clock.fmu'))), {
      'clock.fmu': probe(2, 'clock'),
    });
    const body = elements(component('sub', '', 'i.ssp', 'type="application/x-ssp-package"'));
    const rest = '<DefaultExperiment startTime="10" stopTime="12"/>';
    const { rows } = await outcome(fileOf(body, { 'i.ssp': inner }, rest));
    expect(rows.at(-1)).toMatchObject({ time: 2, values: [near(12)] });
  });

  it.each([
    [component('a', '', 'https://example.invalid/a.fmu'), /ssd:2: the source .* is remote/],
    [component('a', '', '/a.fmu'), /is remote or absolute/],
    [component('a', '', 'resources/%2e%2e/../a.fmu'), /leaves the archive/],
    [component('a', '', '..\\a.fmu'), /leaves the archive/],
    [component('a', '', 'other.fmu'), /its package has no such file/],
    [component('a', '', 'a.slx', 'type="model"'), /"a" is of the type model/],
    [component('a', '', '#', 'type="application/x-ssp-definition"'), /none holds itself/],
    [
      component('a', '', undefined, 'implementation="ModelExchange"'),
      /cannot run as ModelExchange/,
    ],
    ['<SignalDictionaryReference name="bus"/>', /"bus" is a signal dictionary/],
    [component('a') + component('a'), /a name that no other element/],
  ])('refuses %s', async (element, cause) => {
    expect(await failure(fileOf(elements(element)))).toMatch(cause);
  });

  it('refuses wrong connections, and an entry that leaves the package', async () => {
    const more = '<String name="s" valueReference="5" causality="input"/>';
    const files = { 'b.fmu': probe(3, '', { more, variables: 'u@m y@s' }) };
    const pair = elements(component('a', '', 'b.fmu'), component('b', '', 'b.fmu'));
    const failureOf = (...all) => failure(fileOf(pair + links(...all), files));
    expect(await failureOf(link('a:y', 'b:s'))).toMatch(/b.s is a String/);
    expect(await failureOf(link('a:y', 'b:u'))).toMatch(/"s" does not convert to "m" of b.u/);
    expect(await failureOf(link('a:y', 'c:u'))).toMatch(/no element "c"/);
    expect(await failureOf(link('a:y', 'b:u'), link('b:y', 'b:u'))).toMatch(/both a.y and b.y/);
    expect(await failure(fileOf(pair, { '../x': strToU8('x') }))).toMatch(/would unpack outside/);
  });

  it('is imported or refused when damaged', async () => {
    const file = scratchFolder({ 'resources/a b.fmu': probe(2, '') })('s.ssd');
    const isHandled = (text) => {
      writeFileSync(file, text);
      return imported(file).then(Boolean, ({ name }) => name === 'InputError');
    };
    await fc.assert(fc.asyncProperty(mutationsOf(described(NESTED)), isHandled), { seed: 1 });
  });
});

describe('the public system', () => {
  const DATA = join(SHARED, 'data/ssp');
  const scenarioOf = async (name) => (await imported(join(DATA, name, 'SystemStructure.ssd'))).data;
  /** Its description, with our FMUs in place of its own. */
  const withFmus = (name, fmus) => {
    const path = scratchFolder(fmus);
    cpSync(join(DATA, name), path('ssp/it'), { recursive: true });
    return path('ssp/it/SystemStructure.ssd');
  };

  beforeEach((context) => requireOrSkip(context, existsSync(DATA), 'needs ../shared/data/ssp'));

  it('house and quarter-truck have their parts, values and steps', async () => {
    const [house, truck] = [await scenarioOf('house'), await scenarioOf('quarter-truck')];
    expect([Object.keys(house.components).length, house.time.step]).toEqual([7, 0.01]);
    expect([truck.connections.length, truck.time.step]).toEqual([4, 1e-4]);
    expect(truck.components.chassis.parameters['C.mChassis']).toBe(400);
    expect(truck.components.wheel.parameters['C.mWheel']).toBe(40);
  });

  it('linear-connection takes its later binding', async () => {
    const identity = probe(2, '', { variables: 'u:realIn y:realOut' });
    const { end } = await outcome(withFmus('linear-connection', { 'fmi1/identity.fmu': identity }));
    expect(end['identity2.realOut']).toEqual(near(55.2));
  });

  it('mapped-parameters gives what OMSimulator does', async () => {
    const file = withFmus('mapped-parameters', {
      'ssp/it/resources/Gain.fmu': probe(2, ''),
      'ssp/it/resources/Add.fmu': probe(2, '', { variables: 'u:u1 u2 y' }),
    });
    const { last } = await outcome(file, { record: ['Gain1.k', 'Gain1.u', 'Gain1.y', 'Add1.y'] });
    expect(last).toEqual([13, 14, 182, 182]);
  });

  it('dc-motor comes up to its speed', async () => {
    const fmu = (words, variables) => probe(2, words, { variables, kinds: ['ModelExchange'] });
    const file = withFmus('dc-motor', {
      'ssp/it/resources/edrive_mass.fmu': fmu(
        'rotor x=0 states=1',
        'u:M_A u2:M_B y:wA x0:wB y2:phiA x1:phiB k:inertia.J k2:damper.d',
      ),
      'ssp/it/resources/emachine_model.fmu': fmu(
        'machine states=1',
        'u:U u2:w spare:phi y:M x0:I k:inductor.L k2:resistor.R k3:emf.k',
      ),
      'ssp/it/resources/stimuli_model.fmu': fmu(
        'source',
        'y:U c:Voltage_step.height y2:M_load k2:MLoad.k',
      ),
    });
    expect(readFileSync(file, 'utf8').match(/<ssd:Connection /g)).toHaveLength(16);
    expect((await imported(file)).data.connections).toHaveLength(5);
    const { rows } = await outcome(file, { step: 0.001, record: ['edrive_mass.wB'] });
    // Each half, solved exactly over a step on what the other last gave.
    let [speed, current] = [0, 0];
    for (let step = 0; step < 100; step++) {
      speed += ((0.1 * current - 0.5) / 0.001 - speed) * -Math.expm1(-0.001 * 0.5);
      current += ((12 - 0.1 * speed) / 0.5 - current) * -Math.expm1(-0.001 * 500);
    }
    expect([rows[99].values[0], rows[999].values[0]]).toEqual([near(speed, 4), near(90.47413, 5)]);
  });
});
