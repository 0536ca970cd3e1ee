import { basename, dirname, join, resolve } from 'node:path';

const above = resolve(__dirname, '../../..');
const packageRoot = basename(above) === 'dist' ? dirname(above) : above;

/** A file that ships with Headroom, whether this code runs from `src` or from `dist/src`. */
export function packagePath(...parts: string[]): string {
  return join(packageRoot, ...parts);
}

/** A compiled module, named by its path under `src`. A worker thread can load nothing else. */
export function builtPath(module: string): string {
  return packagePath('dist/src', `${module}.js`);
}
