import { Column, Entity, PrimaryColumn } from 'typeorm';

/**
 * Marks how much of a bidder's sealed data dates from before its token was last reissued. The
 * operator has seen the new token, so that data is shown to no token of the bidder again.
 */
@Entity('seals')
export class SealEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  @PrimaryColumn('integer')
  bidder!: number;

  /** Valuations lodged at an earlier index of the record are sealed. */
  @Column('integer', { name: 'record_size' })
  recordSize!: number;

  /** Submissions up to this one are sealed. */
  @Column('integer', { name: 'last_ordinal' })
  lastOrdinal!: number;

  /** So are the proxy's up to this one. Null, for all, while it still bids on a sealed valuation. */
  @Column('integer', { name: 'last_proxy_ordinal', nullable: true })
  lastProxyOrdinal!: number | null;

  /** So are refusals up to this serial. They may quote the proxy, so it is null for as long. */
  @Column('bigint', { name: 'last_refusal', nullable: true })
  lastRefusal!: string | null;
}
