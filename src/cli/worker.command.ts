import { InvalidArgumentError, type Command } from 'commander';
import { wholeNumber } from '../platform/settings/setting-formats';

const STUDY_COUNT = wholeNumber(1, 64);

export function registerWorker(program: Command): void {
  program
    .command('worker')
    .description("run a server's queued studies on this machine")
    .option('--studies <number>', 'studies to run at once', readStudyCount, 1)
    .addHelpText(
      'after',
      `
Environment:
  DATABASE_URL              the servers' PostgreSQL (required)
  HEADROOM_STUDY_MEMORY_MB  the heap that each study may use (default: 4096)`,
    )
    .action(async ({ studies }: { studies: number }) =>
      (await import('./worker.js')).work(studies),
    );
}

function readStudyCount(text: string): number {
  const count = STUDY_COUNT.read(text);
  if (count === undefined) throw new InvalidArgumentError(`It must be ${STUDY_COUNT.expected}.`);
  return count;
}
