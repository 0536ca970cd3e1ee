import type { AccessLogBody, AccessLogEntry, PublicKey } from '@headroom/client-sdk';
import { canonicalJson } from '@headroom/client-sdk';
import { createHash } from 'node:crypto';
import type { Signer } from '../signer';

// A log of access as JSON Lines: a header, the entries in the order written, and a signed end.

export const LOG_FORMAT = 'headroom-access-log';
export const LOG_VERSION = 1;

export interface LogHeader {
  format: typeof LOG_FORMAT;
  version: number;
  /** Null if the file holds the operators' chain alone. */
  auctionId: string | null;
  /** If set, the file holds this bidder's chain and the auction's, and no other. */
  bidder: number | null;
  exportedAt: string;
  keys: PublicKey[];
}

type Place = Pick<AccessLogBody, 'auctionId' | 'bidder'>;

export function chainOf({ auctionId, bidder }: Place): string {
  if (auctionId === null) return 'operators';
  return bidder === null ? `auction ${auctionId}` : `auction ${auctionId}, bidder ${bidder}`;
}

/** Whether a file with this header holds a chain. */
export function covers(header: Place, chain: Place): boolean {
  if (chain.auctionId === null) return header.bidder === null;
  const isRivals =
    header.bidder !== null && chain.bidder !== null && chain.bidder !== header.bidder;
  return chain.auctionId === header.auctionId && !isRivals;
}

/** A digest of the header and the entries. Signing it shows that no chain was cut short or left out. */
export class LogDigest {
  private readonly hash = createHash('sha256');

  add(line: LogHeader | AccessLogEntry): void {
    this.hash.update(`${canonicalJson(line)}\n`);
  }

  signedText(): string {
    return `headroom access log 1\n${this.hash.digest('hex')}`;
  }
}

export async function* logFileText(
  header: LogHeader,
  batches: AsyncIterable<AccessLogEntry[]> | AccessLogEntry[][],
  signer: Signer,
): AsyncGenerator<string> {
  const digest = new LogDigest();
  const line = (type: string, data: object) => `${JSON.stringify({ type, data })}\n`;
  digest.add(header);
  yield line('header', header);
  for await (const entries of batches) {
    for (const entry of entries) digest.add(entry);
    yield entries.map((entry) => line('entry', entry)).join('');
  }
  yield line('end', signer.sign(digest.signedText()));
}
