import { Column, Entity, JoinColumn, OneToOne, PrimaryColumn } from 'typeorm';
import { AuctionHeadEntity } from './auction-head.entity';

@Entity('auctions')
export class AuctionEntity {
  @PrimaryColumn('uuid')
  id!: string;

  /** Rises in the order of creation. */
  @Column({ type: 'bigint', insert: false, update: false })
  serial!: string;

  @Column('text')
  name!: string;

  @Column('uuid', { name: 'study_id', nullable: true })
  studyId!: string | null;

  @Column('uuid', { name: 'rehearsal_of', nullable: true })
  rehearsalOf!: string | null;

  /** Secret until the auction is over. */
  @Column('text', { name: 'tie_seed', nullable: true })
  tieSeed!: string | null;

  @Column('timestamptz', { name: 'created_at' })
  createdAt!: Date;

  @Column({ type: 'boolean', name: 'is_archived', insert: false })
  isArchived!: boolean;

  @OneToOne(() => AuctionHeadEntity)
  @JoinColumn({ name: 'id', referencedColumnName: 'auctionId' })
  head?: AuctionHeadEntity;
}
