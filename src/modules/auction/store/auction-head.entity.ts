import type { AuctionStatus } from '@headroom/client-sdk';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Where an auction's record stands. */
@Entity('auction_heads')
export class AuctionHeadEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  @Column('text')
  status: AuctionStatus = 'setup';

  @Column('integer')
  round: number = 0;

  @Column('integer', { name: 'record_size' })
  recordSize: number = 0;

  @Column('bytea', { name: 'tree_frontier' })
  treeFrontier: Buffer = Buffer.alloc(0);

  /** Of the last event. */
  @Column('integer')
  sequence: number = 0;

  @Column('integer', { name: 'closed_rounds' })
  closedRounds: number = 0;

  @Column('integer', { name: 'checked_rounds' })
  checkedRounds: number = 0;

  /** The serial of the last refused submission that has entered the record. */
  @Column('bigint', { name: 'last_recorded_refusal' })
  lastRecordedRefusal: string = '0';
}
