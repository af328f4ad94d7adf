// Compiles the source into dist/. The libraries that every run needs are bundled in, since finding
// and reading their hundreds of files would take longer than simulating a small building.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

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

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: {
    main: 'src/cli/main.ts',
    'study-worker': 'src/cli/study-worker.ts',
    'sweep-process': 'src/cli/sweep-process.ts',
    index: 'src/index.ts',
    component: 'src/component/index.ts',
  },
  outdir: dist,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // The builds of these two for Node are CommonJS, from which unused code cannot be dropped.
  alias: {
    rxjs: './node_modules/rxjs/dist/esm/index.js',
    yaml: './node_modules/yaml/browser/index.js',
  },
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
  plugins: [englishOnly],
  metafile: true,
});

// The script and the style that every report embeds.
await build({
  absWorkingDir: root,
  entryPoints: ['src/report/browser/page.ts'],
  outdir: join(dist, 'browser'),
  bundle: true,
  minify: true,
  banner: { js: '/* Includes uPlot, (c) Leon Sorokin, under the MIT licence. */' },
});

for (const name of readdirSync(dist)) {
  if (name.endsWith('.js') && !(`dist/${name}` in metafile.outputs)) rmSync(join(dist, name));
}
