import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';

const LAYER = 'import-x/no-restricted-paths';
const SOLVER = 'src/core/solver/probe.ts';

const SNIPPETS = [
  [SOLVER, `export * from '../common/refusal';`, []],
  [SOLVER, `export const day = (iso: string) => new Date(iso);`, []],
  [SOLVER, `export * from '../../platform/system/package-path';`, [LAYER]],
  [SOLVER, `export const load = () => import('../market/index.js');`, [LAYER]],
  ['src/platform/probe.ts', `export * from '../modules/access/permission';`, [LAYER]],
  ['src/modules/probe.ts', `export * from '../app/http-setup';`, [LAYER]],
  ['src/app/probe.ts', `export * from '../cli/terminal';`, [LAYER]],
  [
    'src/platform/system/package-path.ts',
    `export { packageVersion } from './package-version';`,
    ['import-x/no-cycle'],
  ],
  [SOLVER, `export const now = new Date();`, ['no-restricted-syntax']],
  [SOLVER, `export const now = Date.now();`, ['no-restricted-properties']],
  [SOLVER, `export const home = process.env.HOME;`, ['no-restricted-globals']],
  [SOLVER, `export { readFile } from 'node:fs/promises';`, ['no-restricted-imports']],
  [SOLVER, `export { randomUUID } from 'node:crypto';`, ['no-restricted-imports']],
  [SOLVER, `export { Injectable } from '@nestjs/common';`, ['no-restricted-imports']],
];

it('the lint rules hold the direction of imports, refuse cycles and keep the core pure', async () => {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [join(__dirname, 'lint-snippets.mjs'), JSON.stringify(SNIPPETS)],
    { cwd: join(__dirname, '../..') },
  );
  const broken = JSON.parse(stdout);
  expect(SNIPPETS.map(([path, code], place) => [path, code, broken[place]])).toEqual(SNIPPETS);
});
