import type { Command } from 'commander';
import type { InspectOptions } from './inspect';
import { addProfileOptions } from './profile-options';

export function registerInspect(program: Command): void {
  const command = program
    .command('inspect')
    .summary('show what was read from a network file, and its flows')
    .description("Show what was read from a network, and its DC flows at the file's set-points")
    .argument('<network>', 'a MATPOWER case or a PSS/E RAW or RAWX file')
    .option('--profile <file>', 'also show what was read from a load profile, and where it lands')
    .option('--spec <file>', "a study's spec, for its profileColumns and profileScale");
  addProfileOptions(command)
    .option('--json', 'print JSON, with the flow on every branch')
    .action(async (path: string, options: InspectOptions) =>
      (await import('./inspect.js')).inspect(path, options),
    );
}
