import type { AccessLogEntry } from '@headroom/client-sdk';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('access_log')
export class AccessLogEntity {
  /** As `chainOf` names it. */
  @PrimaryColumn('text')
  chain!: string;

  @PrimaryColumn('integer')
  index!: number;

  /** Rises in the order in which an auction's entries, or the operators', were committed. */
  @Column({ type: 'bigint', insert: false, update: false })
  serial!: string;

  @Column('uuid', { name: 'auction_id', nullable: true })
  auctionId!: string | null;

  @Column('json')
  entry!: AccessLogEntry;
}
