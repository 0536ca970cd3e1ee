import type { Product } from '@headroom/client-sdk';
import { Column, Entity, JoinColumn, OneToOne, PrimaryColumn } from 'typeorm';
import { ENTRY_JOIN_COLUMNS, RecordEntryEntity } from './record.entity';

// These tables repeat the record's facts as plain rows. A `numeric` column is read as a string.

@Entity('products')
export class ProductEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  @PrimaryColumn('integer')
  number!: number;

  @Column('integer')
  bus!: number;

  @Column('text')
  kind!: Product['kind'];

  @Column('numeric')
  mw!: string;

  @Column('numeric')
  risk!: string;

  @Column('numeric', { nullable: true })
  reserve!: string | null;
}

/** A closed round. Its `round-closed` entry holds the whole result. */
@Entity('rounds')
export class RoundEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  @PrimaryColumn('integer')
  number!: number;

  @Column('timestamptz', { name: 'opened_at' })
  openedAt!: Date;

  @Column('timestamptz', { name: 'closed_at' })
  closedAt!: Date;

  @Column('integer', { name: 'entry_index' })
  entryIndex!: number;

  @OneToOne(() => RecordEntryEntity)
  @JoinColumn(ENTRY_JOIN_COLUMNS)
  recordEntry?: RecordEntryEntity;
}
