import type { Warning } from '../../master/accounts/warnings.ts';
import { describeWarning } from '../../report/warning.ts';
import { printError } from './terminal.ts';

export function printWarning(warning: Warning | string): void {
  printError(`warning: ${typeof warning === 'string' ? warning : describeWarning(warning)}`);
}
