import { InvalidArgumentError, type Command } from 'commander';
import { port } from '../platform/settings/setting-formats';
import type { Settings } from '../platform/settings/settings';

export type ServeOptions = Partial<Pick<Settings, 'host' | 'port' | 'dataDir'>>;

export function registerServe(program: Command): void {
  program
    .command('serve')
    .description('run the server: the API, live bidding and the console')
    .option('--host <address>', 'address to listen on (default: 127.0.0.1)')
    .option('--port <number>', 'port to listen on, or 0 for any free one (default: 3000)', readPort)
    .option('--data-dir <folder>', 'folder for the key and the database (default: headroom-data)')
    .addHelpText(
      'after',
      `
Environment:
  DATABASE_URL             PostgreSQL to use. Unset: an embedded one in the data folder
  HEADROOM_OPERATOR_TOKEN  the first operator's token. Unset: one is made and shown once
  HEADROOM_RATE_LIMIT      requests a second allowed to each token (default: 1000)

docs/deployment.md lists the other settings.`,
    )
    .action(async (options: ServeOptions) => (await import('./serve.js')).serve(options));
}

function readPort(text: string): number {
  const number = port.read(text);
  if (number === undefined) throw new InvalidArgumentError(`It must be ${port.expected}.`);
  return number;
}
