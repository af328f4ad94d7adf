/** The program of the child processes in which the cases of sweeps and workers run. */
import { fromEvent, takeUntil } from 'rxjs';
import { catalog } from '../../components/catalog.ts';
import { pinFiles, type FilePins } from '../scenario/files.ts';
import { runConfined } from '../sweep/confined.ts';
import type { Parcel } from '../sweep/parcel.ts';
import { resultOf } from '../sweep/result.ts';
import { serveJobs } from './process-pool.ts';
import { run, type RunOptions } from '../api/simulation.ts';

export type SweepJob =
  | { readonly file: string; readonly options: RunOptions; readonly pins: FilePins }
  | { readonly parcel: Parcel };

serveJobs((job: SweepJob) => {
  if ('pins' in job) pinFiles(job.pins);
  const events = 'parcel' in job ? runConfined(job.parcel, catalog) : run(job.file, job.options);
  return resultOf(events.pipe(takeUntil(fromEvent(process, 'disconnect'))));
});
