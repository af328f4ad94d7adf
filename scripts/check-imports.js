// `node scripts/check-imports.js`: fails on an import that runs against layers.js, and on a cycle.
// Imports of types and `import()` count like any other.
import { cruise } from 'dependency-cruiser';
import { DOMAINS, FILES, KNOW_THE_CATALOG, LAYERS, SDK } from './layers.js';

/** Every import from one file of the source to another, as `{ from, to }`. */
async function importsIn(baseDir) {
  const { output } = await cruise(['src', 'components'], {
    baseDir,
    exclude: 'node_modules',
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
  });
  return output.modules.flatMap(({ source, dependencies }) =>
    dependencies
      .filter(({ module }) => module.startsWith('.'))
      .map(({ resolved }) => ({ from: source, to: resolved })),
  );
}

/** The folder in which the two paths part, and the file or folder of each in it. */
function forkOf({ from, to }) {
  const [source, target] = [from.split('/'), to.split('/')];
  const depth = source.findIndex((name, i) => name !== target[i]);
  return { folder: source.slice(0, depth).join('/'), user: source[depth], used: target[depth] };
}

function placeOf(layers, name) {
  const key = name.includes('.') ? FILES : layers.flat().includes(name) ? name : DOMAINS;
  return { key, level: layers.findIndex((layer) => layer.includes(key)) };
}

function faultAtTheRoot({ from, to }) {
  const [root, folder] = from.split('/');
  if (root === 'components' && to !== SDK) return `components import ${SDK}, and no more of src/.`;
  if (!/^(src|components)\//.test(to)) return 'the source imports nothing else of the repository.';
  if (root === 'src' && !KNOW_THE_CATALOG.includes(folder))
    return 'the orchestrator knows no physics. Take the catalog as an argument.';
}

function faultOf(edge) {
  const { folder, user, used } = forkOf(edge);
  if (folder === '') return faultAtTheRoot(edge);
  const layers = LAYERS[folder];
  if (!layers) return;
  const [above, below] = [placeOf(layers, user), placeOf(layers, used)];
  if (above.level < 0 || below.level < 0)
    return `${folder}/${above.level < 0 ? user : used} has no layer. Give it one in scripts/layers.js.`;
  if (below.level < above.level) return `${used} stands above ${user} in scripts/layers.js.`;
  if (above.key === DOMAINS && below.key === DOMAINS)
    return 'domains meet only through ports. Shared code belongs in building/ or physics/.';
}

/**
 * Cycles among the files and folders of any one folder, each as the imports that make it. Every
 * cycle of files shows as one of these. dependency-cruiser's own rule for folders would also refuse
 * a subfolder that uses one file of its parent and is used by another.
 */
function cyclesOf(edges) {
  const graph = new Map();
  for (const edge of edges) {
    const { folder, user, used } = forkOf(edge);
    if (folder === '') continue;
    const node = `${folder}/${user}`;
    graph.set(node, (graph.get(node) ?? new Map()).set(`${folder}/${used}`, edge));
  }
  const cycles = [];
  const done = new Set();
  const visit = (node, nodes, trail) => {
    if (nodes.includes(node)) return cycles.push(trail.slice(nodes.indexOf(node)));
    if (done.has(node)) return;
    for (const [next, edge] of graph.get(node) ?? [])
      visit(next, [...nodes, node], [...trail, edge]);
    done.add(node);
  };
  for (const node of graph.keys()) visit(node, [], []);
  return cycles;
}

const edges = await importsIn(process.cwd());
const told = ({ from, to }) => `${from} imports ${to}`;
const faults = [
  ...edges.flatMap((edge) => (faultOf(edge) ? [`${told(edge)}: ${faultOf(edge)}`] : [])),
  ...cyclesOf(edges).map((cycle) => ['A cycle:', ...cycle.map(told)].join('\n  ')),
];
console.log(faults.length > 0 ? faults.join('\n') : `All ${edges.length} imports run one way.`);
process.exitCode = faults.length > 0 ? 1 : 0;
