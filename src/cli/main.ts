#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { Refusal } from '../core/common/refusal';
import { registerBackup } from './backup.command';
import { registerBot } from './bot.command';
import { registerDemo } from './demo.command';
import { registerInspect } from './inspect.command';
import { registerMap } from './map.command';
import { packageVersion } from '../platform/system/package-version';
import { registerRestore } from './restore.command';
import { registerServe } from './serve.command';
import { registerSimulate } from './simulate.command';
import { registerStudy } from './study.command';
import { registerVerify } from './verify.command';
import { registerVerifyAccess } from './verify-access.command';
import { registerWorker } from './worker.command';

const EXIT_FAILED = 1;
const EXIT_WRONG_USAGE = 2;

/** Each command file declares its flags and loads its heavy modules only when it runs. */
const commands = [
  registerDemo,
  registerServe,
  registerInspect,
  registerStudy,
  registerMap,
  registerSimulate,
  registerBot,
  registerVerify,
  registerVerifyAccess,
  registerWorker,
  registerBackup,
  registerRestore,
];

async function main(): Promise<void> {
  const program = new Command('headroom')
    .description('Work out firm and flexible transmission capacity, and auction it live.')
    .version(packageVersion())
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  for (const register of commands) register(program);
  await program.parseAsync();
}

// A reader such as `head` may stop listening before the end.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

main().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_WRONG_USAGE;
    return;
  }
  console.error(error instanceof Refusal ? `error: ${error.message}` : error);
  process.exitCode = EXIT_FAILED;
});
