import { InvalidArgumentError, Option, type Command } from 'commander';
import type { StudyFlags } from './study';

export function registerStudy(program: Command): void {
  const choice = (flags: string, description: string, ...choices: string[]) =>
    new Option(flags, description).choices(choices);
  program
    .command('study')
    .summary('work out firm and flexible capacity at requested sites')
    .description(
      'Work out how much firm and flexible capacity each requested site can take, and why.\n' +
        'Flags override the spec.',
    )
    .argument('<network>', 'a MATPOWER case or a PSS/E RAW or RAWX file')
    .option('--spec <file>', 'requests and settings, as JSON')
    .option('--requests <file>', 'a table of buses and MW (CSV, TSV or xlsx)')
    .option('--request <bus=mw>', 'one request; may be repeated', addRequest)
    .option('--profile <file>', 'a table of hourly load, in place of sampled scenarios')
    .option('--withdrawal-limits <file>', 'a table of buses and the most MW that each may draw')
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
    .addOption(
      choice(
        '--supply <source>',
        'what serves new load (default: reference)',
        'reference',
        'generators',
      ),
    )
    .option(
      '--dispatch <rule>',
      'balance (default), as-given, or a factor on the set-points',
      dispatch,
    )
    .option(
      '--contingencies <outages>',
      'none (default), all, or branch numbers such as 3,17',
      outages,
    )
    .option('--counterflow', 'credit sites for relieving a branch')
    .option(
      '--impact-cutoff <factor>',
      'factor ignored on limits already reached (default: 0.03)',
      number,
    )
    .option('--band <share>', 'most that a load strays (default: 0.05)', number)
    .option('--sigma <share>', 'standard deviation of a load (default: 0.02)', number)
    .option('--scenarios <count>', 'how many to sample (default: 2000)', number)
    .option('--seed <number>', 'of the scenarios (default: 1)', number)
    .option('--lot-mw <mw>', 'cut products into lots of this size', number)
    .option('--json', 'print the whole result as JSON')
    .option('--sites-csv <file>', 'also write the sites as CSV')
    .option('--products-csv <file>', 'also write the products as CSV')
    .addHelpText(
      'after',
      '\nExamples:\n' +
        '  headroom study examples/network.m --spec examples/study.json\n' +
        '  headroom study case.m --request 118=400 --request 218=250 --contingencies all',
    )
    .action(async (networkPath: string, flags: StudyFlags, command: Command) => {
      if (!flags.spec && !flags.requests && !flags.request) {
        command.error('error: say what is requested, with --spec, --requests or --request');
      }
      const { study } = await import('./study.js');
      await study(networkPath, flags);
    });
}

function number(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) {
    throw new InvalidArgumentError('It must be a number.');
  }
  return Number(text);
}

function addRequest(text: string, earlier: StudyFlags['request'] = []): StudyFlags['request'] {
  const parts = /^(\d+)=([\d.]+)$/.exec(text);
  if (!parts) throw new InvalidArgumentError('It must be a bus and its MW, such as 118=400.');
  return [...earlier, { bus: Number(parts[1]), mw: number(parts[2]) }];
}

function dispatch(text: string): StudyFlags['dispatch'] {
  if (text === 'balance' || text === 'as-given') return text;
  if (/^[\d.]+$/.test(text)) return number(text);
  throw new InvalidArgumentError('It must be balance, as-given or a number.');
}

function outages(text: string): StudyFlags['contingencies'] {
  if (text === 'none' || text === 'all') return text;
  if (/^\d+(,\s*\d+)*$/.test(text)) return text.split(',').map(Number);
  throw new InvalidArgumentError('It must be none, all, or branch numbers such as 3,17.');
}
