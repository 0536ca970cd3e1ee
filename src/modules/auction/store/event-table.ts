import type {
  Checkpoint,
  AuctionEvents,
  ProjectFormat,
  AnyMarketEvent,
} from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import { formatOf, phaseOf, type AuctionState } from '../../../core/market';
import { upcastEntry, upcastRules } from '../../../core/record/upcast';
import { sql } from '../../../platform/database/sql';
import { EventEntity, type EventExtras } from './record.entity';

const EVENTS_A_READ = 20;

/** The record's entries that every party is told of, and the names under which they are sent. */
export const EVENT_NAMES = {
  'round-scheduled': 'round:scheduled',
  'round-opened': 'round:opened',
  'round-extended': 'round:extended',
  'bidding-closed': 'round:closing',
  'round-closed': 'round:closed',
  'rules-changed': 'rules:changed',
  'announcement-made': 'auction:announcement',
  'auction-paused': 'auction:paused',
  'auction-resumed': 'auction:resumed',
  'auction-cancelled': 'auction:cancelled',
  'auction-ended': 'auction:ended',
} as const satisfies Partial<Record<AnyMarketEvent['type'], keyof AuctionEvents<ProjectFormat>>>;

export type AnnouncedEntry = Extract<AnyMarketEvent, { type: keyof typeof EVENT_NAMES }>;

export interface StoredEvent {
  auctionId: string;
  sequence: number;
  entry: AnnouncedEntry;
  extras: EventExtras;
}

interface NewEvent {
  sequence: number;
  entryIndex: number;
  event: AnnouncedEntry;
  checkpoint?: Checkpoint;
}

export function isAnnounced(event: AnyMarketEvent): event is AnnouncedEntry {
  return event.type in EVENT_NAMES;
}

export async function insertEvent(
  manager: EntityManager,
  stateAfter: AuctionState,
  { sequence, entryIndex, event, checkpoint }: NewEvent,
): Promise<void> {
  const prices = formatOf(stateAfter).views.pricesWith(stateAfter, event);
  const extras: EventExtras = { phase: phaseOf(stateAfter), checkpoint, ...prices };
  if (event.type === 'rules-changed') extras.rules = stateAfter.rules;
  await manager.insert(EventEntity, { auctionId: stateAfter.id, sequence, entryIndex, extras });
}

/** The next few events after a sequence number. */
export async function eventsAfter(
  manager: EntityManager,
  auctionId: string,
  sequence: number,
): Promise<StoredEvent[]> {
  const written = await sql<StoredEvent>(
    manager,
    // A subquery, since on stale statistics a join can be planned as a pass over the whole record.
    `SELECT auction_id AS "auctionId", sequence, extras,
       (SELECT entry FROM record_entries WHERE auction_id = :auctionId AND index = entry_index)
     FROM events WHERE auction_id = :auctionId AND sequence > :sequence
     ORDER BY sequence LIMIT :limit`,
    { auctionId, sequence, limit: EVENTS_A_READ },
  );
  return written.map(({ entry, extras, ...place }) => ({
    ...place,
    entry: upcastEntry(entry),
    extras: { ...extras, rules: extras.rules && upcastRules(extras.rules) },
  }));
}
