import type { Valuation } from '@headroom/client-sdk';
import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';

export interface BotOptions {
  url: string[];
  valuation: string;
  class?: Valuation['class'];
  k?: number;
  lodge?: boolean;
  claim?: string;
  receipts?: string;
  json?: boolean;
}

const CLASSES: Valuation['class'][] = ['additive', 'symmetric', 'unit', 'k-demand'];

export function registerBot(program: Command): void {
  const several = (url: string, earlier: string[] = []) => [...earlier, url];
  program
    .command('bot')
    .summary('bid straightforwardly in a live auction')
    .description(
      'Bid in a live auction until it is over: each round, the minimum on the products or options that ' +
        "give the most surplus. The bidder's token is in HEADROOM_TOKEN.",
    )
    .requiredOption('--url <url>', "the server's address (repeat it for several)", several)
    .requiredOption(
      '--valuation <file>',
      'what the products are worth, or projects with their values: JSON, CSV or Excel',
    )
    .addOption(new Option('--class <class>', "a table's class of valuation").choices(CLASSES))
    .option('--k <number>', 'for a k-demand table, how many products are of use', Number)
    .option(
      '--claim <file>',
      "swap the token for a private one, kept in this file for later runs; the bidder's other links stop working",
    )
    .option('--lodge', 'lodge the valuation, sealed, for the equilibrium check')
    .option(
      '--receipts <file>',
      'where to append receipts (default: receipts-AUCTION-BIDDER.jsonl)',
    )
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      '\nExample:\n  HEADROOM_TOKEN=... headroom bot --url http://127.0.0.1:3000 ' +
        '--valuation examples/valuation.json',
    )
    .action(async (options: BotOptions, command: Command) => {
      const token = process.env.HEADROOM_TOKEN;
      const hasTokenFile = options.claim !== undefined && existsSync(options.claim);
      if (!token && !hasTokenFile)
        return command.error("error: set HEADROOM_TOKEN to the bidder's token");
      const { throwAsRefusal } = await import('./client-errors.js');
      await (await import('./bot.js')).bot(token, options).catch(throwAsRefusal);
    });
}
