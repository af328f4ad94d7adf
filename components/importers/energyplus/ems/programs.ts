/** The programs of a file's energy management system, and what each actuator depends on. */
import { CLOCK } from '../../../control/program/clock.ts';
import { CONSTANTS, OPERATIONS } from '../../../control/program/machine.ts';
import { parseProgram, type ParsedProgram } from '../../../control/program/statements.ts';
import { quoted, type InputObject } from '../file/input-object.ts';
import type { IdfModel, ObjectKind } from '../file/model.ts';

export const EMS = 'EnergyManagementSystem:';
const PROGRAM: ObjectKind = { noun: 'program', types: [`${EMS}Program`, `${EMS}Subroutine`] };
const SOURCES =
  'Sensor InternalVariable TrendVariable CurveOrTableIndexVariable ConstructionIndexVariable';

/** In the order in which they come. What ends a step acts on the next, so it is first. */
const STARTS = [
  'EndOfZoneSizing',
  'EndOfSystemSizing',
  'AfterComponentInputReadIn',
  'BeginNewEnvironment',
  'AfterNewEnvironmentWarmUpIsComplete',
];
const POINTS = [
  ...STARTS,
  ...`EndOfSystemTimestepBeforeHVACReporting EndOfSystemTimestepAfterHVACReporting
  EndOfZoneTimestepBeforeZoneReporting EndOfZoneTimestepAfterZoneReporting
  BeginZoneTimestepBeforeSetCurrentWeather BeginZoneTimestepBeforeInitHeatBalance
  BeginZoneTimestepAfterInitHeatBalance BeginTimestepBeforePredictor AfterPredictorBeforeHVACManagers
  AfterPredictorAfterHVACManagers InsideHVACSystemIterationLoop UserDefinedComponentModel
  UnitarySystemSizing`.split(/\s+/),
];

export interface IdfProgram extends ParsedProgram {
  readonly object: InputObject;
  readonly lines: readonly string[];
  readonly when: 'start' | 'step' | 'called';
}

/** All that has a bearing on one variable. */
export interface Slice {
  /** In the order in which they run. */
  readonly programs: readonly IdfProgram[];
  /** The sensors and other inputs that they read. */
  readonly sources: readonly InputObject[];
  /** A function or a variable that they need, and that we lack. */
  readonly lack?: string;
}

/** A test that no operator joins to the next, as in `IF a==1 b>1 && c>1`, has no effect in EnergyPlus. */
function lineOf(row: InputObject): string {
  const given = row.text('program_line');
  const line = given.replace(/^((?:ELSE)?IF )\w+[<>=]+[\w.]+ +(?=\w+[<>=]+[\w.]+ *&&)/i, '$1');
  if (line !== given) row.warn('an operator is missing after its first test, which is left out.');
  return line;
}

function readProgram(object: InputObject, when: IdfProgram['when']): IdfProgram {
  const lines = object.rows.map(lineOf);
  const { body, reads, writes, runs, functions } = parseProgram(lines, (fault, line) =>
    object.rows[line].fail(`${quoted(lines[line])}: ${fault}`),
  );
  return { object, lines, when, body, reads, writes, runs, functions };
}

export class EmsPrograms {
  readonly all: readonly IdfProgram[];
  readonly actuators: readonly InputObject[];
  /** Global variables and actuators, in lower case. */
  readonly shared: ReadonlySet<string>;
  private readonly sources: ReadonlyMap<string, InputObject>;

  constructor(model: IdfModel) {
    const pointOf = (manager: InputObject): number =>
      POINTS.indexOf(manager.keyword('energyplus_model_calling_point', POINTS));
    const managers = model
      .all(`${EMS}ProgramCallingManager`)
      .sort((a, b) => pointOf(a) - pointOf(b));
    const called = new Map<InputObject, IdfProgram['when']>();
    for (const manager of managers) {
      for (const row of manager.rows.filter((it) => it.has('program_name'))) {
        const when = pointOf(manager) < STARTS.length ? 'start' : 'step';
        called.set(model.follow(row, 'program_name', PROGRAM), when);
      }
    }
    const programs = new Map([...called].map(([it, when]) => [it, readProgram(it, when)]));
    for (const { object, runs } of programs.values()) {
      for (const name of runs) {
        const other =
          model.find(name, PROGRAM) ??
          object.fail(`it runs ${quoted(name)}, which is not defined.`);
        if (!programs.has(other)) programs.set(other, readProgram(other, 'called'));
      }
    }
    const globals = model.all(`${EMS}GlobalVariable`).flatMap(({ rows }) => rows);
    const sources = model.all(...SOURCES.split(' ').map((type) => EMS + type));
    this.all = [...programs.values()];
    this.actuators = model.all(`${EMS}Actuator`);
    this.shared = new Set(
      [
        ...globals.map((row) => row.text('erl_variable_name')),
        ...this.actuators.map(({ name }) => name),
      ].map((name) => name.toLowerCase()),
    );
    this.sources = new Map(sources.map((source) => [source.name.toLowerCase(), source]));
  }

  sliceFor(variable: string): Slice {
    const found = new Set(this.all.filter(({ writes }) => writes.has(variable.toLowerCase())));
    for (const program of found) {
      const needed = [...program.reads].filter((name) => this.shared.has(name));
      for (const other of this.all) {
        const isLinked = runs(program, other) || runs(other, program);
        if (isLinked || needed.some((name) => other.writes.has(name))) found.add(other);
      }
    }
    const programs = this.all.filter((it) => found.has(it));
    const read = new Set(programs.flatMap(({ reads }) => [...reads]));
    const [lack] = programs.flatMap(({ reads, writes, functions }) => [
      ...[...functions].filter((name) => !OPERATIONS.has(name)),
      ...[...reads].filter((name) =>
        [writes, this.shared, this.sources, CLOCK, CONSTANTS].every((it) => !it.has(name)),
      ),
    ]);
    return { programs, sources: [...read].flatMap((name) => this.sources.get(name) ?? []), lack };
  }
}

function runs(caller: IdfProgram, { object }: IdfProgram): boolean {
  return caller.runs.has(object.name.toLowerCase());
}
