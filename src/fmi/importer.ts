import type { Importer } from '../component/importer.ts';

/** For a default experiment that states neither. */
export const DEFAULT_SECONDS = 1;
export const DEFAULT_STEPS = 500;

/** Makes a scenario that runs one FMU alone, with its default experiment. */
export const fmuImporter: Importer = {
  format: 'FMU',
  accepts: (fileName) => fileName.endsWith('.fmu'),
  async convert({ bytes, name, path, refer }) {
    const { readFmu } = await import('./format/fmu.ts');
    const { isNumeric } = await import('./format/model-description.ts');
    const { modelName, experiment, variables } = readFmu(bytes, name).description;
    const { startTime = 0, stopTime = startTime, stepSize = 0 } = experiment;
    const duration = stopTime > startTime ? stopTime - startTime : DEFAULT_SECONDS;
    const numbers = variables.filter(isNumeric);
    const namesOf = (wanted: string): string[] =>
      numbers.flatMap(({ name, causality }) => (causality === wanted ? `model.${name}` : []));
    const record = namesOf('output').length > 0 ? [] : namesOf('local');
    const notes = [
      startTime !== 0 && `Times count from the FMU's start time, ${startTime} s.`,
      record.length > 0 && 'The FMU has no numeric output, so its local variables are recorded.',
    ];
    return {
      scenario: {
        stepwell: 1,
        title: modelName,
        time: { duration, step: stepSize > 0 ? stepSize : duration / DEFAULT_STEPS },
        components: { model: { use: refer(path) } },
        ...(record.length > 0 && { record }),
      },
      warnings: [],
      notes: notes.filter((note) => note !== false),
    };
  },
};
