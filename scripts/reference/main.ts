/** `npm run reference`: writes docs/reference again. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { FOLDER, referenceFiles } from './pages.ts';

const files = await referenceFiles();
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const [name, content] of files) writeFileSync(new URL(name, FOLDER), content);
