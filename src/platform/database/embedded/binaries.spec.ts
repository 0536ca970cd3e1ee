import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chmodSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import { tempFolder } from '../../../../test/support/server';
import { findBinaries, packagedBinaries } from './binaries';

describe("the machine's own binaries", () => {
  function installed(version, programs = ['initdb', 'postgres']) {
    const folder = tempFolder();
    for (const program of programs) {
      const script = `#!/bin/sh\necho '${program} (PostgreSQL) ${version}'`;
      writeFileSync(join(folder, program), script, { mode: 0o700 });
    }
    return folder;
  }

  it('are the first on the PATH that are whole and of version 18', async () => {
    const folders = [installed('15.18'), installed('18.6', ['initdb']), installed('18.6')];
    expect(await findBinaries([...folders, installed('18.7')].join(delimiter), null)).toBe(
      folders[2],
    );
  });

  it('give way to a real PostgreSQL 18 if they are of another version, or on a relative path', async () => {
    const folders = [installed('19.1'), relative('.', installed('18.6'))];
    const binDir = await findBinaries(folders.join(delimiter), null);
    expect(folders).not.toContain(binDir);
    expect(execFileSync(join(binDir, 'postgres'), ['--version']).toString()).toMatch(/\) 18\./);
  });
});

describe('the packaged binaries', () => {
  let packageDir, copies;

  // Stand-ins which, like the real ones, run only if a library is found through its link.
  beforeEach(() => {
    packageDir = tempFolder();
    const version = `test-${randomUUID()}`;
    const name = `headroom-postgres-${version}-${process.getuid()}`;
    copies = [join('/var/tmp', name), join('/tmp', name)];
    const program = '#!/bin/sh\ncat "${0%/*}/../lib/libpq.so.5"';
    const link = { source: 'native/lib/libpq.so.5.18', target: 'native/lib/libpq.so.5' };
    const contents = {
      'package.json': JSON.stringify({ version }),
      'native/pg-symlinks.json': JSON.stringify([link]),
      'native/lib/libpq.so.5.18': 'postgres (PostgreSQL) 18.7',
      'native/bin/initdb': program,
      'native/bin/postgres': program,
    };
    for (const [path, content] of Object.entries(contents)) {
      mkdirSync(join(packageDir, path, '..'), { recursive: true });
      writeFileSync(join(packageDir, path), content, { mode: 0o700 });
    }
  });
  afterEach(() => copies.forEach((copy) => rmSync(copy, { recursive: true, force: true })));

  it('are run where they were installed, if they can be', async () => {
    symlinkSync('libpq.so.5.18', join(packageDir, 'native/lib/libpq.so.5'));
    expect(await packagedBinaries(packageDir, null)).toBe(join(packageDir, 'native/bin'));
  });

  it('are run from a copy if the install script was skipped, and the copy is mended', async () => {
    expect(await packagedBinaries(packageDir, null)).toBe(join(copies[0], 'bin'));
    rmSync(join(copies[0], 'lib'), { recursive: true });
    expect(await packagedBinaries(packageDir, null)).toBe(join(copies[0], 'bin'));
  });

  it('are never run from a folder that others can write to', async () => {
    for (const copy of copies) {
      mkdirSync(copy);
      chmodSync(copy, 0o777);
    }
    await expect(packagedBinaries(packageDir, null)).rejects.toThrow('changed by another user');
  });
});
