/** A number with or without a unit, as users write it in a scenario. */
export interface Amount {
  readonly number: number;
  readonly unit: string;
}

const AMOUNT = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*([\p{L}%°].*|(?<=\s)1\/.+)?$/iu;

export function amountOf(value: unknown): Amount | undefined {
  const [, digits, unit = ''] =
    (typeof value === 'object' ? null : AMOUNT.exec(String(value).trim())) ?? [];
  return Number.isFinite(Number(digits)) ? { number: Number(digits), unit } : undefined;
}
