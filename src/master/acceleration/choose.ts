import type { FixedPoint } from '../network/loop.ts';
import type { CouplingSettings } from '../../scenario/schema.ts';
import type { Allocate } from '../network/carried.ts';
import { relax, type Accelerator } from './accelerator.ts';
import { Aitken } from './aitken.ts';
import { IqnIls } from './iqn-ils.ts';
import { Newton } from './newton.ts';

const CONSTANT_RELAXATION = 0.5;

/** The methods that learn begin with a plain pass, which is all that a linear junction needs. */
export function acceleratorFor(
  loop: FixedPoint,
  { settings, state }: { settings: CouplingSettings; state: Allocate },
): Accelerator {
  const { acceleration, relaxation, reuse } = settings;
  switch (acceleration) {
    case 'none':
      return { propose: (_, next) => relax(loop, 1, next) };
    case 'constant':
      return { propose: (_, next) => relax(loop, relaxation ?? CONSTANT_RELAXATION, next) };
    case 'aitken':
      return new Aitken(loop, relaxation ?? 1);
    case 'iqn-ils':
      return new IqnIls(loop, { relaxation: relaxation ?? 1, reuse }, state);
    case 'newton':
      return new Newton(loop, state);
  }
}
