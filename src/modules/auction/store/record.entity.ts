import type {
  AuctionPhase,
  Checkpoint,
  AnyRecordEntry,
  Rules,
  AnyFormat,
} from '@headroom/client-sdk';
import { Column, Entity, JoinColumn, OneToOne, PrimaryColumn } from 'typeorm';

/** A leaf of an auction's Merkle tree, as it was written and hashed. */
@Entity('record_entries')
export class RecordEntryEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  @PrimaryColumn('integer')
  index!: number;

  @Column('text')
  type!: AnyRecordEntry['type'];

  /** The open round, or the last closed one, once this entry had taken effect. */
  @Column('integer')
  round!: number;

  @Column('json')
  entry!: AnyRecordEntry;
}

/** Joins a row that has an `entry_index` to its entry in the record. */
export const ENTRY_JOIN_COLUMNS = [
  { name: 'auction_id', referencedColumnName: 'auctionId' },
  { name: 'entry_index', referencedColumnName: 'index' },
];

/** A signed root of the first `size` entries. */
@Entity('checkpoints')
export class CheckpointEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  @PrimaryColumn('integer')
  size!: number;

  @Column('json')
  checkpoint!: Checkpoint;
}

/** What an event says beyond its entry, kept so that catching up needs no replay. */
export type EventExtras = Partial<AnyFormat['prices']> & {
  phase: AuctionPhase;
  checkpoint?: Checkpoint;
  rules?: Rules;
};

/** An entry that every party is told of, numbered in the order of telling. */
@Entity('events')
export class EventEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  @PrimaryColumn('integer')
  sequence!: number;

  @Column('integer', { name: 'entry_index' })
  entryIndex!: number;

  @Column('json')
  extras!: EventExtras;

  @OneToOne(() => RecordEntryEntity)
  @JoinColumn(ENTRY_JOIN_COLUMNS)
  recordEntry?: RecordEntryEntity;
}
