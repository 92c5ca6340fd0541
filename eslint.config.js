import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import equality from './dist/plugin.js';

/** Imports point down this list. docs/architecture.md says what each folder holds. */
const LAYERS = [
  'src/hosts',
  'src/driver',
  'rules',
  ...['impossible', 'order-users', 'keys', 'references', 'hashing', 'ordering', 'equality', 'comparing'].map(
    (folder) => `src/checks/${folder}`,
  ),
  'src/edits',
  'src/engine',
  'src/evidence',
  'src/flow',
  'src/knowledge',
  'src/types',
  'src/project',
  'src/syntax',
];

// A table of knowledge is plain data, which any layer may read.
const layering = LAYERS.slice(1).map((layer, index) => {
  const above = LAYERS.slice(0, index + 1).map((each) => each.split('/').at(-1));
  const regex = `^(\\.\\./)+(src/)?(checks/)?(${above.join('|')})/(?!.*-table\\.js$)`;
  const message = `${layer} may import only from the folders below it in eslint.config.js.`;
  return { files: [`${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] } };
});

export default defineConfig(
  globalIgnores(['**/dist']),
  js.configs.recommended,
  tseslint.configs.recommended,
  layering,
  {
    files: ['src/runtime/*.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex: '^(?!\\./)' }] }] },
  },
  { ...equality.configs.strict, ignores: ['docs/example/**'] },
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: {
      globals: { console: 'readonly', process: 'readonly', performance: 'readonly', URL: 'readonly' },
    },
  },
  {
    files: ['src/**/*.ts', 'rules/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
);
