import { accessLogText, type AccessLogEntry, type PublicKey } from '@headroom/client-sdk';
import { sha256Hex } from '../../common/hashing';
import { flag, isObject, list, object, oneOf, orNull, text, sha256 } from '../../common/json-shape';
import { invalid, Refusal } from '../../common/refusal';
import { count, PUBLIC_KEY, SIGNED, time } from '../shapes';
import { textLines, type ByteSource } from '../text-lines';
import { KeyRing } from '../verify/key-ring';
import { chainOf, covers, LOG_FORMAT, LOG_VERSION, LogDigest, type LogHeader } from './log-file';

const MAX_KEYS = 1_000;
const MAX_ENTRIES = 1_000_000;

const role = oneOf('operator', 'bidder', 'auditor');

const HEADER = object<LogHeader>({
  format: oneOf(LOG_FORMAT),
  version: oneOf(LOG_VERSION),
  auctionId: orNull(text),
  bidder: orNull(count),
  exportedAt: time,
  keys: list(PUBLIC_KEY, MAX_KEYS),
});

const ENTRY = object<AccessLogEntry>({
  auctionId: orNull(text),
  bidder: orNull(count),
  index: count,
  previousHash: orNull(sha256),
  at: time,
  action: oneOf('invited', 'reissued', 'revoked', 'claimed', 'link-added', 'link-removed', 'read'),
  by: orNull(object({ role, name: text, linkId: text, isClaimed: flag })),
  subject: orNull(object({ role, name: text })),
  link: orNull(object({ id: text, label: orNull(text) })),
  data: oneOf(
    null,
    'open-bid',
    'valuation',
    'submissions',
    'refusals',
    'verdicts',
    'surplus',
    'record',
    'record-with-valuations',
  ),
  reason: orNull(text),
  ...SIGNED,
});

export interface CheckedLog {
  header: LogHeader;
  entries: AccessLogEntry[];
  /** The keys that signed it. */
  keyIds: string[];
}

/**
 * Reads a log of access, and refuses it at the first line that is wrong. If keys are given, no other
 * may have signed any part of it.
 */
export async function readAccessLog(source: ByteSource, keys: PublicKey[]): Promise<CheckedLog> {
  const reader = new LogReader(keys);
  let lineNumber = 0;
  for await (const lines of textLines(source)) {
    for (const line of lines) {
      lineNumber += 1;
      try {
        if (line.trim() !== '') reader.read(line);
      } catch (error) {
        throw error instanceof Refusal ? invalid(`Line ${lineNumber}: ${error.message}`) : error;
      }
    }
  }
  return reader.result();
}

/** A chain only grows, so a copy that a party kept shows whether the log was rewritten since. */
export function assertExtends(log: CheckedLog, earlier: CheckedLog): number {
  const placeOf = (entry: AccessLogEntry) => `Entry ${entry.index} of ${chainOf(entry)}`;
  const texts = new Map(log.entries.map((entry) => [placeOf(entry), accessLogText(entry)]));
  const shared = earlier.entries.filter((entry) => covers(log.header, entry));
  if (shared.length === 0) throw invalid('The earlier copy has no entry that belongs in this log');
  for (const entry of shared) {
    const now = texts.get(placeOf(entry));
    if (now === accessLogText(entry)) continue;
    throw invalid(`${placeOf(entry)} in the earlier copy has been ${now ? 'changed' : 'removed'}`);
  }
  return shared.length;
}

class LogReader {
  private readonly keys: KeyRing;
  private readonly digest = new LogDigest();
  private readonly entries: AccessLogEntry[] = [];
  private readonly lastOfChain = new Map<string, { index: number; hash: string }>();
  private header: LogHeader | null = null;
  private hasEnded = false;

  constructor(private readonly givenKeys: PublicKey[]) {
    this.keys = new KeyRing(givenKeys);
  }

  read(line: string): void {
    const { type, data } = parseLine(line);
    if (this.hasEnded) throw invalid('Something follows the end of the log');
    if (this.header === null) return this.readHeader(data);
    if (type === 'entry') return this.readEntry(ENTRY.read(data, 'The entry:'));
    if (type !== 'end') throw invalid('The type of a line must be "entry" or "end"');
    const signed = object<{ keyId: string; signature: string }>(SIGNED).read(data, 'The end:');
    this.keys.assertSigned(this.digest.signedText(), signed, 'The file as a whole');
    this.hasEnded = true;
  }

  result(): CheckedLog {
    if (!this.hasEnded) throw invalid('The log has no signed end: the file was cut short');
    return { header: this.header!, entries: this.entries, keyIds: this.keys.used };
  }

  private readHeader(data: unknown): void {
    if (!isObject(data) || data.format !== LOG_FORMAT) throw invalid('This is not a log of access');
    this.header = HEADER.read(data, 'The header:');
    this.digest.add(this.header);
    if (this.givenKeys.length === 0) for (const key of this.header.keys) this.keys.add(key);
  }

  private readEntry(entry: AccessLogEntry): void {
    const chain = chainOf(entry);
    const signedText = accessLogText(entry);
    const last = this.lastOfChain.get(chain) ?? { index: -1, hash: null };
    if (this.givenKeys.length > 0 && !this.keys.isGiven(entry.keyId)) {
      throw invalid(`The entry is signed with key ${entry.keyId}, which was not given`);
    }
    this.keys.assertSigned(signedText, entry, 'The entry');
    if (!covers(this.header!, entry)) throw invalid(`An entry of ${chain} does not belong here`);
    if (entry.index !== last.index + 1) {
      throw invalid(`Entry ${last.index + 1} of ${chain} should come next, not ${entry.index}`);
    }
    if (entry.previousHash !== last.hash) {
      throw invalid(`Entry ${entry.index} of ${chain} does not follow from the one before it`);
    }
    if (this.entries.push(entry) > MAX_ENTRIES) {
      throw invalid(`A log may hold ${MAX_ENTRIES} entries`);
    }
    this.lastOfChain.set(chain, { index: entry.index, hash: sha256Hex(signedText) });
    this.digest.add(entry);
  }
}

function parseLine(line: string): Record<string, unknown> {
  try {
    const parsed: unknown = JSON.parse(line);
    if (isObject(parsed)) return parsed;
  } catch {
    // It is refused below.
  }
  throw invalid('The line is not a JSON object');
}
