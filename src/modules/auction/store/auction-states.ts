import type { AnyMarketEvent } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Between, DataSource, In, Not, type EntityManager } from 'typeorm';
import { Coalesced } from '../../../platform/scheduling/coalesced';
import { Refusal } from '../../../core/common/refusal';
import { evolve, initialState, type AuctionState } from '../../../core/market';
import { upcastEntry } from '../../../core/record/upcast';
import { AuctionHeadEntity } from './auction-head.entity';
import { RecordEntryEntity } from './record.entity';

const MAX_AUCTIONS_REMEMBERED = 200;
const ENTRIES_A_READ = 50;
/** Most of a record. An index leaves out exactly these types. */
const LEAVE_STATE_ALONE = ['submission-accepted', 'submission-refused', 'equilibrium-checked'];

/** An auction's state after the first `recordSize` entries and `sequence` events. */
export interface KnownState {
  state: AuctionState;
  recordSize: number;
  sequence: number;
}

type Place = Omit<KnownState, 'state'>;

export function noSuchAuction(auctionId: string): Refusal {
  return new Refusal('not-found', `There is no auction ${auctionId}`);
}

/** Rebuilds states from the record. The record only grows, so a remembered state is never wrong, only behind. */
@Injectable()
export class AuctionStates {
  private readonly known = new LRUCache<string, KnownState>({ max: MAX_AUCTIONS_REMEMBERED });
  private readonly refreshes = new LRUCache<string, Coalesced<KnownState>>({
    max: MAX_AUCTIONS_REMEMBERED,
    memoMethod: (auctionId) => new Coalesced(() => this.refresh(auctionId)),
  });

  constructor(private readonly database: DataSource) {}

  /** Includes all that was committed before the call. */
  current(auctionId: string): Promise<KnownState> {
    return this.refreshes.memo(auctionId).run();
  }

  lastKnown(auctionId: string): AuctionState | undefined {
    return this.known.get(auctionId)?.state;
  }

  /** The state at a committed place in the record, or at a later one if that is known already. */
  async upTo(manager: EntityManager, auctionId: string, place: Place): Promise<KnownState> {
    const known = this.known.get(auctionId);
    if (known && known.recordSize >= place.recordSize) return known;
    let state = known?.state;
    for await (const event of marketEvents(
      manager,
      auctionId,
      known?.recordSize ?? 0,
      place.recordSize,
    )) {
      state = event.type === 'auction-created' ? initialState(event) : evolve(state!, event);
    }
    return this.remember({ state: state!, recordSize: place.recordSize, sequence: place.sequence });
  }

  remember(committed: KnownState): KnownState {
    const known = this.known.get(committed.state.id);
    if (known && known.recordSize >= committed.recordSize) return known;
    this.known.set(committed.state.id, committed);
    return committed;
  }

  private async refresh(auctionId: string): Promise<KnownState> {
    const place = await this.database.manager.findOne(AuctionHeadEntity, {
      select: { auctionId: true, recordSize: true, sequence: true },
      where: { auctionId },
    });
    if (!place) throw noSuchAuction(auctionId);
    return this.upTo(this.database.manager, auctionId, place);
  }
}

async function* marketEvents(
  manager: EntityManager,
  auctionId: string,
  start: number,
  end: number,
): AsyncGenerator<AnyMarketEvent> {
  for (let next = start; ;) {
    const rows = await manager.find(RecordEntryEntity, {
      where: { auctionId, index: Between(next, end - 1), type: Not(In(LEAVE_STATE_ALONE)) },
      order: { index: 'ASC' },
      take: ENTRIES_A_READ,
    });
    for (const { entry } of rows)
      if (entry.type !== 'access-changed') yield upcastEntry(entry as AnyMarketEvent);
    if (rows.length < ENTRIES_A_READ) return;
    next = rows[ENTRIES_A_READ - 1].index + 1;
  }
}
