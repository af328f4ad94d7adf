// Compiles the source into dist/. The libraries that every run needs are bundled in, since finding
// and reading their hundreds of files would take longer than simulating a small building.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { build, transform } from 'esbuild';

const BUNDLED = ['commander', 'rxjs', 'yaml', 'zod'];
const root = join(import.meta.dirname, '..');
const dist = join(root, 'dist');
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** Half of zod is messages in other languages. */
const englishOnly = {
  name: 'english-only',
  setup: (bundler) =>
    bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    })),
};

/** Commander loads child_process for a kind of subcommand that Stepwell does not have. */
const noSubprograms = {
  name: 'no-subprograms',
  setup: (bundler) =>
    bundler.onLoad({ filter: /commander.lib.command\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace("require('node:child_process')", 'undefined'),
    })),
};

const forNode = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // The builds of these two for Node are CommonJS, from which unused code cannot be dropped.
  alias: {
    rxjs: './node_modules/rxjs/dist/esm/index.js',
    yaml: './node_modules/yaml/browser/index.js',
  },
  plugins: [englishOnly, noSubprograms],
};

const { metafile } = await build({
  ...forNode,
  entryPoints: {
    commands: 'src/cli/main.ts',
    'control-process': 'src/cli/control-process.ts',
    'study-process': 'src/cli/study-process.ts',
    'sweep-process': 'src/cli/sweep-process.ts',
    'export-process': 'src/cli/export-process.ts',
    'log-thread': 'src/fmi/native/log-thread.ts',
    index: 'src/index.ts',
    component: 'src/component/published.ts',
  },
  splitting: true,
  format: 'esm',
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
  metafile: true,
});

const sources = Object.keys(metafile.inputs).filter((path) => /^(src|components)\//.test(path));
const digest = createHash('sha256');
for (const path of sources.sort())
  digest.update(path + readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n'));
writeFileSync(
  join(dist, 'release.json'),
  JSON.stringify({ digest: digest.digest('hex').slice(0, 12) }),
);

// The command line again, as one function that src/cli/launch.ts can load with its bytecode. The
// name holds the hash, so that bytecode never meets another version of the text.
const { outputFiles } = await build({
  ...forNode,
  entryPoints: ['src/cli/main.ts'],
  format: 'cjs',
  define: { 'import.meta.url': 'launcherUrl' },
  write: false,
});
const { code: text } = await transform(
  `(function (require, importPackage, launcherUrl) { 'use strict';\n${outputFiles[0].text}})`,
  { minifyWhitespace: true, lineLimit: 120 },
);
const hash = createHash('sha256').update(text).digest('hex').slice(0, 8);
const script = join(dist, `script-${hash}.js`);
// Plain ASCII needs no decoding. esbuild has escaped all but the regular expressions.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
// Bytecode that is read back has lost its link to Node's `import`, so the launcher lends its own.
const source = text
  .replace(/[\x80-\uffff]/g, escape)
  .replace(/\bimport\((?=\s*")/g, 'importPackage(');
if (!existsSync(script)) {
  writeFileSync(`${script}.${process.pid}`, source);
  renameSync(`${script}.${process.pid}`, script);
}

await build({
  ...forNode,
  entryPoints: { main: 'src/cli/launch.ts' },
  format: 'esm',
  define: { SCRIPT: JSON.stringify(basename(script)) },
});

// The script and the style that every report embeds.
const page = await build({
  absWorkingDir: root,
  entryPoints: ['src/report/browser/page.ts'],
  outdir: join(dist, 'browser'),
  bundle: true,
  minify: true,
  metafile: true,
  banner: { js: '/* Includes uPlot, (c) Leon Sorokin, under the MIT licence. */' },
});

/** The licence of a library that is bundled, which must go wherever its code does. */
function licenceOf(name) {
  const folder = join(root, 'node_modules', name);
  const file = readdirSync(folder).find((it) => /^licen[cs]e/i.test(it));
  return `${name}\n${'='.repeat(name.length)}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}

const libraries = Object.keys({ ...metafile.inputs, ...page.metafile.inputs }).flatMap(
  (path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
);
const licences = [...new Set(libraries)].sort().map(licenceOf);
writeFileSync(join(dist, 'THIRD-PARTY-LICENCES.txt'), licences.join('\n'));

for (const name of readdirSync(dist)) {
  const isCurrent =
    `dist/${name}` in metafile.outputs || name === 'main.js' || name.startsWith(basename(script));
  if (/\.(js|bytecode)$/.test(name) && !isCurrent) rmSync(join(dist, name), { force: true });
}

// A short run shows which functions are worth keeping as bytecode. If it fails, runs only start later.
const out = mkdtempSync(join(tmpdir(), 'stepwell-build-'));
const rehearsal = ['run', 'scenarios/bestest/600.yaml', '--to', '01-01', '--out', out];
spawnSync(process.execPath, ['dist/main.js', ...rehearsal], {
  cwd: root,
  env: { ...process.env, STEPWELL_SAVE_BYTECODE: '1' },
  stdio: 'ignore',
});
rmSync(out, { recursive: true });
