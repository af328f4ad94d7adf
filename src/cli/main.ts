/** The command line. Each command's code loads only when it is called, so that help is instant. */
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import '../api/lend-library.ts';
import { InputError, RunError } from '../component/errors.ts';
import {
  addItem,
  addPair,
  addScenarioOptions,
  HVAC_OPTION,
  refuseRepeats,
} from './options/declare.ts';
import { printError } from './output/terminal.ts';

const RUN_FAILED = 1;
const BAD_INPUT = 2;

const { version, description } = createRequire(import.meta.url)('#package/package.json') as Record<
  string,
  string
>;
const program = new Command('stepwell')
  .description(description)
  .version(version)
  .configureHelp({ subcommandTerm: (command) => command.name() })
  .exitOverride();

program.commandsGroup('Simulate:');

program
  .command('init')
  .description('write a starter scenario (.yaml) or component (.ts, .js or .py)')
  .argument('[FILE]', 'the file to write', 'scenario.yaml')
  .action(async (file) => (await import('./commands/init.ts')).initAction(file));

const run = program
  .command('run')
  .description('simulate a scenario')
  .argument('[FILE]', "a scenario, or another program's model")
  .option('--out <DIR>', 'write the results here')
  .option('--resume <DIR>', 'go on with the run whose results are here')
  .option('--live', 'serve a page that shows the run as it goes')
  .option('--port <NUMBER>', 'the port of that page (default: any that is free)')
  .option('--checkpoint-every <TIME>', 'the wall time between checkpoints (default: 10s)')
  .option('--quiet', 'print only warnings and errors')
  .action(async (file, flags) => (await import('./commands/run.ts')).runAction(file, flags));

const describe = program
  .command('describe')
  .description('check a scenario and show its wiring and order')
  .argument('<FILE>', "a scenario, or another program's model")
  .action(async (file, flags) =>
    (await import('./commands/describe.ts')).describeAction(file, flags),
  );

program
  .command('import')
  .description("write another program's model as a scenario")
  .argument('<FILE>', 'an IDF, epJSON, CONTAM .prj, AIRNET, FMU or SSP file')
  .option('--out <FILE>', 'the scenario to write (default: standard output)')
  .option('--weather <FILE>', 'the weather file that the scenario is to use')
  .option(...HVAC_OPTION)
  .action(async (file, flags) => (await import('./commands/import.ts')).importAction(file, flags));

const control = program
  .command('control')
  .description("serve scenarios to controllers, over BOPTEST's interface")
  .argument('<FILE...>', "scenarios, or other programs' models")
  .option('--port <NUMBER>', 'where to listen; 0 takes any that is free', '8000')
  .option('--host <ADDRESS>', 'beyond loopback it needs the token in STEPWELL_TOKEN', '127.0.0.1')
  .option('--max-tests <COUNT>', 'run this many tests at once', '32')
  .option('--drop-after <TIME>', 'stop a test that has had no request for this long', '15min')
  .action(async (files, flags) =>
    (await import('./commands/control.ts')).controlAction(files, flags),
  );

const exporter = program
  .command('export')
  .description('write a scenario or one component as an FMU, or a scenario as an SSP')
  .argument('<FILE>', "a scenario, or another program's model")
  .requiredOption('--out <FILE>', 'the .fmu or .ssp to write')
  .option('--fmi <2|3>', 'the version of FMI (default: 2)')
  .option('--component <ROLE>', 'export only this one')
  .option('--input <ROLE.PORT>', 'make this an input (repeats; default: all unwired)', addItem)
  .option('--platform <NAME>', 'such as x86_64-windows (repeats; default: this one)', addItem)
  .action(async (file, flags) => (await import('./commands/export.ts')).exportAction(file, flags));

program.commandsGroup('Swap:');

program
  .command('components')
  .description('list the built-in implementations, or the parameters of one')
  .argument('[IMPLEMENTATION]', 'such as zones/well-mixed')
  .action(async (name) => (await import('./commands/components.ts')).componentsAction(name));

program
  .command('check')
  .description('test whether a component keeps the contract')
  .argument('[IMPLEMENTATION|ENDPOINT]', 'default: every component of the scenario')
  .option('--scenario <FILE>', 'take the parameters, building and inputs from this scenario')
  .option('--role <ROLE>', 'the role in it to check, or to give to the implementation')
  .option('--at <ENDPOINT>', 'the host that runs the implementation')
  .option('--key <FILE>', 'your secret key, for a host that encrypts')
  .option('--step <TIME>', 'the length of a step')
  .option('--set <PARAMETER=VALUE>', 'give the component a parameter (repeats)', addPair)
  .action(async (target, flags) =>
    (await import('./commands/check.ts')).checkAction(target, flags),
  );

program
  .command('compare')
  .description('show how the results of two runs differ')
  .argument('<FIRST>', 'the folder of results of one run')
  .argument('<SECOND>', 'that of the other')
  .option('--tolerance <LIMIT>', 'exit with 1 beyond this, such as 1% or 0.1K (repeats)', addItem)
  .option('--out <DIR>', 'write the comparison here')
  .option('--quiet', 'print only warnings and errors')
  .optionsGroup('Life-cycle costs:')
  .option('--investment <COST>', 'what the second takes beyond the first')
  .option('--discount-rate <RATE>', 'the real yearly rate, such as 4%')
  .option('--years <COUNT>', 'the length of the life cycle')
  .option('--escalation <FUEL=RATE>', "the real yearly rise of a fuel's price (repeats)", addPair)
  .option('--maintenance <COST>', 'further upkeep each year')
  .option('--replacement <YEAR=COST>', 'a later investment (repeats)', addPair)
  .action(async (first, second, flags) =>
    (await import('./commands/compare.ts')).compareAction(first, second, flags),
  );

program.commandsGroup('Study:');

const study = program
  .command('study')
  .summary('measure the error and cost of schemes and steps')
  .description('measure the error and cost of schemes and steps; --use may list several, A,B')
  .argument('<FILE>', "a scenario, or another program's model")
  .option('--schemes <A,B>', 'the schemes to try (default: all that are built in)')
  .option('--steps <TIMES>', "the steps to try (default: the scenario's, a half and a quarter)")
  .option('--vary <DOTTED.PATH=A,B>', 'also try these values of a key (repeats)', addPair)
  .option('--tolerance <ERROR>', 'name the cheapest setting within this error, such as 0.1K')
  .option('--reference-step <TIME>', 'the step of the reference')
  .option('--out <DIR>', 'write the results here')
  .option('--quiet', 'print only warnings and errors')
  .action(async (file, flags) => (await import('./commands/study.ts')).studyAction(file, flags));

const sweep = program
  .command('sweep')
  .description('run every combination of scenarios, weather files and values')
  .argument('<FILE...>', "scenarios, or other programs' models")
  .option('--vary <DOTTED.PATH=A,B>', 'try each of these values of a key (repeats)', addPair)
  .option('--range <DOTTED.PATH=LOW..HIGH>', 'a side of a Latin hypercube (repeats)', addPair)
  .option('--samples <COUNT>', 'the number of points in the hypercube')
  .option('--seed <NUMBER>', 'draw another hypercube (default: 1)')
  .option('--cases <FILE>', 'a CSV file with a column for each key and a row for each case')
  .option('--weathers <FILE...>', 'try each of these weather files')
  .option('--jobs <COUNT>', 'how many cases run at once (default: one for each core)')
  .option('--queue <URL>', 'leave the cases to the workers of this redis:// server')
  .requiredOption('--out <DIR>', 'write the results here, and skip the cases that it has')
  .option('--quiet', 'print only warnings and errors')
  .action(async (files, flags) => (await import('./commands/sweep.ts')).sweepAction(files, flags));

program.commandsGroup('Distribute:');

program
  .command('serve')
  .description('host components for masters elsewhere')
  .argument('[IMPLEMENTATION...]', 'default: the whole catalog')
  .option('--bind <ENDPOINT>', 'where to listen (default: tcp://127.0.0.1:5601)')
  .option('--key <FILE>', "the host's secret key, which turns on encryption")
  .option(
    '--allow <FILE>',
    'admit the masters whose public keys are in this file (repeats)',
    addItem,
  )
  .option('--insecure', 'listen beyond loopback without keys')
  .option('--max-masters <COUNT>', 'serve this many masters at once (default: 64)')
  .option('--max-instances <COUNT>', 'hold this many instances at once (default: 2048)')
  .option('--max-message <MIB>', 'the largest request, in MiB (default: 256)')
  .option(
    '--reap-after <TIME>',
    'free the instances of a master that is gone this long (default: 30s)',
  )
  .option('--quiet', 'write no log')
  .action(async (names, flags) => (await import('./commands/serve.ts')).serveAction(names, flags));

program
  .command('keygen')
  .description('write a secret key NAME.key and its public key NAME.pub')
  .argument('[NAME]', 'the path of both, without the ending', 'stepwell')
  .action(async (name) => (await import('./commands/keygen.ts')).keygenAction(name));

program
  .command('worker')
  .description('run the cases of sweeps from a queue')
  .requiredOption('--queue <URL>', 'the redis:// server')
  .option('--jobs <COUNT>', 'how many cases run at once (default: one for each core)')
  .option('--lease <TIME>', 'the silence after which others take over its cases', '30s')
  .action(async (flags) => (await import('./commands/worker.ts')).workerAction(flags));

program.commandsGroup('Help:').helpCommand('help [COMMAND]', 'show the options of a command');

[run, control, describe, exporter, study, sweep].forEach(addScenarioOptions);
program.commands.forEach(refuseRepeats);

// A reader such as `head` may leave before the end.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// A full disk or a closed terminal must not end a run or a host.
process.stderr.on('error', () => undefined);

// The bundle is a script, where there is no `await` at the top.
program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (error instanceof InputError || error instanceof RunError) {
    printError(error.message);
    process.exitCode = error instanceof InputError ? BAD_INPUT : RUN_FAILED;
  } else {
    throw error;
  }
});
