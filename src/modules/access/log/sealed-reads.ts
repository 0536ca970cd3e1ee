import type { Party, SealedData } from '@headroom/client-sdk';
import { Injectable, Logger } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Tokens } from '../tokens';
import { AccessLog } from './access-log';

/** Paging and polling would bury the log, so a link's repeats of one read count once in this time. */
const REPEAT_WINDOW_MS = 10 * 60_000;
const MAX_READS_REMEMBERED = 100_000;

/**
 * The last step before sealed data goes out. It comes after the data was read: a request can wait
 * and a socket can linger, and what was stored after a claim must not reach the old token.
 */
@Injectable()
export class SealedReads {
  private readonly logger = new Logger(SealedReads.name);
  private readonly logged = new LRUCache<string, true>({
    max: MAX_READS_REMEMBERED,
    ttl: REPEAT_WINDOW_MS,
  });

  constructor(
    private readonly tokens: Tokens,
    private readonly log: AccessLog,
  ) {}

  /** Refuses a token that has been revoked meanwhile, and logs the read. `bidder` is whose data it is. */
  async release(reader: Party, data: SealedData, bidder = reader.number): Promise<void> {
    await this.tokens.stillHeldBy(reader);
    await this.note(reader, data, bidder);
  }

  /** Says which bidders may be sent their open bid. A live round does not wait for the log. */
  async releaseOpenBids(readers: Party[]): Promise<(reader: Party) => boolean> {
    const revoked = await this.tokens.revokedAmong(readers.map(({ link }) => link!.id));
    const isLive = ({ link }: Party) => !revoked.has(link!.id);
    for (const reader of readers.filter(isLive)) {
      this.note(reader, 'open-bid', reader.number).catch((error: unknown) => {
        this.logger.warn('A read of an open bid could not be logged', error);
      });
    }
    return isLive;
  }

  /** A bidder that has claimed its seat reads its own data unobserved. */
  private async note(by: Party, data: SealedData, bidder: number | null): Promise<void> {
    if (by.role === 'bidder' && by.isClaimed) return;
    const key = `${by.link!.id} ${data} ${bidder}`;
    if (this.logged.has(key)) return;
    await this.log.transaction(by.auctionId, async (access) => {
      if (!this.logged.has(key))
        await this.log.append(access, { action: 'read', by, data, bidder });
    });
    const isExport = data === 'record' || data === 'record-with-valuations';
    if (!isExport) this.logged.set(key, true);
  }
}
