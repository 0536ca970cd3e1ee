import {
  type AcceptedSubmission,
  type ErrorCode,
  type HistoryBid,
  isOver,
  lastClosedRound,
  type Page,
  type Party,
  type RefusedSubmission,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import {
  acceptedSubmission,
  SUBMISSION_COLUMNS,
  type SubmissionRow,
} from '../../auction/intake/submission-rows';
import { AuctionStates } from '../../auction/store/auction-states';
import { Refusal } from '../../../core/common/refusal';
import { budgetedPageOf, withinBudget } from '../../../platform/database/byte-budget';
import { keyAfter, MAX_INTEGER, pageOf } from '../../../platform/database/paging';
import { seesRivals } from '../../../core/market';
import { Signer } from '../../../core/record/signer';
import type { HistoryQueryDto, RefusalQueryDto } from './history-queries';

interface RefusalRow extends Omit<RefusedSubmission, 'receivedAt' | 'error'> {
  place: number;
  receivedAt: Date;
  code: ErrorCode;
  message: string;
}

/** Parameters 2 and 3 of each query here. Null lets every round or bidder through. */
const ROUND_AND_BIDDER =
  '($2::integer IS NULL OR round = $2) AND ($3::integer IS NULL OR bidder = $3)';

/** A withdrawal, of those in parameter 9, takes back the last bid that won its product. */
const WITHDRAWN_IN_ROUND = `
  SELECT min(taken.round)
  FROM jsonb_to_recordset($9) AS taken(round integer, bidder integer, product integer, amount numeric)
  WHERE bids.is_winning AND taken.round > bids.round
    AND (taken.bidder, taken.product, taken.amount) = (bids.bidder, bids.product, bids.amount)
    AND NOT EXISTS (
      SELECT FROM bids later WHERE later.auction_id = $1 AND later.product = bids.product
      AND later.is_winning AND later.round > bids.round AND later.round < taken.round)`;

/**
 * What bidders sent. Cursors count within one bidder's rows: the tables' serial numbers would
 * show a bidder how much its rivals have sent in an open round.
 */
@Injectable()
export class BidsService {
  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
    private readonly signer: Signer,
  ) {}

  async bids(auctionId: string, viewer: Party, query: HistoryQueryDto): Promise<Page<HistoryBid>> {
    const { state } = await this.states.current(auctionId);
    const bidder = seesRivals(state, viewer) ? query.bidder : ownNumber(viewer, query);
    const rows = await this.database.query<HistoryBid[]>(
      `SELECT round, bidder, product, amount, is_winning AS "isWinning",
         (${WITHDRAWN_IN_ROUND}) AS "withdrawnInRound"
       FROM bids
       WHERE auction_id = $1 AND ${ROUND_AND_BIDDER} AND ($4::integer IS NULL OR product = $4)
         AND (round, bidder, product) > ($6, $7, $8)
       ORDER BY round, bidder, product LIMIT $5`,
      [
        auctionId,
        query.round,
        bidder,
        query.product,
        query.limit + 1,
        ...keyAfter(query, [0, 0, 0]),
        JSON.stringify(state.withdrawals),
      ],
    );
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
  ): Promise<Page<AcceptedSubmission>> {
    const { state } = await this.states.current(auctionId);
    const isOwn = viewer.role === 'bidder';
    const bidder = isOwn ? ownNumber(viewer, query) : query.bidder;
    const lastRound = isOwn || isOver(state) ? MAX_INTEGER : lastClosedRound(state);
    // One bidder's ordinals rise with its rounds, and the primary key has them in that order.
    const order = bidder === undefined ? 'round, bidder, ordinal' : 'ordinal';
    const rows = await this.database.query<SubmissionRow[]>(
      `SELECT ${SUBMISSION_COLUMNS} FROM (
         SELECT auction_id, round, bidder, ordinal, submission_id, salt, source, received_at,
                ${withinBudget('answer', order)} AS answer
         FROM submissions
         WHERE auction_id = $1 AND ${ROUND_AND_BIDDER} AND round BETWEEN $7 AND $5
           AND ($4::integer IS NULL
                OR answer::jsonb -> 'bids' @> jsonb_build_array(jsonb_build_object('product', $4))
                OR answer::jsonb -> 'withdraw' @> to_jsonb($4))
           AND (round, bidder, ordinal) > ($7, $8, $9)
         ORDER BY ${order} LIMIT $6) submissions
       ORDER BY ${order}`,
      [
        ...[auctionId, query.round, bidder, query.product, lastRound, query.limit + 1],
        ...keyAfter(query, [0, 0, 0]),
      ],
    );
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
    const sealedAfterRound = isOwn || isOver(state) ? null : lastClosedRound(state);
    const rows = await this.database.query<RefusalRow[]>(
      `SELECT round, bidder, place, code, message, excerpt, received_at AS "receivedAt"
       FROM (SELECT *, row_number() OVER (PARTITION BY round, bidder ORDER BY serial)::integer AS place
             FROM refused_submissions
             WHERE auction_id = $1 AND ${ROUND_AND_BIDDER} AND (round, bidder) >= ($6, $7)) refusals
       WHERE (round, bidder, place) > ($6, $7, $8)
         AND ($4::integer IS NULL OR round <= $4
              AND received_at < (SELECT closed_at FROM rounds WHERE auction_id = $1 AND number = $4))
       ORDER BY round, bidder, serial LIMIT $5`,
      [
        auctionId,
        query.round,
        bidder,
        sealedAfterRound,
        query.limit + 1,
        ...keyAfter(query, [0, 0, 0]),
      ],
    );
    return pageOf(rows, query.limit, (row) => [row.round, row.bidder, row.place], refusalOf);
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
