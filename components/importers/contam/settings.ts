/** A project's run control, as the scenario's time and weather. */
import { extname } from 'node:path';
import {
  formatMonthDay,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  type ImportRequest,
} from '../../../src/component/index.ts';
import { ZERO_CELSIUS } from '../../physics/air/psychrometrics.ts';
import { formatTime } from '../../building/file-text/spellings.ts';
import { findFile } from './files.ts';
import type { Data, Findings } from './findings.ts';
import type { Instant, PrjRunControl } from './prj/run-control.ts';

const [STEADY_AIRFLOW, TRANSIENT_AIRFLOW] = [0, 1];
const [TRANSIENT_CONTAMINANTS, CYCLIC_CONTAMINANTS] = [2, 3];

export function hasSteadyAirflow({ airflow }: PrjRunControl): boolean {
  return airflow.mode === STEADY_AIRFLOW;
}

export function isSteady(run: PrjRunControl): boolean {
  return hasSteadyAirflow(run) && run.contaminants.mode < TRANSIENT_CONTAMINANTS;
}

function dateLabel(instant: Instant, usualTime: number): string {
  const date = formatMonthDay(instant);
  return instant.time === usualTime ? date : `${date} ${formatTime(instant.time)}`;
}

function durationLabel(seconds: number): string {
  if (seconds % SECONDS_PER_HOUR === 0) return `${seconds / SECONDS_PER_HOUR} h`;
  return seconds % 60 === 0 ? `${seconds / 60} min` : `${seconds} s`;
}

/** Left to the default wherever that gives the same, so that another --step still fits. */
function reportStepOf({ step, listStep }: PrjRunControl['dates']): string | undefined {
  if (listStep <= step) return step < SECONDS_PER_HOUR ? 'step' : undefined;
  return listStep === SECONDS_PER_HOUR || listStep % step !== 0
    ? undefined
    : durationLabel(listStep);
}

/** A steady project is one step of a second, which shows the schedules as they are at its time. */
export function timeOf(run: PrjRunControl): Data {
  const { steady, start, end, step } = run.dates;
  const period = isSteady(run)
    ? { from: dateLabel(steady, 0), duration: '1 s' }
    : { from: dateLabel(start, 0), to: dateLabel(end, SECONDS_PER_DAY) };
  const reportStep = isSteady(run) ? undefined : reportStepOf(run.dates);
  return { ...period, step: durationLabel(step), reportStep, warmup: false };
}

/** ContamX reads a weather file only for transient airflow. */
export function hasSteadyWeather(run: PrjRunControl, request: ImportRequest): boolean {
  return request.weather === undefined && (!run.files.weather.written || hasSteadyAirflow(run));
}

/** As in ContamX, a file's values are those at each step's end. */
export function weatherOf(run: PrjRunControl, request: ImportRequest, findings: Findings): Data {
  const named = run.files.weather;
  if (hasSteadyWeather(run, request)) {
    const { temperature, pressure, windSpeed, windDirection, relativeHumidity } = run.steadyWeather;
    if (named.written)
      findings.note('As in ContamX, steady airflow does not use the weather file.');
    findings.locate(['components', 'weather'], run.steadyWeather);
    return {
      use: 'weather/design-day',
      temperature: temperature - ZERO_CELSIUS,
      relativeHumidity: Math.min(relativeHumidity, 1) || undefined,
      pressure,
      windSpeed,
      windDirection,
    };
  }
  const file = request.weather
    ? request.refer(request.weather)
    : findFile(named, 'weather', request, findings);
  findings.locate(['components', 'weather', 'site'], run.site);
  if (extname(file ?? '').toLowerCase() === '.epw')
    return { use: 'weather/epw', file, sample: 'end' };
  return { use: 'weather/wth', file, site: { ...run.site, line: undefined }, sample: 'end' };
}

/** Speaks of the settings that have no counterpart. */
export function checkSettings(run: PrjRunControl, hasSpecies: boolean, findings: Findings): void {
  const { airflow, contaminants, density, files, restart } = run;
  if (airflow.mode > TRANSIENT_AIRFLOW) {
    findings.refuse(
      airflow,
      'duct balancing and the building airflow test are not modelled. Choose steady or transient airflow.',
    );
  }
  if (contaminants.mode === CYCLIC_CONTAMINANTS) {
    findings.refuse(
      contaminants,
      'a cyclic simulation is not modelled. Choose a transient one of several days.',
    );
  }
  if (files.pressures.written)
    findings.refuse(
      files.pressures,
      'a wind pressure (WPC) file is not modelled. Use wind pressure profiles.',
    );
  if (restart.isUsed)
    findings.refuse(restart, 'a restart file cannot be read. Turn the restart off.');
  if (run.north !== 0)
    findings.note(
      `As in ContamX, relative north (${run.north}°) does not turn the walls' azimuths.`,
    );
  if (density.followsHeight)
    findings.warn('Air density does not vary with height inside a zone (stackD).');
  if (hasSpecies && !run.isBackwardEuler)
    findings.warn("Contaminants are solved by backward Euler, not by the project's method.");
}
