/** A user's own scheme. It is trusted as code, but its mistakes get an account of their own. */
import { z } from 'zod';
import { InputError, messageOf, RunError } from '../../component/errors.ts';
import { displayPath } from '../../scenario/files.ts';
import { importUserModule } from '../../scenario/user-module.ts';
import { Wave } from '../network/wave.ts';
import type { Coupling, Scheme, SchemeContext } from './scheme.ts';

const method = z.custom((value) => typeof value === 'function');
const SCHEME = z.object({ name: z.string().min(1), repeats: z.boolean(), couple: method });
const COUPLING = z.object({
  weight: z.number().min(0),
  lateWeight: z.number().min(0).optional(),
  carriesRemainder: z.boolean(),
  step: method,
});

function checkShape(shape: z.ZodObject, value: unknown, rule: string): void {
  const [issue] = shape.safeParse(value).error?.issues ?? [];
  if (!issue) return;
  const fault = issue.path.length > 0 ? `; "${String(issue.path[0])}" is missing or wrong` : '';
  const needed = Object.keys(shape.shape).filter((key) => !shape.shape[key].isOptional());
  throw new InputError(`${rule} { ${needed.join(', ')} }${fault}.`);
}

function guard(coupling: Coupling, { waves }: SchemeContext, file: string): Coupling {
  const tasks = waves.flatMap((wave) => wave.tasks);
  return {
    weight: coupling.weight,
    lateWeight: coupling.lateWeight,
    carriesRemainder: coupling.carriesRemainder,
    *step(outcome) {
      try {
        for (const wave of coupling.step(outcome)) {
          if (!(wave instanceof Wave)) throw new Error('it may yield only the waves it was given.');
          yield wave;
        }
        const due = tasks.find((task) => task.isDue);
        if (due) throw new Error(`it ended a step while ${due.name} was still due to run.`);
      } catch (error) {
        throw new RunError(`The scheme in ${file} failed: ${messageOf(error)}`, { cause: error });
      }
    },
  };
}

export async function loadScheme(path: string): Promise<Scheme> {
  const file = displayPath(path);
  const scheme = (await importUserModule(path)).default as Scheme;
  checkShape(SCHEME, scheme, `${file} must export by default a scheme`);
  return {
    name: scheme.name,
    repeats: scheme.repeats,
    options: scheme.options,
    couple(context) {
      try {
        const coupling = scheme.couple(context);
        checkShape(COUPLING, coupling, 'couple must return');
        return guard(coupling, context, file);
      } catch (error) {
        throw new InputError(`${file}: ${messageOf(error)}`, { path: ['coupling', 'scheme'] });
      }
    },
  };
}
