import { invalid } from '../core/common/refusal';
import { startWorker } from '../app/start-worker';
import { readSettings } from '../platform/settings/settings';
import { stopSignal } from './stop-signal';
import { print } from './terminal';

export async function work(studyWorkers: number): Promise<void> {
  const settings = readSettings(process.env, { studyWorkers });
  if (settings.databaseUrl === null) {
    throw invalid('Set DATABASE_URL to the PostgreSQL that the servers use');
  }
  const stopRequested = stopSignal();
  const worker = await startWorker(settings);
  print('Headroom is waiting for studies');
  await stopRequested;
  await worker.stop();
}
