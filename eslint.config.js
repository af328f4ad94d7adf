import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

const SHARED = ['building', 'physics'];
const folders = readdirSync(new URL('components', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name);
const domains = folders.filter((name) => !SHARED.includes(name));

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

const onlyTheSdk = {
  regex: '(^|/)src/(?!component/index\\.ts$)',
  message: 'Components import src/component/index.ts and nothing else of src/.',
};
const noOtherDomain = (own) => ({
  regex: `^(\\.\\./)+(${domains.filter((name) => name !== own).join('|') || '$^'})/`,
  message: 'Domains meet only through ports. Shared code belongs in building/ or physics/.',
});

export default ts.config(
  { ignores: ['dist', 'results', 'coverage'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'components/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/cli/**', 'src/index.ts'],
    rules: forbid({
      regex: '(^|/)components/',
      message: 'The orchestrator knows no physics: take the catalog as an argument.',
    }),
  },
  {
    files: ['src/component/*.ts'],
    rules: forbid({ regex: '^\\.\\./', message: 'The SDK stands alone.' }),
  },
  {
    files: ['src/component/*/*.ts'],
    rules: forbid({ regex: '^\\.\\./\\.\\./', message: 'The SDK stands alone.' }),
  },
  { files: ['components/*.ts'], rules: forbid(onlyTheSdk) },
  folders.map((name) => ({
    files: [`components/${name}/**/*.ts`],
    rules: forbid(onlyTheSdk, noOtherDomain(name)),
  })),
);
