import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const SOURCE = '{src,migrations,client-sdk/src,web/src}/**/*.{ts,tsx}';
const TESTS = ['**/*.spec.ts', 'test/**'];

/** A folder may import those before it in its list, and none after. */
const LAYERS = ['core', 'platform', 'modules', 'app', 'cli'].map((name) => `src/${name}`);
const CORE = ['common', 'files', 'grid', 'solver', 'capacity', 'market', 'record'].map(
  (name) => `src/core/${name}`,
);

const importsPointOneWay = (folders) =>
  folders.slice(0, -1).map((target, place) => ({
    target,
    from: folders.slice(place + 1),
    message: `Imports point one way: ${folders.toReversed().join(', ')}.`,
  }));

const IS_PURE = 'Rules and numerics stay pure: keep I/O at the edge.';
const TIME_IS_GIVEN = 'Time arrives as an argument.';
const CHANCE_IS_SEEDED = 'Use a seeded generator, or take the random value as an argument.';
const PURE_BUILTINS = ['buffer', 'crypto', 'module'];
const IO_PACKAGES = [
  ...builtinModules.filter((name) => !PURE_BUILTINS.includes(name)),
  ...['@nestjs/.*', 'express', 'pg(-.*)?', 'pino', 'piscina', 'socket\\.io.*', 'typeorm'],
];

export default defineConfig(
  { ignores: ['**/dist/', 'coverage/', 'headroom-data/', 'test-results/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,tsx}'], extends: [tseslint.configs.recommended] },
  {
    files: [SOURCE],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  { files: ['web/src/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: [SOURCE],
    ignores: TESTS,
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [
        createNodeResolver({
          extensions: ['.ts', '.tsx'],
          // A dynamic import names the compiled file.
          extensionAlias: { '.js': ['.ts', '.js'] },
        }),
      ],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': [
        'error',
        { basePath: import.meta.dirname, zones: [LAYERS, CORE].flatMap(importsPointOneWay) },
      ],
    },
  },
  {
    files: ['src/core/**/*.ts'],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: `^(node:)?(${IO_PACKAGES.join('|')})$`, message: IS_PURE },
            { regex: '^(node:)?crypto$', importNamePattern: '^random', message: CHANCE_IS_SEEDED },
          ],
        },
      ],
      'no-restricted-globals': [
        'error',
        ...['console', 'fetch', 'process'].map((name) => ({ name, message: IS_PURE })),
        ...['performance', 'setInterval', 'setTimeout'].map((name) => ({
          name,
          message: TIME_IS_GIVEN,
        })),
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: TIME_IS_GIVEN },
        { object: 'Math', property: 'random', message: CHANCE_IS_SEEDED },
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector: "NewExpression[callee.name='Date'][arguments.length=0]",
          message: TIME_IS_GIVEN,
        },
        { selector: "CallExpression[callee.name='Date']", message: TIME_IS_GIVEN },
      ],
    },
  },
);
