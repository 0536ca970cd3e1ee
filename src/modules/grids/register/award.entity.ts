import type { AwardStatus, Money, RegisteredAward } from '@headroom/client-sdk';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The driver gives `numeric` as text. These figures began as numbers, so nothing is lost. */
const AS_NUMBER = { from: Number, to: (value: unknown) => value };

/** Only `status` and `inServiceFrom` ever change, together with a new `AwardChangeEntity`. */
@Entity('awards')
export class AwardEntity {
  @PrimaryColumn('uuid')
  id!: string;

  /** Rises in the order of entry. */
  @Column({ type: 'bigint', insert: false, update: false })
  serial!: string;

  @Column('uuid', { name: 'grid_id' })
  gridId!: string;

  @Column('uuid', { name: 'auction_id', nullable: true })
  auctionId!: string | null;

  @Column('integer', { nullable: true })
  bidder!: number | null;

  @Column('text')
  holder!: string;

  @Column('integer')
  bus!: number;

  @Column('text')
  kind!: RegisteredAward['kind'];

  @Column('numeric', { transformer: AS_NUMBER })
  mw!: number;

  @Column('numeric', { transformer: AS_NUMBER })
  risk!: number;

  @Column('date', { name: 'valid_from', nullable: true })
  from!: string | null;

  @Column('date', { name: 'valid_until', nullable: true })
  until!: string | null;

  @Column('numeric', { nullable: true })
  price!: Money | null;

  @Column('text', { nullable: true })
  currency!: string | null;

  @Column('text')
  status!: AwardStatus;

  @Column('date', { name: 'in_service_from', nullable: true })
  inServiceFrom!: string | null;
}

@Entity('award_changes')
export class AwardChangeEntity {
  @PrimaryColumn('uuid', { name: 'award_id' })
  awardId!: string;

  /** Counts the award's changes from 0. */
  @PrimaryColumn('integer')
  index!: number;

  @Column('text')
  status!: AwardStatus;

  @Column('date', { name: 'in_service_from', nullable: true })
  inServiceFrom!: string | null;

  @Column('text')
  reason!: string;

  @Column('text', { name: 'changed_by', nullable: true })
  by!: string | null;

  @Column({ type: 'timestamptz', name: 'changed_at', insert: false, update: false })
  at!: Date;
}
