/** Declares options to commander. This loads for `--help` too, so it imports nothing else. */
import { InvalidArgumentError, type Command } from 'commander';

type Pairs = Readonly<Record<string, string>>;

/** As commander hands them over. */
export interface ScenarioFlags {
  readonly weather?: string;
  readonly hvac?: 'ideal' | 'file';
  readonly from?: string;
  readonly to?: string;
  readonly step?: string;
  readonly reportStep?: string;
  readonly scheme?: string;
  readonly use?: Pairs;
  readonly at?: Pairs;
  readonly set?: Pairs;
  readonly record?: readonly string[];
  readonly processes?: boolean;
  readonly warmStart?: string;
  readonly key?: string;
  readonly recoveryWait?: string;
  readonly stepDeadline?: string;
}

export const HVAC_OPTION = [
  '--hvac <ideal|file>',
  'for an EnergyPlus file: ideal loads (the default), or its own systems',
] as const;

export function addPair(text: string, earlier: Pairs = {}): Pairs {
  // A key in brackets may hold an equals sign.
  const [, name, value] = /^((?:\["[^"]*"\]|[^=])+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  if (Object.hasOwn(earlier, name) && earlier[name] !== value) {
    throw new InvalidArgumentError(`${name} is already given as ${earlier[name]}. Give one.`);
  }
  return { ...earlier, [name]: value };
}

/** Makes it an error to give two values to an option that takes one. Commander would keep the last. */
export function refuseRepeats({ options }: Command): void {
  for (const option of options.filter((it) => it.required && !it.variadic && !it.parseArg)) {
    option.argParser((value, earlier: string | undefined) => {
      if (earlier === option.defaultValue || earlier === value) return value;
      throw new InvalidArgumentError(`It is already given as ${earlier}. Give one.`);
    });
  }
}

export function addItem(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** Call it after the command's own options, which the help then shows first. */
export function addScenarioOptions(command: Command): void {
  command
    .optionsGroup('Changes to the scenario:')
    .option('--weather <FILE>', 'use this weather file')
    .option(...HVAC_OPTION)
    .option('--from <MM-DD>', 'the first day')
    .option('--to <MM-DD>', 'the last day, inclusive')
    .option('--step <TIME>', 'the coupling step, such as 10min')
    .option('--scheme <NAME>', 'the coupling scheme, such as jacobi, or a file')
    .option('--use <ROLE=IMPLEMENTATION>', 'swap or add a component (repeats)', addPair)
    .option('--set <DOTTED.PATH=VALUE>', 'change a value of the scenario (repeats)', addPair)
    .option('--record <ROLE.PORT>', 'record this port (repeats)', addItem)
    .option('--report-step <TIME>', 'the interval of a row of the time series')
    .option('--warm-start <DIR>', "start from another run's warmed-up state")
    .optionsGroup('Processes and hosts:')
    .option('--processes', 'run each component in a child process')
    .option(
      '--at <ROLE=ENDPOINT>',
      'run a component on a host; standbys follow after commas (repeats)',
      addPair,
    )
    .option('--key <FILE>', "this master's secret key, for hosts that encrypt")
    .option(
      '--recovery-wait <TIME>',
      'wait this long for a lost host; 0 turns recovery off (default: 60s)',
    )
    .option(
      '--step-deadline <TIME>',
      'fail if a host that is alive takes longer than this to answer',
    );
}
