import type { Command } from 'commander';
import type { ProjectSimulation, Simulation } from '../core/market';

export interface SimulateOptions {
  rules?: string;
  study?: string;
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
    .argument(
      '<auction>',
      'JSON file with products or an envelope, rules, and bidders with their values',
    )
    .option('--rules <file>', "JSON file of rules to use in place of the auction file's")
    .option(
      '--study <file>',
      "for projects: a study's JSON result, to compare with the best use of its slices",
    )
    .option('--seed <text>', 'seed for random ties', '1')
    .option('--rounds', "list the prices, or the winners' total, after every round")
    .option('--json', 'print every round, the outcome and the equilibrium check as JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  headroom simulate examples/paper/additive.json\n  headroom simulate examples/projects.json',
    )
    .action(run);
}

async function run(path: string, options: SimulateOptions): Promise<void> {
  const simulation = await (await import('./simulate.js')).simulateFile(path, options);
  if (options.json) return printByRound(simulation);
  const { projectSimulationReport, simulationReport } = await import('./simulate-report.js');
  const { print } = await import('./terminal.js');
  const listsRounds = options.rounds ?? false;
  print(
    ...('offers' in simulation
      ? projectSimulationReport(simulation, listsRounds)
      : simulationReport(simulation, listsRounds)),
  );
}

/** One JSON value with a round on each line: a long auction would not fit in one string. */
function printByRound({ rounds, ...summary }: Simulation | ProjectSimulation): void {
  const fields = JSON.stringify(summary, null, 2).slice(0, -'\n}'.length);
  process.stdout.write(`${fields},\n  "rounds": [`);
  rounds.forEach((round, index) => {
    process.stdout.write(`${index === 0 ? '' : ','}\n    ${JSON.stringify(round)}`);
  });
  process.stdout.write('\n  ]\n}\n');
}
