import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const MIDDLE = ['store', 'jobs', 'import', 'reports'];
const ELECTRON = { regex: '^electron(/|$)', message: 'Only hosts/desktop may import Electron.' };
const NODE = { regex: '^(node:|better-sqlite3$|piscina$)', message: 'This layer is free of Node.' };
const SIDES = (...sides) => ({
  regex: `(^#(${sides.join('|')})/|/src-(${sides.join('|')})/)`,
  message: 'The two sides meet only in src-shared.',
});

/** Imports point one way: hosts -> services -> (store, jobs, import, reports) -> engine -> src-shared. */
function layer(files, forbiddenLayers, ...more) {
  const upward = {
    regex: `^(#main/|(\\.\\./)+(src-main/)?)(${forbiddenLayers.join('|')})/`,
    message: 'Imports point one way: hosts -> services -> (store, jobs, import, reports) -> engine.',
  };
  const patterns = [...(forbiddenLayers.length ? [upward] : []), ...more];
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`,
    message,
  }));
  return {
    files: [files],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', ...dynamic],
    },
  };
}

export default defineConfig(
  { ignores: ['out', 'dist', 'coverage', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/recommended'],
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src-renderer/**'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' },
  },
  {
    files: ['src-*/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: 'error',
    },
  },
  {
    files: ['src-{main,shared}/**/*.ts'],
    ignores: ['**/assembly/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/no-floating-promises': 'error' },
  },
  layer('src-shared/**', [], SIDES('main', 'renderer'), ELECTRON, NODE),
  layer('src-renderer/**', [], SIDES('main'), ELECTRON, NODE),
  layer('src-main/engine/**', ['hosts', 'services', ...MIDDLE], SIDES('renderer'), ELECTRON, NODE),
  ...MIDDLE.map((name) =>
    layer(
      `src-main/${name}/**`,
      ['hosts', 'services', ...MIDDLE.filter((other) => other !== name)],
      SIDES('renderer'),
      ELECTRON,
    ),
  ),
  layer('src-main/services/**', ['hosts'], SIDES('renderer'), ELECTRON),
  layer('src-main/hosts/**', [...MIDDLE, 'engine'], SIDES('renderer'), ELECTRON),
  layer('src-main/hosts/desktop/**', [...MIDDLE, 'engine'], SIDES('renderer')),
  {
    files: ['src-main/engine/**'],
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance', 'process'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  prettier,
);
