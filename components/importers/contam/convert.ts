/** Turns a CONTAM project into a scenario. docs/contam.md tells what becomes of what. */
import type { Imported, ImportRequest } from '../../../src/component/index.ts';
import { AirflowConverter } from './airflow.ts';
import { ContaminantConverter } from './contaminants.ts';
import { findFile } from './files.ts';
import { Filters } from './filters.ts';
import { Findings, type Data } from './findings.ts';
import type { PrjSpecies } from './prj/library.ts';
import { readProject, type Project } from './prj/project.ts';
import { isPressurisationTest, leakageMeter, underTest } from './pressurisation.ts';
import {
  checkSettings,
  hasSteadyAirflow,
  hasSteadyWeather,
  isSteady,
  timeOf,
  weatherOf,
} from './settings.ts';
import { Signals } from './signals.ts';

function simulatedSpecies(
  { run, contaminants }: Project,
  findings: Findings,
): readonly PrjSpecies[] {
  if (run.contaminants.mode > 0 || contaminants.length === 0) return contaminants;
  const names = contaminants.map(({ name }) => name).join(', ');
  findings.note(
    `The project simulates no contaminants (line ${run.contaminants.line}), so these are left out: ${names}.`,
  );
  return [];
}

function valuesFiles(signals: Signals, request: ImportRequest, findings: Findings): Data {
  const entries = [...signals.files].map((kind) => {
    const what = kind === 'species' ? 'contaminant' : `${kind} values`;
    return [kind, findFile(signals.project.run.files[kind], what, request, findings)];
  });
  return Object.fromEntries(entries);
}

export function convertProject(request: ImportRequest): Imported {
  const written = readProject(request.bytes, request.name);
  const findings = new Findings(request.name);
  const isTest = isPressurisationTest(written);
  const project = isTest ? underTest(written, findings) : written;
  const { run } = project;
  if (isTest && request.weather !== undefined)
    findings.refuse(run.airflow, 'a pressurisation test has no weather. Leave out --weather.');
  for (const { name, surplus, line } of project.species) {
    if (surplus)
      findings.note(`As in ContamX, what follows the name ${name} on line ${line} is left out.`);
  }
  const simulated = simulatedSpecies(project, findings);
  const hasSpecies = simulated.length > 0;
  checkSettings(run, hasSpecies, findings);
  if (project.zones.length === 0)
    findings.refuse({ line: 1 }, 'the project has no zones. Draw one.');
  findings.locate(['time'], run.dates);

  const hasHumidity = !hasSteadyWeather(run, request) || run.steadyWeather.relativeHumidity > 0;
  const signals = new Signals(project, simulated, findings, hasHumidity);
  const filters = new Filters(project, simulated, findings);
  const network = new AirflowConverter(signals, findings, {
    isHeld: hasSteadyAirflow(run) && !isSteady(run) && request.weather === undefined,
    filterName: (filter) => filters.nameOf(filter),
  });
  const weather = weatherOf(run, request, findings);
  const airflow = { use: 'airflow/network', ...network.parameters() };
  const contaminants = hasSpecies && {
    use: 'contaminants/multizone',
    ...new ContaminantConverter(signals, findings).parameters(network.junctionVolumes),
    filters: filters.parameters(),
  };
  const played = signals.parameters();
  const controls = {
    use: 'control/contam',
    firstDayType: 'file' in weather ? undefined : run.steadyWeather.dayType,
    files: valuesFiles(signals, request, findings),
    ...played,
  };
  return findings.conclude({
    stepwell: 1,
    title: run.title || undefined,
    time: timeOf(run),
    // As in ContamX, controls act on what their sensors read at the end of the step before.
    coupling: { scheme: 'gauss-seidel' },
    components: {
      weather,
      controls,
      airflow,
      ...(contaminants && { contaminants }),
      ...(isTest && { test: leakageMeter(project) }),
    },
    record: [
      'airflow.flow',
      ...(hasSpecies ? ['contaminants.concentration'] : []),
      ...(isTest ? ['test.leakage'] : []),
    ],
  });
}
