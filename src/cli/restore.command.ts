import type { Command } from 'commander';

export function registerRestore(program: Command): void {
  program
    .command('restore')
    .description('load a backup into a new data folder or an empty database')
    .argument('<file>', 'a file that `headroom backup` made')
    .option('--data-dir <folder>', 'folder for the embedded database (default: headroom-data)')
    .addHelpText('after', '\nWith DATABASE_URL set, that database is the one filled.')
    .action(async (file: string, options: { dataDir?: string }) =>
      (await import('./restore.js')).restore(file, options),
    );
}
