/** The program of the child processes in which the cases of sweeps and workers run. */
import { catalog } from '../../components/catalog.ts';
import { serveJobs } from '../study/pool.ts';
import type { Parcel } from '../sweep/parcel.ts';
import { resultOf } from '../sweep/result.ts';
import { runSealed } from '../sweep/sealed.ts';
import { run, type RunOptions } from './simulation.ts';

export type SweepJob =
  { readonly file: string; readonly options: RunOptions } | { readonly parcel: Parcel };

serveJobs((job: SweepJob) =>
  resultOf('parcel' in job ? runSealed(job.parcel, catalog) : run(job.file, job.options)),
);
