import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = resolve(__dirname, '../..', process.env.HEADROOM_TEST_DATA ?? '../shared');

/** A file of the public data, which is read in place and never committed. */
export const sharedPath = (...parts) => resolve(folder, ...parts);

const isPresent = existsSync(sharedPath('networks'));
if (!isPresent) {
  process.stderr.write(
    `Skipping tests on public networks: none in ${folder} (HEADROOM_TEST_DATA)\n`,
  );
}

export const describeWithNetworks = isPresent ? describe : describe.skip;
