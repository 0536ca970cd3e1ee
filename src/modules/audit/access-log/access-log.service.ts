import type { AccessLogEntry, Page, Party } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource, In, LessThan, MoreThan, type FindOptionsWhere } from 'typeorm';
import { invalid } from '../../../core/common/refusal';
import {
  chainOf,
  LOG_FORMAT,
  LOG_VERSION,
  logFileText,
} from '../../../core/record/access-log/log-file';
import { Signer } from '../../../core/record/signer';
import { keyAfter, pageOf, type PageQueryDto } from '../../../platform/database/paging';
import { AccessLogEntity } from '../../access/log/access-log.entity';
import { AuctionStates } from '../../auction/store/auction-states';
import { databaseTime } from '../../auction/store/database-time';
import { PublishedKeys } from '../../keys/published-keys';

const ENTRIES_A_READ = 1_000;

type Chains = FindOptionsWhere<AccessLogEntity>;

/** Shows the log of an auction or, with a null id, of the operators. */
@Injectable()
export class AccessLogService {
  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
    private readonly keys: PublishedKeys,
    private readonly signer: Signer,
  ) {}

  async list(
    auctionId: string | null,
    viewer: Party,
    query: PageQueryDto,
  ): Promise<Page<AccessLogEntry>> {
    const chains = await this.chainsFor(auctionId, viewer);
    const rows = await this.database.manager.find(AccessLogEntity, {
      where: { ...chains, ...(await this.olderThanCursor(auctionId, viewer, query)) },
      order: { serial: 'DESC' },
      take: query.limit + 1,
    });
    return pageOf(
      rows,
      query.limit,
      ({ entry }) => [entry.bidder ?? 0, entry.index],
      ({ entry }) => entry,
    );
  }

  /** Operators can change any auction, so their chain goes with an auction's, except to a bidder. */
  async text(auctionId: string | null, viewer: Party): Promise<AsyncIterable<string>> {
    const parts = [await this.chainsFor(auctionId, viewer)];
    if (auctionId !== null && viewer.number === null)
      parts.unshift(await this.chainsFor(null, viewer));
    const header = {
      format: LOG_FORMAT,
      version: LOG_VERSION,
      auctionId,
      bidder: viewer.number,
      exportedAt: await databaseTime(this.database.manager),
      keys: (await this.keys.list()).keys,
    } as const;
    return logFileText(header, this.batches(parts), this.signer);
  }

  private async *batches(parts: Chains[]): AsyncGenerator<AccessLogEntry[]> {
    for (const chains of parts) {
      for (let after = '0'; ;) {
        const rows = await this.database.manager.find(AccessLogEntity, {
          where: { ...chains, serial: MoreThan(after) },
          order: { serial: 'ASC' },
          take: ENTRIES_A_READ,
        });
        if (rows.length === 0) break;
        yield rows.map(({ entry }) => entry);
        after = rows[rows.length - 1].serial;
      }
    }
  }

  private async chainsFor(auctionId: string | null, viewer: Party): Promise<Chains> {
    if (auctionId === null) return { chain: chainOf({ auctionId, bidder: null }) };
    await this.states.current(auctionId);
    if (viewer.number === null) return { auctionId };
    return { chain: In([null, viewer.number].map((bidder) => chainOf({ auctionId, bidder }))) };
  }

  /** A cursor names an entry by its chain. A serial would show a bidder how busy its rivals are. */
  private async olderThanCursor(auctionId: string | null, viewer: Party, query: PageQueryDto) {
    if (query.after === undefined) return {};
    const [bidder, index] = keyAfter(query, [0, 0]);
    const chain = chainOf({ auctionId, bidder: bidder === 0 ? null : (viewer.number ?? bidder) });
    const last = await this.database.manager.findOneBy(AccessLogEntity, { chain, index });
    if (!last) throw invalid('after must be the `next` of an earlier page of this list');
    return { serial: LessThan(last.serial) };
  }
}
