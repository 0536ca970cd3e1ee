import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { KeyedQueue } from '../../../platform/scheduling/keyed-queue';
import { Signals } from '../../../platform/database/signals';
import { initialState, type AuctionCreated } from '../../../core/market';
import { Signer } from '../../../core/record/signer';
import { AuctionHeadEntity } from './auction-head.entity';
import { AuctionStates, noSuchAuction } from './auction-states';
import { AuctionTransaction } from './auction-transaction';
import { AuctionEntity } from './auction.entity';
import { BiddingWindowEntity } from './bidding-window.entity';
import { insertHistory } from './history-tables';
import { RecordWriter } from './record-writer';

/** Wakes every server. The payload is the auction's id; the facts are in the tables. */
export const AUCTION_CHANGED = 'auction-changed';

type Work<Subject, Result> = (subject: Subject) => Promise<Result>;

/** The only way in which an auction changes: one transaction at a time, and all or nothing. */
@Injectable()
export class Ledger {
  /** Waiting here, and not at the row lock, keeps one busy auction from taking every connection. */
  private readonly turns = new KeyedQueue();
  private readonly listeners: ((head: AuctionHeadEntity) => void)[] = [];

  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
    private readonly signer: Signer,
    private readonly signals: Signals,
  ) {}

  /** Hears of the changes that this server makes, once they are committed. */
  onCommitted(listener: (head: AuctionHeadEntity) => void): void {
    this.listeners.push(listener);
  }

  create<Result>(
    created: AuctionCreated,
    tieSeed: string | null,
    work: Work<AuctionTransaction, Result>,
  ): Promise<Result> {
    return this.commit(
      (manager) => this.startRecord(manager, created, tieSeed),
      async (record) => work(await AuctionTransaction.begin(record)),
    );
  }

  change<Result>(auctionId: string, work: Work<AuctionTransaction, Result>): Promise<Result> {
    return this.annotate(auctionId, async (record) => work(await AuctionTransaction.begin(record)));
  }

  /** For entries that leave the state as it is. Bids are taken meanwhile. */
  annotate<Result>(auctionId: string, work: Work<RecordWriter, Result>): Promise<Result> {
    return this.turns.run(auctionId, () =>
      this.commit((manager) => this.lockRecord(manager, auctionId), work),
    );
  }

  private async commit<Result>(
    open: Work<EntityManager, RecordWriter>,
    work: Work<RecordWriter, Result>,
  ): Promise<Result> {
    const { record, result } = await this.database.transaction(async (manager) => {
      const record = await open(manager);
      const result = await work(record);
      if (record.hasGrown) {
        await record.save();
        await this.signals.send(manager, AUCTION_CHANGED, record.state.id);
      }
      return { record, result };
    });
    const { state, head } = record;
    this.states.remember({ state, recordSize: head.recordSize, sequence: head.sequence });
    if (record.hasGrown) for (const listener of this.listeners) listener(head);
    return result;
  }

  private async lockRecord(manager: EntityManager, auctionId: string): Promise<RecordWriter> {
    const head = await manager.findOne(AuctionHeadEntity, {
      where: { auctionId },
      lock: { mode: 'pessimistic_write' },
    });
    if (!head) throw noSuchAuction(auctionId);
    const { state, recordSize } = await this.states.upTo(manager, auctionId, head);
    if (recordSize !== head.recordSize) {
      throw new Error(
        `The database has lost part of auction ${auctionId}: restart every server after a restore`,
      );
    }
    return new RecordWriter(manager, head, state, this.signer);
  }

  private async startRecord(
    manager: EntityManager,
    created: AuctionCreated,
    tieSeed: string | null,
  ): Promise<RecordWriter> {
    const state = initialState(created);
    const { id, name, studyId, rehearsalOf } = state;
    const head = manager.create(AuctionHeadEntity, { auctionId: id });
    await manager.insert(AuctionEntity, {
      id,
      name,
      studyId,
      rehearsalOf,
      tieSeed,
      createdAt: created.at,
    });
    await manager.insert(AuctionHeadEntity, head);
    await manager.insert(BiddingWindowEntity, { auctionId: id });
    await insertHistory(manager, state, created);
    const record = new RecordWriter(manager, head, state, this.signer);
    await record.append([created]);
    return record;
  }
}
