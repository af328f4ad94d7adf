import { InputError, messageOf } from '../component/errors.ts';
import { parseDifference } from './difference.ts';

/** Undefined if the text's unit is of another kind. */
function inUnit(text: string, unit: string): number | undefined {
  try {
    return parseDifference(text, unit);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function isShare(text: string): boolean {
  return text.trim().endsWith('%') || Number.isFinite(Number(text));
}

/**
 * The differences that a comparison allows. One with a unit, such as `0.1 K`, holds for all values
 * of its kind. A share, such as `1%` or `0.01`, holds for the rest.
 */
export class Tolerances {
  private readonly share: number | undefined;
  private readonly absolute: readonly string[];
  private readonly used = new Set<string>();

  constructor(texts: readonly string[]) {
    const [share, rival] = texts.filter(isShare);
    try {
      if (rival !== undefined) throw new Error(`give either ${share} or ${rival}.`);
      this.share = share === undefined ? undefined : parseDifference(share, '1');
    } catch (error) {
      throw new InputError(messageOf(error), { file: '--tolerance' });
    }
    this.absolute = texts.filter((text) => !isShare(text));
  }

  /** Whether a difference is allowed in values of this size and unit; null if no limit holds. */
  allows(difference: number, size: number, unit: string): boolean | null {
    const fitting = this.absolute.filter((text) => inUnit(text, unit) !== undefined);
    for (const text of fitting) this.used.add(text);
    if (fitting.length > 0)
      return fitting.every((text) => difference <= Number(inUnit(text, unit)));
    return this.share === undefined ? null : difference <= this.share * size;
  }

  /** Refuses a limit that has judged nothing, which would otherwise pass for ever. */
  checkAllUsed(): void {
    const idle = this.absolute.find((text) => !this.used.has(text));
    if (idle === undefined) return;
    const remedy = 'Give a share, like 1%, or a difference in a unit of the results, like 0.1K.';
    throw new InputError(`"${idle}" fits nothing that the runs share. ${remedy}`, {
      file: '--tolerance',
    });
  }
}
