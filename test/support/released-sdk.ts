import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from './server';

/** Unpacks the SDK in a release's fixture, and gives its folder. It borrows our dependencies. */
export function unpackSdk(fixture) {
  const folder = tempFolder();
  const archive = join(fixture, 'client-sdk.tar.gz');
  execFileSync('tar', ['-xzf', archive, '-C', folder, '--strip-components=1']);
  symlinkSync(join(__dirname, '../../node_modules'), join(folder, 'node_modules'));
  return folder;
}
