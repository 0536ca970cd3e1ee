import type { AnyValuation } from '@headroom/client-sdk';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What opens the commitment in a `valuation-lodged` entry. */
@Entity('valuations')
export class ValuationEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  @PrimaryColumn('integer', { name: 'entry_index' })
  entryIndex!: number;

  @Column('integer')
  bidder!: number;

  @Column('json')
  valuation!: AnyValuation;

  @Column('text')
  salt!: string;
}
