import {
  type Checkpoint,
  type Equilibrium,
  lastClosedRound,
  type AnyOutcome,
  type Page,
  type Party,
  type Pending,
  type PricePath,
  type AnyRound,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { And, DataSource, LessThanOrEqual, MoreThan } from 'typeorm';
import { EquilibriumCheckEntity } from '../../auction/equilibrium/equilibrium-check.entity';
import { SealedReads } from '../../access/log/sealed-reads';
import { hasSealedValuation } from '../../auction/seals/seals';
import { RoundEntity } from '../../auction/store/history.entity';
import { CheckpointEntity } from '../../auction/store/record.entity';
import { AuctionStates } from '../../auction/store/auction-states';
import { Refusal } from '../../../core/common/refusal';
import { budgetedPageOf } from '../../../platform/database/byte-budget';
import { keyAfter, pageOf, type PageQueryDto } from '../../../platform/database/paging';
import {
  type AuctionState,
  equilibriumFor,
  isProductAuction,
  outcomeFor,
  roundFor,
} from '../../../core/market';
import { upcastEntry } from '../../../core/record/upcast';
import { HistoryStore } from '../store/history-store';

const ROUNDS_AT_ONCE = 20;

/** What closed rounds came to: results, prices, checkpoints, checks and the outcome. */
@Injectable()
export class RoundsService {
  constructor(
    private readonly database: DataSource,
    private readonly reads: SealedReads,
    private readonly history: HistoryStore,
    private readonly states: AuctionStates,
  ) {}

  async list(auctionId: string, viewer: Party, query: PageQueryDto): Promise<Page<AnyRound>> {
    const { state } = await this.states.current(auctionId);
    const [after] = keyAfter(query, [0]);
    return this.page(state, viewer, after, query.limit);
  }

  async one(auctionId: string, viewer: Party, round: number): Promise<AnyRound> {
    const { state } = await this.states.current(auctionId);
    assertClosed(state, round);
    const { items } = await this.page(state, viewer, round - 1, 1);
    return items[0];
  }

  /** Every round that had closed in `state`, or just one of them, read a few at a time. */
  async *all(state: AuctionState, viewer: Party, only?: number): AsyncGenerator<AnyRound> {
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
    const productCount = isProductAuction(state) ? state.book.products.length : 0;
    const unknown = products.find((product) => product > productCount);
    if (unknown) throw new Refusal('unknown-product', `The auction has no product ${unknown}`);
    const rows = await this.history.priceChanges(auctionId, products, lastClosedRound(state));
    const paths = new Map(products.map((product) => [product, [] as PricePath['points']]));
    for (const { product, round, price } of rows) paths.get(product)?.push({ round, price });
    return [...paths].map(([product, points]) => ({ product, points }));
  }

  async checkpoints(auctionId: string, query: PageQueryDto): Promise<Page<Checkpoint>> {
    const { recordSize } = await this.states.current(auctionId);
    const [after] = keyAfter(query, [0]);
    const rows = await this.database.manager.find(CheckpointEntity, {
      where: { auctionId, size: And(MoreThan(after), LessThanOrEqual(recordSize)) },
      order: { size: 'ASC' },
      take: query.limit + 1,
    });
    return pageOf(
      rows,
      query.limit,
      (row) => [row.size],
      (row) => row.checkpoint,
    );
  }

  async outcome(auctionId: string, viewer: Party): Promise<AnyOutcome> {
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
    const row = await this.database.manager.findOneBy(EquilibriumCheckEntity, { auctionId, round });
    if (!row) return { status: 'pending', round };
    const isSealed = await this.usedSealedValuation(auctionId, round, viewer);
    const check = isSealed ? { ...row.equilibrium, bidders: [] } : row.equilibrium;
    const shown = equilibriumFor(state, check, viewer);
    if (viewer.role !== 'operator' && shown.bidders.length > 0) {
      const hasFigures = shown.bidders.some(({ surplus }) => surplus !== undefined);
      await this.reads.release(viewer, hasFigures ? 'surplus' : 'verdicts');
    }
    return shown;
  }

  /** A round is checked on the valuations that were in force at its close. */
  private async usedSealedValuation(auctionId: string, round: number, viewer: Party) {
    if (viewer.role !== 'bidder') return false;
    const { manager } = this.database;
    const { entryIndex } = await manager.findOneByOrFail(RoundEntity, { auctionId, number: round });
    return hasSealedValuation(manager, viewer, entryIndex);
  }

  private async page(state: AuctionState, viewer: Party, after: number, limit: number) {
    const rows = await this.history.closedRounds(state.id, after, lastClosedRound(state), limit);
    return budgetedPageOf(
      rows,
      limit,
      'entry',
      (row) => [row.number],
      (row) => roundFor(state, upcastEntry(row.entry).result, viewer),
    );
  }
}

export function outcomeOf(state: AuctionState, viewer: Party): AnyOutcome {
  const outcome = outcomeFor(state, viewer);
  if (outcome) return outcome;
  const why = state.status === 'cancelled' ? 'was cancelled' : 'has not ended';
  throw new Refusal('wrong-state', `The auction ${why}, so it has no awards`);
}

function assertClosed(state: AuctionState, round: number): void {
  if (round > lastClosedRound(state))
    throw new Refusal('not-found', `Round ${round} has not closed`);
}
