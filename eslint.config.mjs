import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.spec.ts', 'test/**'];
const PURE_FOLDERS = ['core'];
const EDGE_FOLDERS = [
  'access',
  'auction',
  'audit',
  'cli',
  'database',
  'monitoring',
  'operator',
  'server',
];

export default defineConfig(
  { ignores: ['**/dist/', 'coverage/', 'headroom-data/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,tsx}'], extends: [tseslint.configs.recommended] },
  {
    files: ['{src,migrations,client-sdk/src,web/src}/**/*.{ts,tsx}'],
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
    files: PURE_FOLDERS.map((folder) => `src/${folder}/**/*.ts`),
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              group: [
                '@nestjs/*',
                'typeorm',
                'pg',
                'socket.io',
                'node:fs*',
                'node:net',
                'node:http',
              ],
              message: 'Rules and numerics stay pure: keep I/O at the edge.',
            },
            {
              regex: `^(\\.\\./)+(${EDGE_FOLDERS.join('|')})/`,
              message: 'A pure folder does not depend on the server or the commands.',
            },
          ],
        },
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: 'Time arrives as an argument.' },
        { object: 'Math', property: 'random', message: 'Use a seeded generator.' },
      ],
    },
  },
);
