import { Logger } from '@nestjs/common';
import { isDatabaseAway } from '../platform/database/database-errors';
import { readSettings, unknownVariables } from '../platform/settings/settings';
import { startServer } from '../app/start-server';
import type { ServeOptions } from './serve.command';
import { stopSignal } from './stop-signal';
import { print } from './terminal';

const logger = new Logger('Server');

export async function serve(options: ServeOptions): Promise<void> {
  const settings = readSettings(process.env, options);
  const stopRequested = stopSignal();
  const server = await startServer(settings);
  process.on('uncaughtException', crash);
  for (const name of unknownVariables(process.env)) logger.warn(`${name} is not a setting`);

  print(`Headroom is listening on ${server.url}`);
  if (server.newOperatorToken) {
    const link = `${settings.publicUrl ?? server.url}/#token=${server.newOperatorToken}`;
    print(`\nSign in as the first operator. Keep this link, which is shown only once:\n${link}`);
  }

  await stopRequested;
  logger.log('Stopping');
  await server.stop();
  logger.log('Stopped');
}

/** Node's own report would print the whole error, and with it a statement's parameters. */
function crash(error: unknown, origin: NodeJS.UncaughtExceptionOrigin): void {
  if (origin === 'unhandledRejection' && isDatabaseAway(error)) {
    return logger.warn('Work in the background found the database away', error);
  }
  logger.fatal('The server has crashed', error);
  process.exit(1);
}
