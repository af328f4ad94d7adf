/** Compiles mass.c and packs it as an FMU. */
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { binaryPath } from '../../src/fmi/format/fmu.ts';

export const HAS_COMPILER = spawnSync('cc', ['--version']).status === 0;

/** In the order of their value references: name, type, causality and attributes. */
const SCALARS = [
  ['capacity', 'Real', 'parameter', 'unit="J/K" start="1e5" min="1"'],
  ['film', 'Real', 'parameter', 'unit="W/K" start="50"'],
  ['air', 'Real', 'input', 'declaredType="Temperature" start="293.15"'],
  ['heat', 'Real', 'input', 'unit="watt" start="0"'],
  ['temperature', 'Real', 'output', 'declaredType="Temperature" start="293.15"'],
  ['flow', 'Real', 'output', 'unit="W"'],
  ['conductance', 'Real', 'output', 'unit="W/K"'],
  ['resource', 'Real', 'output', 'unit="dozen"'],
  ['longestStep', 'Real', 'parameter', 'unit="s" start="1e9"'],
  ['time', 'Real', 'local', 'unit="s"'],
  ['steps', 'Integer', 'output', ''],
  ['trouble', 'Integer', 'parameter', 'start="0"'],
  ['enabled', 'Boolean', 'input', 'start="true"'],
  ['warm', 'Boolean', 'output', ''],
];
const ARRAYS = `
  <UInt64 name="size" valueReference="14" causality="structuralParameter" start="2" max="8"/>
  <Float64 name="vector" valueReference="15" causality="input" start="1"><Dimension valueReference="14"/></Float64>
  <Float64 name="sums" valueReference="16" causality="output"><Dimension valueReference="14"/></Float64>`;

export function modelDescription(version) {
  const scalars = SCALARS.map(([name, type, causality, rest], reference) => {
    const common = `name="${name}" valueReference="${reference}" causality="${causality}"`;
    return version === 2
      ? `<ScalarVariable ${common}><${type} ${rest}/></ScalarVariable>`
      : `<${{ Real: 'Float64', Integer: 'Int32' }[type] ?? type} ${common} ${rest}/>`;
  });
  const [token, state, temperature] =
    version === 2
      ? ['guid', 'FMUstate', '<SimpleType name="Temperature"><Real unit="K"/></SimpleType>']
      : ['instantiationToken', 'FMUState', '<Float64Type name="Temperature" unit="K"/>'];
  return `<?xml version="1.0" encoding="UTF-8"?>
    <fmiModelDescription fmiVersion="${version}.0" modelName="Mass" ${token}="mass">
      <CoSimulation modelIdentifier="mass" canHandleVariableCommunicationStepSize="true"
        canGetAndSet${state}="true" canSerialize${state}="true"/>
      <UnitDefinitions>
        <Unit name="watt"><BaseUnit kg="1" m="2" s="-3"/></Unit>
        <Unit name="dozen"><BaseUnit factor="12"/></Unit>
      </UnitDefinitions>
      <TypeDefinitions>${temperature}</TypeDefinitions>
      <DefaultExperiment startTime="100" stopTime="700" stepSize="60"/>
      <ModelVariables>${scalars.join('\n')}${version === 3 ? ARRAYS : ''}</ModelVariables>
    </fmiModelDescription>`;
}

const CACHE = join(import.meta.dirname, '../../node_modules/.cache/stepwell-fmus');

/** A shared library of a C file here. Test files share it, and it lasts until the source changes. */
export function compileOnce(name, flags) {
  const source = join(import.meta.dirname, name);
  const hash = createHash('sha256').update(readFileSync(source)).update(String(flags));
  const library = join(CACHE, hash.digest('hex'));
  if (!existsSync(library)) {
    const own = `${library}.${process.pid}`;
    mkdirSync(CACHE, { recursive: true });
    execFileSync('cc', ['-shared', '-fPIC', '-w', source, ...flags, '-o', own]);
    renameSync(own, library);
  }
  return readFileSync(library);
}

export function compile(version) {
  return compileOnce('mass.c', ['-O1', `-DFMI=${version}`]);
}

/** The archive's bytes. `edit` changes the model description, and `files` adds or replaces entries. */
export function buildFmu(version, { edit = (xml) => xml, files = {} } = {}) {
  const entries = {
    'modelDescription.xml': strToU8(edit(modelDescription(version))),
    'resources/number.txt': strToU8('3.5'),
    [binaryPath(version, 'mass')]: compile(version),
  };
  return zipSync({ ...entries, ...files });
}
