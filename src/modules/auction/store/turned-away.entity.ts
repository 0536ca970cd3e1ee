import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A time when the service, through no fault of a bidder's, did not serve it or may not have. */
@Entity('turned_away')
export class TurnedAwayEntity {
  @PrimaryColumn('bigint')
  serial!: string;

  @Column('uuid', { name: 'auction_id' })
  auctionId!: string;

  /** Null when it could have been any of them. */
  @Column('integer', { nullable: true })
  bidder!: number | null;

  /** This and the id are null unless it was a submission that was turned away. */
  @Column('integer', { nullable: true })
  round!: number | null;

  @Column('uuid', { name: 'submission_id', nullable: true })
  submissionId!: string | null;

  @Column('timestamptz')
  at!: Date;
}
