import { Logger } from '@nestjs/common';
import { existsSync } from 'node:fs';
import { invalid, Refusal } from '../core/common/refusal';
import { writeBackup } from '../platform/database/backup/write-backup';
import { visitDatabase } from '../platform/database/open-database';
import { JsonLogger } from '../platform/monitoring/json-logger';
import { writePrivateFile } from '../platform/system/private-files';
import { readSettings, type Settings } from '../platform/settings/settings';
import { reasonOf } from '../platform/system/system-errors';
import { inform, print } from './terminal';

export async function backup(file: string, given: Partial<Settings>): Promise<void> {
  const settings = readSettings(process.env, given);
  Logger.overrideLogger(new JsonLogger(settings.logLevel));
  if (existsSync(file)) throw invalid(`${file} exists already, and a backup never overwrites`);
  const database = await visitDatabase(settings);
  try {
    const { createdAt, rowCount } = await writePrivateFile(file, (draft) =>
      writeBackup(database.dataSource, draft),
    );
    print(`Wrote ${rowCount} rows, as they stood at ${createdAt}, to ${file}`);
    inform('It holds sealed bids and valuations. The signing key is not in it: keep a copy apart.');
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal('unavailable', `${file} was not written: ${reasonOf(error)}`);
  } finally {
    await database.close();
  }
}
