// Plain JavaScript, because it runs before the TypeScript tools are installed.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const { dependencies, devDependencies } = JSON.parse(readFileSync(new URL('package.json', root)));
const isMissing = (name) => !existsSync(new URL(`node_modules/${name}/package.json`, root));

if (Object.keys({ ...dependencies, ...devDependencies }).some(isMissing)) {
  console.error('Installing dependencies...');
  execSync('npm ci --include=dev --no-audit --no-fund', { cwd: root, stdio: ['ignore', 2, 2] });
}
