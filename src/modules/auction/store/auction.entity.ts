import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('auctions')
export class AuctionEntity {
  @PrimaryColumn('uuid')
  id!: string;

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
}
