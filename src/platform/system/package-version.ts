import { readFileSync } from 'node:fs';
import { packagePath } from './package-path';

export function packageVersion(): string {
  const manifest = readFileSync(packagePath('package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
