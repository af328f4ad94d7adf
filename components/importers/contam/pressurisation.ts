/** The building pressurisation test: a blower door holds every room at one pressure. */
import { SEA_LEVEL_PRESSURE, ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import { hasFixedFlow } from './elements.ts';
import type { Data, Findings } from './findings.ts';
import { pathLabel } from './labels.ts';
import type { PrjPath, PrjZone, Wind } from './prj/network.ts';
import type { Project } from './prj/project.ts';

const PRESSURISATION_TEST = 4;
/** K */
const TEST_TEMPERATURE = ZERO_CELSIUS + 20;

export function isPressurisationTest({ run }: Project): boolean {
  return run.airflow.mode === PRESSURISATION_TEST;
}

/** The steady project that the test amounts to: standard air throughout, and no wind. */
export function underTest(project: Project, findings: Findings): Project {
  const { run, zones, paths, junctions, airHandlers } = project;
  const standard = {
    temperature: TEST_TEMPERATURE,
    week: undefined,
    control: undefined,
    column: undefined,
  };
  const inner = airHandlers.flatMap(({ recirculation: { from, to } }) => [from, to]);
  const held = (zone: PrjZone): Partial<PrjZone> =>
    inner.includes(zone) ? {} : { pressure: run.airflow.testPressure, height: 0 };
  const calm = <Item extends { wind: Wind | undefined }>(it: Item): Item => ({
    ...it,
    wind: undefined,
  });
  findings.note(
    `A pressurisation test: all zones are at ${run.airflow.testPressure} Pa, in still air at 20 °C.`,
  );
  if (junctions.length > 0 || paths.some(({ element }) => !element || hasFixedFlow(element))) {
    findings.warn(
      'The leakage of the pressurisation test leaves out ducts, air handlers and constant flows.',
    );
  }
  const weather = { temperature: TEST_TEMPERATURE, pressure: SEA_LEVEL_PRESSURE, windSpeed: 0 };
  return {
    ...project,
    run: {
      ...run,
      airflow: { ...run.airflow, mode: 0 },
      contaminants: { ...run.contaminants, mode: 0 },
      density: { ...run.density, followsPressure: false },
      steadyWeather: { ...run.steadyWeather, ...weather },
    },
    zones: zones.map((zone) => ({ ...zone, ...standard, ...held(zone) })),
    paths: paths.map(calm),
    junctions: junctions.map((it) =>
      it.terminal
        ? { ...it, temperature: TEST_TEMPERATURE, terminal: calm(it.terminal) }
        : { ...it, ...standard },
    ),
  };
}

function isLeak({ from, to, element, role }: PrjPath): boolean {
  return role === 'opening' && !from !== !to && element !== undefined && !hasFixedFlow(element);
}

/** A component whose output `leakage` is all the air that leaves through the envelope. */
export function leakageMeter({ paths }: Project): Data {
  const leaks = paths.filter(isLeak);
  const inputs = leaks.map((it) => [
    `path${it.number}`,
    { unit: 'kg/s', from: 'flow', label: pathLabel(it) },
  ]);
  return {
    use: 'equations',
    inputs: Object.fromEntries(inputs),
    outputs: {
      leakage: {
        unit: 'kg/s',
        value: sumOf(leaks.map((it) => `${it.to ? '-' : ''}path${it.number}`)),
      },
    },
  };
}

/** By halves, so that thousands of terms do not nest deeply. */
function sumOf(terms: readonly string[]): string {
  if (terms.length < 2) return terms[0] ?? '0';
  const half = terms.length >> 1;
  return `(${sumOf(terms.slice(0, half))} + ${sumOf(terms.slice(half))})`;
}
