import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What bid intake and the round clock need to know of an auction. Intake and the close lock it. */
@Entity('bidding_windows')
export class BiddingWindowEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  @Column('integer')
  round!: number;

  @Column('boolean', { name: 'is_open' })
  isOpen!: boolean;

  @Column('timestamptz', { nullable: true })
  deadline!: Date | null;

  /** When the window last moved, or its deadline if that is earlier. No submission is dated earlier. */
  @Column('timestamptz', { name: 'open_since', nullable: true })
  openSince!: Date | null;

  /** The round does not close by itself before this, though all have answered. */
  @Column('timestamptz', { name: 'earliest_close_at', nullable: true })
  earliestCloseAt!: Date | null;

  /** The bidders with a submission in the round. */
  @Column('integer', { array: true })
  answered!: number[];

  /** Null under manual advance. */
  @Column('integer', { name: 'closes_at_answer_count', nullable: true })
  closesAtAnswerCount!: number | null;

  /** When the round clock next has something to do. */
  @Column('timestamptz', { name: 'due_at', nullable: true })
  dueAt!: Date | null;
}
