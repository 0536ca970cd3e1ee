import { Option, type Command } from 'commander';

export interface DemoOptions {
  spec?: string;
  auction?: string;
  format?: 'products' | 'projects';
  watch?: boolean;
  json?: boolean;
}

export function registerDemo(program: Command): void {
  program
    .command('demo')
    .summary('run the whole job live on a temporary server')
    .description(
      'Run the whole job live on a temporary server: upload a network, study it, auction the ' +
        'products to bots over WebSockets, check the equilibrium and verify the record.',
    )
    .argument('[network]', 'MATPOWER or PSS/E RAW or RAWX file (default: the example network)')
    .option('--spec <file>', 'study spec, as JSON (default: the largest loads ask for more)')
    .option('--auction <file>', 'rules and bidders with valuations, as JSON (default: made up)')
    .addOption(
      new Option(
        '--format <format>',
        "the auction's format (default: products, or that of --auction)",
      ).choices(['products', 'projects']),
    )
    .option('--watch', 'stay up, leave the first seat to you, and print a link for each role')
    .addOption(new Option('--json', 'print the study and the results as JSON').conflicts('watch'))
    .addHelpText(
      'after',
      `
Examples:
  headroom demo
  headroom demo --watch
  headroom demo --format projects
  headroom demo pglib_opf_case73_ieee_rts.m --auction examples/paper/additive.json`,
    )
    .action(async (network: string | undefined, options: DemoOptions) => {
      const { throwAsRefusal } = await import('./client-errors.js');
      await (await import('./demo/demo.js')).demo(network, options).catch(throwAsRefusal);
    });
}
