/** The program of the child processes in which a study's runs take place. */
import { defer, switchMap } from 'rxjs';
import { Checkpointer } from '../checkpoint/checkpointer.ts';
import { runScenario } from '../master/run.ts';
import { loadScenario } from '../scenario/load.ts';
import { outcomeOf } from '../study/outcome.ts';
import { serveJobs } from './process-pool.ts';
import { FORMATS, placementFor, type RunOptions } from '../api/simulation.ts';

export interface StudyJob {
  readonly file: string;
  readonly options: RunOptions;
}

serveJobs(({ file, options }: StudyJob) =>
  outcomeOf(
    defer(() => loadScenario(file, options, FORMATS)).pipe(
      switchMap((loaded) =>
        runScenario(loaded, () => placementFor(options), new Checkpointer({ samplesEnds: true })),
      ),
    ),
  ),
);
