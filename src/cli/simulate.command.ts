import type { Command } from 'commander';
import type { Simulation } from '../core/market';

interface SimulateOptions {
  rules?: string;
  seed: string;
  rounds?: boolean;
  json?: boolean;
}

export function registerSimulate(program: Command): void {
  program
    .command('simulate')
    .summary('play an auction between straightforward bidders, with no server')
    .description(
      "Play an auction between straightforward bidders through the server's own rules, and set " +
        "its total value beside a first-come queue's and the optimum.",
    )
    .argument('<auction>', 'JSON file with products, rules, and bidders with their valuations')
    .option('--rules <file>', "JSON file of rules to use in place of the auction file's")
    .option('--seed <text>', 'seed for random ties', '1')
    .option('--rounds', 'list the prices after every round')
    .option('--json', 'print every round, the outcome and the equilibrium check as JSON')
    .addHelpText('after', '\nExample:\n  headroom simulate examples/paper/additive.json')
    .action(run);
}

async function run(path: string, options: SimulateOptions): Promise<void> {
  const { readJson } = await import('../core/files/json.js');
  const { parseAuctionFile, parseRules, simulate } = await import('../core/market/index.js');
  const { readInputFile } = await import('./input-files.js');
  const file = parseAuctionFile(readJson(await readInputFile(path)));
  if (options.rules) file.rules = parseRules(readJson(await readInputFile(options.rules)));

  const simulation = await simulate(file, options.seed);
  if (options.json) return printByRound(simulation);
  const { simulationReport } = await import('./simulate-report.js');
  const { print } = await import('./terminal.js');
  print(...simulationReport(simulation, options.rounds ?? false));
}

/** One JSON value with a round on each line: a long auction would not fit in one string. */
function printByRound({ rounds, ...summary }: Simulation): void {
  const fields = JSON.stringify(summary, null, 2).slice(0, -'\n}'.length);
  process.stdout.write(`${fields},\n  "rounds": [`);
  rounds.forEach((round, index) => {
    process.stdout.write(`${index === 0 ? '' : ','}\n    ${JSON.stringify(round)}`);
  });
  process.stdout.write('\n  ]\n}\n');
}
