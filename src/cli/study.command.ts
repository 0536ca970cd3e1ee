import { InvalidArgumentError, type Command } from 'commander';
import { addModelOptions, choice, number } from './model-options';
import type { StudyFlags } from './study';

export function registerStudy(program: Command): void {
  const command = program
    .command('study')
    .summary('work out firm and flexible capacity at requested sites')
    .description(
      'Work out how much firm and flexible capacity each requested site can take, and why.\n' +
        'Flags override the spec.',
    )
    .option('--spec <file>', 'requests and settings, as JSON')
    .option('--requests <file>', 'a table of buses and MW (CSV, TSV or xlsx)')
    .option('--request <bus=mw>', 'one request; may be repeated', addRequest);
  addModelOptions(command)
    .option(
      '--risk <share>',
      'chance that flexible capacity is interrupted (default: 0.05)',
      number,
    )
    .addOption(
      choice('--risk-scope <scope>', 'what the risk covers (default: joint)', 'joint', 'per-limit'),
    )
    .addOption(
      choice('--objective <goal>', 'how scarce room is shared (default: fair)', 'fair', 'total'),
    )
    .option('--counterflow', 'credit sites for relieving a branch')
    .option('--sigma <share>', 'standard deviation of a load (default: 0.02)', number)
    .option('--scenarios <count>', 'how many to sample (default: 2000)', number)
    .option('--seed <number>', 'of the scenarios (default: 1)', number)
    .option('--lot-mw <mw>', 'cut products into lots of this size', number)
    .option('--sites-csv <file>', 'also write the sites as CSV')
    .option('--products-csv <file>', 'also write the products as CSV')
    .option('--plan-csv <file>', "also write a secure dispatch's plan as CSV")
    .option('--envelope <file>', 'also write the offers and limits of a project auction, as JSON')
    .addHelpText(
      'after',
      '\nExamples:\n' +
        '  headroom study examples/network.m --spec examples/study.json\n' +
        '  headroom study case.m --request 118=400 --request 218=250 --contingencies all\n' +
        '  headroom study case.m --request 118=400 --dispatch secure --plan-csv plan.csv\n' +
        '  headroom study case.raw --requests sites.csv --contingencies case.con --monitor case.mon',
    )
    .action(async (networkPath: string | undefined, flags: StudyFlags) => {
      if (!networkPath && !flags.spec) command.error("error: missing required argument 'network'");
      if (!flags.spec && !flags.requests && !flags.request) {
        command.error('error: say what is requested, with --spec, --requests or --request');
      }
      const { study } = await import('./study.js');
      await study(networkPath, flags);
    });
}

function addRequest(text: string, earlier: StudyFlags['request'] = []): StudyFlags['request'] {
  const parts = /^(\d+)=([\d.]+)$/.exec(text);
  if (!parts) throw new InvalidArgumentError('It must be a bus and its MW, such as 118=400.');
  return [...earlier, { bus: Number(parts[1]), mw: number(parts[2]) }];
}
