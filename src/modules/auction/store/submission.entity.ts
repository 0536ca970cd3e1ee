import type { AnyAnswer, ErrorCode, SubmissionSource } from '@headroom/client-sdk';
import { Column, Entity, PrimaryColumn } from 'typeorm';

// Only the SQL function `take_submissions` writes to these tables.

/** An accepted submission, even if a later one replaced it. */
@Entity('submissions')
export class SubmissionEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  @PrimaryColumn('integer')
  bidder!: number;

  /** Counts the bidder's submissions over the whole auction, from 1. */
  @PrimaryColumn('integer')
  ordinal!: number;

  @Column('integer')
  round!: number;

  /** Rises in the order in which an auction's submissions were stored. */
  @Column({ type: 'bigint', insert: false, update: false })
  serial!: string;

  @Column('uuid', { name: 'submission_id' })
  submissionId!: string;

  @Column('json')
  answer!: AnyAnswer;

  @Column('text')
  salt!: string;

  @Column('json')
  source!: SubmissionSource;

  @Column('timestamptz', { name: 'received_at' })
  receivedAt!: Date;
}

@Entity('refused_submissions')
export class RefusedSubmissionEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  /** The auction's round at the time, whichever round the submission named. */
  @PrimaryColumn('integer')
  round!: number;

  @PrimaryColumn('integer')
  bidder!: number;

  @PrimaryColumn('bigint')
  serial!: string;

  @Column('text')
  code!: ErrorCode;

  @Column('text')
  message!: string;

  @Column('text')
  excerpt!: string;

  @Column('timestamptz', { name: 'received_at' })
  receivedAt!: Date;
}
