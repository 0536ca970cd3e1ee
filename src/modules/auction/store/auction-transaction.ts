import type { Act, AnyMarketEvent, Party, Reasoned } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import { decide, evolve, type AuctionState, type Command } from '../../../core/market';
import { registerAwards } from '../../grids/register/grid-sales';
import { AuctionEntity } from './auction.entity';
import { lockWindow, setWindow, type BiddingWindow } from './bidding-window';
import { databaseTime } from './database-time';
import { insertEvent, isAnnounced } from './event-table';
import { insertHistory, insertRound } from './history-tables';
import type { RecordWriter } from './record-writer';
import { needsSearch, setSearch } from './winner-searches';

/** One auction, locked against bids and other changes, at one moment of the database's clock. */
export class AuctionTransaction {
  private constructor(
    readonly record: RecordWriter,
    public window: BiddingWindow,
    public now: string,
  ) {}

  static async begin(record: RecordWriter): Promise<AuctionTransaction> {
    const window = await lockWindow(record.manager, record.state.id);
    return new AuctionTransaction(record, window, await databaseTime(record.manager));
  }

  get state(): AuctionState {
    return this.record.state;
  }

  get manager(): EntityManager {
    return this.record.manager;
  }

  /** Who, when and why. With no operator it is the server's own act. */
  act(operator: Party | null, { reason }: Reasoned = {}): Act {
    return { at: this.now, by: operator?.name ?? null, reason: reason ?? null };
  }

  async readClockAgain(): Promise<void> {
    this.now = await databaseTime(this.manager);
  }

  async readWindowAgain(): Promise<void> {
    this.window = await lockWindow(this.manager, this.state.id);
  }

  async tieSeed(): Promise<string | null> {
    if (this.state.rules.tieBreak !== 'random') return null;
    return (await this.manager.findOneByOrFail(AuctionEntity, { id: this.state.id })).tieSeed;
  }

  async execute(command: Command): Promise<void> {
    for (const event of decide(this.state, command)) await this.apply(event);
  }

  /** Stores an event that the rules have decided, and returns its index in the record. */
  async apply(event: AnyMarketEvent): Promise<number> {
    const { record, manager, state: before } = this;
    record.state = evolve(before, event);
    const entryIndex = await record.append([event]);
    await insertHistory(manager, this.state, event);
    if (event.type === 'auction-ended') await registerAwards(manager, this.state, null);
    if (!isAnnounced(event)) return entryIndex;

    let checkpoint;
    if (event.type === 'round-closed') {
      record.head.closedRounds += 1;
      const times = { openedAt: before.openedAt!, closedAt: event.at };
      await insertRound(manager, before.id, { number: before.round, entryIndex, ...times });
      checkpoint = await record.checkpoint(event.at, false);
    }
    record.head.sequence += 1;
    await insertEvent(manager, this.state, {
      sequence: record.head.sequence,
      entryIndex,
      event,
      checkpoint,
    });
    if (movesWindow(before, this.state)) {
      const answered = this.state.round === before.round ? this.window.answered : [];
      this.window = await setWindow(manager, this.state, answered, this.now);
    }
    if (needsSearch(before) !== needsSearch(this.state)) await setSearch(manager, this.state);
    return entryIndex;
  }
}

function movesWindow(before: AuctionState, after: AuctionState): boolean {
  return (['status', 'isClosing', 'round', 'deadline', 'opensAt'] as const).some(
    (key) => before[key] !== after[key],
  );
}
