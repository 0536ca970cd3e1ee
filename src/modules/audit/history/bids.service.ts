import {
  type AcceptedSubmission,
  type AnyAnswer,
  type HistoryBid,
  isOver,
  lastClosedRound,
  type Page,
  type Party,
  type ProjectHistoryBid,
  type RefusedSubmission,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { SealedReads } from '../../access/log/sealed-reads';
import { sealOf } from '../../auction/seals/seals';
import { acceptedSubmission } from '../../auction/store/submission-rows';
import { AuctionStates } from '../../auction/store/auction-states';
import { invalid, Refusal } from '../../../core/common/refusal';
import { budgetedPageOf } from '../../../platform/database/byte-budget';
import { MAX_INTEGER, pageOf } from '../../../platform/database/paging';
import { isProductAuction, seesRivals } from '../../../core/market';
import { Signer } from '../../../core/record/signer';
import { HistoryStore, type RefusalRow } from '../store/history-store';
import type { HistoryQueryDto, RefusalQueryDto } from './history-queries';

/**
 * What bidders sent. Cursors count within one bidder's rows: the tables' serial numbers would
 * show a bidder how much its rivals have sent in an open round.
 */
@Injectable()
export class BidsService {
  constructor(
    private readonly database: DataSource,
    private readonly reads: SealedReads,
    private readonly history: HistoryStore,
    private readonly states: AuctionStates,
    private readonly signer: Signer,
  ) {}

  async bids(
    auctionId: string,
    viewer: Party,
    query: HistoryQueryDto,
  ): Promise<Page<HistoryBid | ProjectHistoryBid>> {
    const { state } = await this.states.current(auctionId);
    const bidder = seesRivals(state, viewer) ? query.bidder : ownNumber(viewer, query);
    if (!isProductAuction(state)) return this.projectBids(auctionId, { ...query, bidder });
    const rows = await this.history.bids(auctionId, { ...query, bidder }, state.book.withdrawals);
    return pageOf(
      rows,
      query.limit,
      (bid) => [bid.round, bid.bidder, bid.product],
      (bid) => bid,
    );
  }

  async submissions(
    auctionId: string,
    viewer: Party,
    query: HistoryQueryDto,
  ): Promise<Page<AcceptedSubmission<AnyAnswer>>> {
    const { state } = await this.states.current(auctionId);
    const isOwn = viewer.role === 'bidder';
    const bidder = isOwn ? ownNumber(viewer, query) : query.bidder;
    const lastRound = isOwn || isOver(state) ? MAX_INTEGER : lastClosedRound(state);
    const seal = await sealOf(this.database.manager, viewer);
    const rows = await this.history.submissions(auctionId, { ...query, bidder }, lastRound, seal);
    if (rows.length > 0) await this.reads.release(viewer, 'submissions', bidder);
    return budgetedPageOf(
      rows,
      query.limit,
      'answer',
      (row) => [row.round, row.bidder, row.ordinal],
      (row) => acceptedSubmission(row, this.signer),
    );
  }

  /** A refusal between rounds may be an early bid for the next, so auditors wait for that close. */
  async refusals(
    auctionId: string,
    viewer: Party,
    query: RefusalQueryDto,
  ): Promise<Page<RefusedSubmission>> {
    const { state } = await this.states.current(auctionId);
    const isOwn = viewer.role === 'bidder';
    const bidder = isOwn ? ownNumber(viewer, query) : query.bidder;
    const lastRound = isOwn || isOver(state) ? null : lastClosedRound(state);
    const seal = await sealOf(this.database.manager, viewer);
    const rows = await this.history.refusals(auctionId, { ...query, bidder }, lastRound, seal);
    if (rows.length > 0) await this.reads.release(viewer, 'refusals', bidder);
    return pageOf(rows, query.limit, (row) => [row.round, row.bidder, row.place], refusalOf);
  }

  private async projectBids(auctionId: string, query: HistoryQueryDto) {
    if (query.product !== undefined)
      throw invalid('The query: a project auction has no products to filter by');
    const rows = await this.history.projectBids(auctionId, query);
    return pageOf(
      rows,
      query.limit,
      (bid) => [bid.round, bid.bidder, bid.project, bid.option],
      (bid) => bid,
    );
  }
}

function ownNumber(viewer: Party, query: RefusalQueryDto): number {
  if (viewer.number !== null && (query.bidder ?? viewer.number) === viewer.number) {
    return viewer.number;
  }
  throw new Refusal('forbidden', 'You may see only your own entries in this list');
}

function refusalOf({ bidder, round, receivedAt, code, message, excerpt }: RefusalRow) {
  return { bidder, round, receivedAt: receivedAt.toISOString(), error: { code, message }, excerpt };
}
