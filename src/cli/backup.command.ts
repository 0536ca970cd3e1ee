import type { Command } from 'commander';

export function registerBackup(program: Command): void {
  program
    .command('backup')
    .description('write the whole database to a new file, even while the server runs')
    .argument('<file>', 'the file to make, such as headroom-backup.gz')
    .option('--data-dir <folder>', 'folder of the embedded database (default: headroom-data)')
    .addHelpText('after', '\nWith DATABASE_URL set, that database is the one backed up.')
    .action(async (file: string, options: { dataDir?: string }) =>
      (await import('./backup.js')).backup(file, options),
    );
}
