import type { Verification } from '@headroom/client-sdk';
import type { Command } from 'commander';
import { readInputFile, streamInputFile } from './input-files';
import { print, printJson } from './terminal';

interface VerifyOptions {
  key?: string[];
  receipts?: string[];
  json?: boolean;
}

export function registerVerify(program: Command): void {
  const several = (path: string, earlier: string[] = []) => [...earlier, path];
  program
    .command('verify')
    .description('check an exported auction, with no server and no database')
    .argument('<export>', 'the JSON Lines file from GET /auctions/:id/export')
    .option('--key <file>', "the operator's public key, as PEM or GET /keys (repeatable)", several)
    .option('--receipts <file>', 'receipts and checkpoints that a party kept (repeatable)', several)
    .option('--json', 'print the result as JSON')
    .action(verify);
}

async function verify(path: string, { key = [], receipts = [], json }: VerifyOptions) {
  const { readReceiptsAndCheckpoints, readPublicKeys } =
    await import('../core/record/verify-inputs.js');
  const { verifyExport } = await import('../core/record/verify/verifier.js');
  const readAll = (paths: string[]) => Promise.all(paths.map((each) => readInputFile(each)));
  const verification = await verifyExport(streamInputFile(path), {
    keys: (await readAll(key)).flatMap(readPublicKeys),
    held: (await readAll(receipts)).flatMap(readReceiptsAndCheckpoints),
  });
  if (json) printJson(verification);
  else print(...report(verification));
  if (!verification.isValid) process.exitCode = 1;
}

function report(verification: Verification): string[] {
  const { notices = [] } = verification;
  const list = (title: string, items: string[]) =>
    items.length > 0 ? [title, ...items.map((item) => `  - ${item}`)].join('\n') : '';
  return [
    list('Checked', verification.checked),
    list('Not checked', verification.notChecked),
    list(
      'Notices',
      notices.map(({ message }) => message),
    ),
    verdict(verification) + (notices.length > 0 ? ' Read the notices above.' : ''),
  ];
}

function verdict({ fault, auctionId, isComplete }: Verification): string {
  if (fault) return `NOT VALID${fault.line ? ` at line ${fault.line}` : ''}. ${fault.message}.`;
  return isComplete
    ? `Valid: the whole record of auction ${auctionId}.`
    : `Valid so far: auction ${auctionId} was not over when it was exported.`;
}
