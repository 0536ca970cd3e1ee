import {
  type Checkpoint,
  type Equilibrium,
  lastClosedRound,
  type Money,
  type Outcome,
  type Page,
  type Party,
  type Pending,
  type PricePath,
  type Round,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { AuctionStates } from '../../auction/store/auction-states';
import { Refusal } from '../../../core/common/refusal';
import { budgetedPageOf, withinBudget } from '../../../platform/database/byte-budget';
import { keyAfter, pageOf, type PageQueryDto } from '../../../platform/database/paging';
import {
  type AuctionState,
  equilibriumFor,
  type EventOf,
  outcomeFor,
  roundFor,
} from '../../../core/market';
import { upcastEntry } from '../../../core/record/upcast';

const ROUNDS_AT_ONCE = 20;

/** What closed rounds came to: results, prices, checkpoints, checks and the outcome. */
@Injectable()
export class RoundsService {
  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
  ) {}

  async list(auctionId: string, viewer: Party, query: PageQueryDto): Promise<Page<Round>> {
    const { state } = await this.states.current(auctionId);
    const [after] = keyAfter(query, [0]);
    return this.page(state, viewer, after, query.limit);
  }

  async one(auctionId: string, viewer: Party, round: number): Promise<Round> {
    const { state } = await this.states.current(auctionId);
    assertClosed(state, round);
    const { items } = await this.page(state, viewer, round - 1, 1);
    return items[0];
  }

  /** Every round that had closed in `state`, or just one of them, read a few at a time. */
  async *all(state: AuctionState, viewer: Party, only?: number): AsyncGenerator<Round> {
    const last = Math.min(only ?? Infinity, lastClosedRound(state));
    for (let after = (only ?? 1) - 1; after < last;) {
      const { items } = await this.page(
        state,
        viewer,
        after,
        Math.min(last - after, ROUNDS_AT_ONCE),
      );
      if (items.length === 0)
        throw new Error(`Auction ${state.id} has lost its round ${after + 1}`);
      yield* items;
      after += items.length;
    }
  }

  async pricePaths(auctionId: string, products: number[]): Promise<PricePath[]> {
    const { state } = await this.states.current(auctionId);
    const unknown = products.find((product) => product > state.products.length);
    if (unknown) throw new Refusal('unknown-product', `The auction has no product ${unknown}`);
    const rows = await this.database.query<{ product: number; round: number; price: Money }[]>(
      `SELECT product, round, price
       FROM (SELECT product, round, price,
                    lag(price, 1, 0) OVER (PARTITION BY product ORDER BY round) AS price_before
             FROM standing_bids
             WHERE auction_id = $1 AND product = ANY($3)
               AND round = ANY(ARRAY(SELECT generate_series(1, $2::integer)))) prices
       WHERE price <> price_before ORDER BY product, round`,
      [auctionId, lastClosedRound(state), products],
    );
    const paths = new Map(products.map((product) => [product, [] as PricePath['points']]));
    for (const { product, round, price } of rows) paths.get(product)?.push({ round, price });
    return [...paths].map(([product, points]) => ({ product, points }));
  }

  async checkpoints(auctionId: string, query: PageQueryDto): Promise<Page<Checkpoint>> {
    const { recordSize } = await this.states.current(auctionId);
    const [after] = keyAfter(query, [0]);
    const rows = await this.database.query<{ size: number; checkpoint: Checkpoint }[]>(
      `SELECT size, checkpoint FROM checkpoints
       WHERE auction_id = $1 AND size > $2 AND size <= $3 ORDER BY size LIMIT $4`,
      [auctionId, after, recordSize, query.limit + 1],
    );
    return pageOf(
      rows,
      query.limit,
      (row) => [row.size],
      (row) => row.checkpoint,
    );
  }

  async outcome(auctionId: string, viewer: Party): Promise<Outcome> {
    return outcomeOf((await this.states.current(auctionId)).state, viewer);
  }

  async equilibrium(
    auctionId: string,
    viewer: Party,
    askedRound?: number,
  ): Promise<Equilibrium | Pending> {
    const { state } = await this.states.current(auctionId);
    const round = askedRound ?? Math.max(1, lastClosedRound(state));
    assertClosed(state, round);
    const [row] = await this.database.query<{ equilibrium: Equilibrium }[]>(
      'SELECT equilibrium FROM equilibrium_checks WHERE auction_id = $1 AND round = $2',
      [auctionId, round],
    );
    return row ? equilibriumFor(state, row.equilibrium, viewer) : { status: 'pending', round };
  }

  private async page(state: AuctionState, viewer: Party, after: number, limit: number) {
    const rows = await this.database.query<{ number: number; entry: EventOf<'round-closed'> }[]>(
      `SELECT number, ${withinBudget('entry', 'number')} AS entry
       FROM rounds r JOIN record_entries e ON e.auction_id = r.auction_id AND index = entry_index
       WHERE r.auction_id = $1 AND number > $2 AND number <= $3 ORDER BY number LIMIT $4`,
      [state.id, after, lastClosedRound(state), limit + 1],
    );
    return budgetedPageOf(
      rows,
      limit,
      'entry',
      (row) => [row.number],
      (row) => roundFor(state, upcastEntry(row.entry).result, viewer),
    );
  }
}

export function outcomeOf(state: AuctionState, viewer: Party): Outcome {
  const outcome = outcomeFor(state, viewer);
  if (outcome) return outcome;
  const why = state.status === 'cancelled' ? 'was cancelled' : 'has not ended';
  throw new Refusal('wrong-state', `The auction ${why}, so it has no awards`);
}

function assertClosed(state: AuctionState, round: number): void {
  if (round > lastClosedRound(state))
    throw new Refusal('not-found', `Round ${round} has not closed`);
}
