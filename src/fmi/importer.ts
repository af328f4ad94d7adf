import type { Importer } from '../component/importer.ts';

/** For a default experiment that states neither. */
const DEFAULT_SECONDS = 1;
const DEFAULT_STEPS = 500;

/** Makes a scenario that runs one FMU alone, with its default experiment. */
export const fmuImporter: Importer = {
  format: 'FMU',
  accepts: (fileName) => fileName.endsWith('.fmu'),
  async convert({ bytes, name, path, refer }) {
    const { readFmu } = await import('./fmu.ts');
    const { modelName, experiment } = readFmu(bytes, name).description;
    const { startTime = 0, stopTime = startTime + DEFAULT_SECONDS, stepSize } = experiment;
    const duration = stopTime - startTime;
    return {
      scenario: {
        stepwell: 1,
        title: modelName,
        time: { duration, step: stepSize || duration / DEFAULT_STEPS },
        components: { model: { use: refer(path) } },
      },
      warnings: [],
      notes: startTime === 0 ? [] : [`Times count from the FMU's start time, ${startTime} s.`],
    };
  },
};
