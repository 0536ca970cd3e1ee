import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '../../../../test/support/server';
import { lockFolder } from './folder-lock';

describe('the lock on a data folder', () => {
  it('has one holder at a time, however long the path', async () => {
    const folder = join(tempFolder(), 'long'.repeat(50));
    mkdirSync(folder);
    const first = await lockFolder(folder);
    expect(await lockFolder(folder)).toEqual({ holderPid: process.pid });
    await first.release();
    await (await lockFolder(folder)).release();
    expect(readdirSync(folder)).toEqual([]);
  });

  it('goes to exactly one of those who arrive together', async () => {
    const folder = tempFolder();
    const attempts = await Promise.all([1, 2, 3].map(() => lockFolder(folder)));
    const holders = attempts.filter((attempt) => attempt.release);
    await Promise.all(holders.map((holder) => holder.release()));
    expect(holders).toHaveLength(1);
  });
});
