/** The program that an exported FMU starts, from `resources/runtime/dist` in it. */
import { fileURLToPath } from 'node:url';
import { catalog } from '../../components/catalog.ts';
import { openScenario } from '../api/open.ts';
import { serveImporter } from '../export/runtime/serve.ts';

// On Windows the answers go to standard output, which nothing else may then write to.
process.stdout.write = process.stderr.write.bind(process.stderr);

const resources = fileURLToPath(new URL('../..', import.meta.url));
await serveImporter(resources, Number(process.argv[2]), openScenario, catalog);
process.exit();
