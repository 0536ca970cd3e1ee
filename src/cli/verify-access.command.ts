import type { AccessLogEntry } from '@headroom/client-sdk';
import type { Command } from 'commander';
import { invalid, Refusal } from '../core/common/refusal';
import { readInputFile, streamInputFile } from './input-files';
import { print, printJson } from './terminal';

interface Options {
  key?: string[];
  earlier?: string[];
  json?: boolean;
}

interface Report {
  isValid: boolean;
  checked: string[];
  notChecked: string[];
  fault: string | null;
  entries: AccessLogEntry[];
}

export function registerVerifyAccess(program: Command): void {
  const several = (path: string, earlier: string[] = []) => [...earlier, path];
  program
    .command('verify-access')
    .description('check and list an exported log of access, with no server and no database')
    .argument('<log>', 'the JSON Lines file from GET /auctions/:id/access-log/export')
    .option('--key <file>', "the operator's public key, as PEM or GET /keys (repeatable)", several)
    .option('--earlier <file>', 'an older copy, which this one must extend (repeatable)', several)
    .option('--json', 'print the result as JSON')
    .action(async (path: string, options: Options) => {
      const report = await check(path, options).catch(asFault);
      if (options.json) printJson(report);
      else print(...(await inWords(report)));
      if (!report.isValid) process.exitCode = 1;
    });
}

async function check(path: string, { key = [], earlier = [] }: Options): Promise<Report> {
  const { readPublicKeys } = await import('../core/record/verify-inputs.js');
  const { assertExtends, readAccessLog } = await import('../core/record/access-log/log-reader.js');
  const keys = (await Promise.all(key.map((each) => readInputFile(each)))).flatMap(readPublicKeys);
  const log = await readAccessLog(streamInputFile(path), keys);
  const checked = [
    `${log.entries.length} entries up to ${log.header.exportedAt}, signed and without a gap`,
  ];
  for (const copyPath of earlier) {
    const copy = await readAccessLog(streamInputFile(copyPath), keys).catch((error: unknown) => {
      throw error instanceof Refusal ? invalid(`${copyPath}: ${error.message}`) : error;
    });
    checked.push(`${assertExtends(log, copy)} entries of ${copyPath} are still there, unchanged`);
  }
  const notChecked = [
    ...(keys.length === 0 ? [`Whose key ${log.keyIds.join(' and ')} is: give it with --key`] : []),
    ...(earlier.length === 0 ? ['That the log was never rewritten: give --earlier a copy'] : []),
  ];
  return { isValid: true, checked, notChecked, fault: null, entries: log.entries };
}

function asFault(error: unknown): Report {
  if (!(error instanceof Refusal)) throw error;
  return { isValid: false, checked: [], notChecked: [], fault: error.message, entries: [] };
}

async function inWords({ entries, checked, notChecked, fault }: Report): Promise<string[]> {
  const { describeAccess } = await import('@headroom/client-sdk');
  const list = (title: string, items: string[]) =>
    items.length > 0 ? [title, ...items.map((item) => `  - ${item}`)].join('\n') : '';
  // A name or a reason with a line break in it could otherwise pass for another entry.
  const line = (entry: AccessLogEntry) =>
    `${entry.at} ${describeAccess(entry)}${entry.reason ? `: ${entry.reason}` : ''}`.replace(
      /\s+/g,
      ' ',
    );
  return [
    list('Entries', entries.map(line)),
    list('Checked', checked),
    list('Not checked', notChecked),
    fault ? `NOT VALID. ${fault}.` : 'Valid.',
  ];
}
