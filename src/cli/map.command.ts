import type { Command } from 'commander';
import type { MapFlags } from './map';
import { addModelOptions, number } from './model-options';

export function registerMap(program: Command): void {
  const command = program
    .command('map')
    .summary('map the firm capacity that each bus could take alone')
    .description(
      'Work out the firm capacity that each bus could take if it alone asked, and what limits it.\n' +
        'Figures of different buses do not add up. Flags override the spec.',
    )
    .option('--spec <file>', "a study's settings, as JSON; it needs no requests")
    .option('--max-mw <mw>', 'what each bus asks for (default: 5000)', number)
    .option(
      '--base <file>',
      "a secure study's --json result: use its base dispatch and, with no --spec, its settings",
    );
  addModelOptions(command)
    .option('--csv <file>', 'also write every bus as CSV')
    .option('--svg <file>', 'also draw the network, with each bus coloured by its figure')
    .addHelpText(
      'after',
      '\nExamples:\n' +
        '  headroom map examples/network.m --svg map.svg\n' +
        '  headroom map case.raw --contingencies all --min-kv 100 --csv map.csv',
    )
    .action(async (networkPath: string | undefined, flags: MapFlags) => {
      if (!networkPath && !flags.spec) command.error("error: missing required argument 'network'");
      const { map } = await import('./map.js');
      await map(networkPath, flags);
    });
}
