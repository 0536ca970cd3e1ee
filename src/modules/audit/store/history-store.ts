import type { ErrorCode, HistoryBid, Money, ProjectHistoryBid } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { EventOf } from '../../../core/market';
import { withinBudget } from '../../../platform/database/byte-budget';
import { keyAfter } from '../../../platform/database/paging';
import { sql } from '../../../platform/database/sql';
import { SUBMISSION_COLUMNS, type SubmissionRow } from '../../auction/store/submission-rows';
import type { HistoryQueryDto } from '../history/history-queries';
import type { SealEntity } from '../../auction/seals/seal.entity';

export interface RefusalRow {
  round: number;
  bidder: number;
  /** Counts the bidder's refusals in the round, from 1. */
  place: number;
  code: ErrorCode;
  message: string;
  excerpt: string;
  receivedAt: Date;
}

/** A filter that is null lets every row through. */
const MATCHES_FILTERS = `auction_id = :auctionId
  AND (:round::integer IS NULL OR round = :round) AND (:bidder::integer IS NULL OR bidder = :bidder)`;

/** A seal's marks are null while all is sealed, and in SQL no row is then past them. */
const NOTHING_SEALED = { lastOrdinal: 0, lastProxyOrdinal: 0, lastRefusal: 0 };

/** A withdrawal takes back the last bid that won its product. */
const WITHDRAWN_IN_ROUND = `
  SELECT min(taken.round)
  FROM jsonb_to_recordset(:withdrawals)
    AS taken(round integer, bidder integer, product integer, amount numeric)
  WHERE bids.is_winning AND taken.round > bids.round
    AND (taken.bidder, taken.product, taken.amount) = (bids.bidder, bids.product, bids.amount)
    AND NOT EXISTS (
      SELECT FROM bids later WHERE later.auction_id = :auctionId AND later.product = bids.product
      AND later.is_winning AND later.round > bids.round AND later.round < taken.round)`;

/**
 * Pages through tables that can hold millions of rows for one auction. Each query walks an index
 * from its cursor, and gives one row more than the limit if more follow.
 */
@Injectable()
export class HistoryStore {
  constructor(private readonly database: DataSource) {}

  /** `entry` is null in the rows that are past the byte budget. */
  closedRounds(auctionId: string, after: number, last: number, limit: number) {
    return sql<{ number: number; entry: EventOf<'round-closed'> }>(
      this.database.manager,
      `SELECT number, ${withinBudget('entry', 'number')} AS entry
       FROM rounds r JOIN record_entries e ON e.auction_id = r.auction_id AND index = entry_index
       WHERE r.auction_id = :auctionId AND number > :after AND number <= :last
       ORDER BY number LIMIT :limit + 1`,
      { auctionId, after, last, limit },
    );
  }

  /** Each product's price after each round in which it changed. */
  priceChanges(auctionId: string, products: number[], lastRound: number) {
    // Listing the rounds lets PostgreSQL look each row up by its primary key.
    return sql<{ product: number; round: number; price: Money }>(
      this.database.manager,
      `SELECT product, round, price
       FROM (SELECT product, round, price,
                    lag(price, 1, 0) OVER (PARTITION BY product ORDER BY round) AS price_before
             FROM standing_bids
             WHERE auction_id = :auctionId AND product = ANY(:products)
               AND round = ANY(ARRAY(SELECT generate_series(1, :lastRound::integer)))) prices
       WHERE price <> price_before ORDER BY product, round`,
      { auctionId, products, lastRound },
    );
  }

  bids(auctionId: string, query: HistoryQueryDto, withdrawals: readonly object[]) {
    return sql<HistoryBid>(
      this.database.manager,
      `SELECT round, bidder, product, amount, is_winning AS "isWinning",
         (${WITHDRAWN_IN_ROUND}) AS "withdrawnInRound"
       FROM bids
       WHERE ${MATCHES_FILTERS} AND (:product::integer IS NULL OR product = :product)
         AND (round, bidder, product) > (:afterRound, :afterBidder, :afterPlace)
       ORDER BY round, bidder, product LIMIT :limit + 1`,
      { ...parametersOf(auctionId, query), withdrawals: JSON.stringify(withdrawals) },
    );
  }

  projectBids(auctionId: string, query: HistoryQueryDto) {
    const { round, bidder, limit } = query;
    const [afterRound, afterBidder, afterProject, afterOption] = keyAfter(query, [0, 0, 0, 0]);
    return sql<ProjectHistoryBid>(
      this.database.manager,
      `SELECT round, bidder, project, option, amount, is_winning AS "isWinning" FROM project_bids
       WHERE ${MATCHES_FILTERS}
         AND (round, bidder, project, option) > (:afterRound, :afterBidder, :afterProject, :afterOption)
       ORDER BY round, bidder, project, option LIMIT :limit + 1`,
      { auctionId, round, bidder, limit, afterRound, afterBidder, afterProject, afterOption },
    );
  }

  /** `answer` is null in the rows that are past the byte budget. */
  submissions(
    auctionId: string,
    query: HistoryQueryDto,
    lastRound: number,
    seal: SealEntity | null,
  ) {
    // One bidder's ordinals rise with its rounds, and the primary key has them in that order.
    const order = query.bidder === undefined ? 'round, bidder, ordinal' : 'ordinal';
    return sql<SubmissionRow>(
      this.database.manager,
      `SELECT ${SUBMISSION_COLUMNS} FROM (
         SELECT auction_id, round, bidder, ordinal, submission_id, salt, source, received_at,
                ${withinBudget('answer', order)} AS answer
         FROM submissions
         WHERE ${MATCHES_FILTERS} AND round BETWEEN :afterRound AND :lastRound
           AND (:product::integer IS NULL
                OR answer::jsonb -> 'bids' @> jsonb_build_array(jsonb_build_object('product', :product))
                OR answer::jsonb -> 'withdraw' @> to_jsonb(:product))
           AND ordinal > CASE WHEN source ->> 'kind' = 'proxy' THEN :lastProxyOrdinal::integer
                              ELSE :lastOrdinal::integer END
           AND (round, bidder, ordinal) > (:afterRound, :afterBidder, :afterPlace)
         ORDER BY ${order} LIMIT :limit + 1) submissions
       ORDER BY ${order}`,
      { ...(seal ?? NOTHING_SEALED), ...parametersOf(auctionId, query), lastRound },
    );
  }

  /** With a `lastRound`, only the refusals that came before that round's close. */
  refusals(
    auctionId: string,
    query: HistoryQueryDto,
    lastRound: number | null,
    seal: SealEntity | null,
  ) {
    return sql<RefusalRow>(
      this.database.manager,
      `SELECT round, bidder, place, code, message, excerpt, received_at AS "receivedAt"
       FROM (SELECT *, row_number() OVER (PARTITION BY round, bidder ORDER BY serial)::integer AS place
             FROM refused_submissions
             WHERE ${MATCHES_FILTERS} AND serial > :lastRefusal
               AND (round, bidder) >= (:afterRound, :afterBidder)) refusals
       WHERE (round, bidder, place) > (:afterRound, :afterBidder, :afterPlace)
         AND (:lastRound::integer IS NULL OR round <= :lastRound AND received_at < (
              SELECT closed_at FROM rounds WHERE auction_id = :auctionId AND number = :lastRound))
       ORDER BY round, bidder, serial LIMIT :limit + 1`,
      { ...(seal ?? NOTHING_SEALED), ...parametersOf(auctionId, query), lastRound },
    );
  }
}

function parametersOf(auctionId: string, query: HistoryQueryDto) {
  const { round, bidder, product, limit } = query;
  const [afterRound, afterBidder, afterPlace] = keyAfter(query, [0, 0, 0]);
  return { auctionId, round, bidder, product, limit, afterRound, afterBidder, afterPlace };
}
