import type { MapSpec, RatingName, Uncertainty } from '@headroom/client-sdk';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { addProfileOptions, type ProfileFlags } from './profile-options';

/** The flags that `study` and `map` share. Those named after a setting hold that setting. */
export interface ModelFlags
  extends
    ProfileFlags,
    Partial<Uncertainty>,
    Partial<Pick<MapSpec, 'supply' | 'dispatch' | 'impactCutoff' | 'generationLimit'>> {
  spec?: string;
  contingencies?: 'none' | 'all' | number[] | { path: string };
  monitor?: string;
  minKv?: number;
  normalRating?: RatingName;
  emergencyRating?: RatingName;
  withdrawalLimits?: string;
  commitments?: string;
  json?: boolean;
}

export function addModelOptions(command: Command): Command {
  command
    .argument(
      '[network]',
      'a MATPOWER case or a PSS/E RAW or RAWX file; dated cases may name their own',
    )
    .option('--profile <file>', 'a table of hourly load, in place of sampled scenarios');
  return addProfileOptions(command)
    .option('--commitments <file>', 'a table of capacity that is already sold')
    .option('--withdrawal-limits <file>', 'a table of buses and the most MW that each may draw')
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
      'balance (default), as-given, a factor on the set-points, or in a study secure',
      dispatch,
    )
    .option('--generation-limit', "keep each island's load within its generators' Pmax (default)")
    .option('--no-generation-limit', 'for a file whose reference bus stands for an outside system')
    .option(
      '--contingencies <outages>',
      'none (default), all, branch numbers such as 3,17, or a PSS/E .con file',
      outages,
    )
    .option('--monitor <file>', 'a PSS/E .mon file of the branches and interfaces that are limits')
    .option('--min-kv <kv>', 'monitor the branches with both ends at this voltage or above', number)
    .addOption(choice('--normal-rating <name>', 'with nothing out (default: A)', 'A', 'B', 'C'))
    .addOption(choice('--emergency-rating <name>', 'after an outage (default: C)', 'A', 'B', 'C'))
    .option(
      '--impact-cutoff <factor>',
      'factor ignored on limits already reached (default: 0.03)',
      number,
    )
    .option('--band <share>', 'most that a load strays (default: 0.05)', number)
    .option('--json', 'print the whole result as JSON');
}

export function choice(flags: string, description: string, ...choices: string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function number(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) {
    throw new InvalidArgumentError('It must be a number.');
  }
  return Number(text);
}

function dispatch(text: string): ModelFlags['dispatch'] {
  if (text === 'balance' || text === 'as-given' || text === 'secure') return text;
  if (/^[\d.]+$/.test(text)) return number(text);
  throw new InvalidArgumentError('It must be balance, as-given, secure or a number.');
}

function outages(text: string): ModelFlags['contingencies'] {
  if (text === 'none' || text === 'all') return text;
  if (/^\d+(,\s*\d+)*$/.test(text)) return text.split(',').map(Number);
  if (/[./\\]/.test(text)) return { path: text };
  throw new InvalidArgumentError(
    'It must be none, all, branch numbers such as 3,17, or a file such as events.con.',
  );
}
