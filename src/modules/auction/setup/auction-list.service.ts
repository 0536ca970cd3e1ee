import { type AuctionListing, isOver, type Page } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource, LessThan } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import { keyAfter, MAX_INTEGER, pageOf } from '../../../platform/database/paging';
import type { FiledQueryDto } from '../../operator/operator.dto';
import { noSuchAuction } from '../store/auction-states';
import { AuctionEntity } from '../store/auction.entity';

/** The list of auctions, and its archive. Neither is part of any record. */
@Injectable()
export class AuctionListService {
  constructor(private readonly database: DataSource) {}

  async list(query: FiledQueryDto): Promise<Page<AuctionListing>> {
    const [before] = keyAfter(query, [MAX_INTEGER]);
    const rows = await this.database.manager.find(AuctionEntity, {
      relations: { head: true },
      where: { serial: LessThan(String(before)), isArchived: query.archived },
      order: { serial: 'DESC' },
      take: query.limit + 1,
    });
    return pageOf(rows, query.limit, (row) => [row.serial], toListing);
  }

  /** An auction that can still sell must stay in sight. */
  async setArchived(id: string, isArchived: boolean): Promise<AuctionListing> {
    const { manager } = this.database;
    const row = await manager.findOne(AuctionEntity, { relations: { head: true }, where: { id } });
    if (!row) throw noSuchAuction(id);
    if (isArchived && !isOver(row.head!) && row.rehearsalOf === null) {
      throw new Refusal(
        'wrong-state',
        'Only an auction that is over can be archived: finish or cancel it first',
      );
    }
    await manager.update(AuctionEntity, id, { isArchived });
    return toListing({ ...row, isArchived });
  }
}

function toListing(row: AuctionEntity): AuctionListing {
  const { id, name, head, createdAt, studyId, rehearsalOf, isArchived } = row;
  const { status, round } = head!;
  return {
    id,
    name,
    status,
    round,
    createdAt: createdAt.toISOString(),
    studyId,
    rehearsalOf,
    ...(isArchived && { isArchived }),
  };
}
