import type { Warning } from '../master/accounts/warnings.ts';

/** The one wording of a warning, for pages and the terminal. */
export function describeWarning({ role, time, message, count }: Warning): string {
  const where = [role, time].filter(Boolean).join(' at ');
  return `${where && `${where}: `}${message}${count > 1 ? ` (${count} times)` : ''}`;
}
