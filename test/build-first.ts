import { execFileSync } from 'node:child_process';

/** Tests of the command line run the compiled code, as users do. */
export function setup() {
  execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
}
