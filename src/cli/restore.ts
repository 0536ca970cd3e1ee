import { Logger } from '@nestjs/common';
import { open } from 'node:fs/promises';
import { invalid } from '../core/common/refusal';
import { restoreBackup } from '../platform/database/backup/restore-backup';
import { openDatabase } from '../platform/database/open-database';
import { JsonLogger } from '../platform/monitoring/json-logger';
import { readSettings, type Settings } from '../platform/settings/settings';
import { reasonOf } from '../platform/system/system-errors';
import { inform, print } from './terminal';

export async function restore(file: string, given: Partial<Settings>): Promise<void> {
  const settings = readSettings(process.env, given);
  Logger.overrideLogger(new JsonLogger(settings.logLevel));
  const backup = await open(file).catch((error: unknown) => {
    throw invalid(`${file} cannot be read: ${reasonOf(error)}`);
  });
  const database = await openDatabase(settings);
  try {
    const { createdAt, rowCount } = await restoreBackup(
      database.dataSource,
      backup.createReadStream(),
    );
    print(`Restored ${rowCount} rows, as they stood at ${createdAt}`);
    inform('Put the signing key back before you start the server, or it will make a new one.');
  } finally {
    await database.close();
  }
}
