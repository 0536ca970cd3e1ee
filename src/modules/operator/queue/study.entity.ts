import type { ErrorDetail, Study, StudyProgress, StudyResult } from '@headroom/client-sdk';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('studies')
export class StudyEntity {
  @PrimaryColumn('uuid')
  id!: string;

  /** Rises in the order of creation. */
  @Column({ type: 'bigint', insert: false, update: false })
  serial!: string;

  @Column('uuid', { name: 'network_id' })
  networkId!: string;

  @Column('uuid', { name: 'profile_id', nullable: true })
  profileId!: string | null;

  @Column('json')
  spec!: Study['spec'];

  @Column('text')
  status!: Study['status'];

  @Column('json', { nullable: true })
  progress!: StudyProgress | null;

  @Column('json', { nullable: true })
  result!: StudyResult | null;

  /** Copied from the result, so that a list of studies need not read it. */
  @Column('json', { nullable: true })
  totals!: StudyResult['totals'] | null;

  @Column('json', { nullable: true })
  error!: ErrorDetail | null;

  /** While the study runs: the one attempt that may write to it. */
  @Column('uuid', { nullable: true })
  claim!: string | null;

  @Column('timestamptz', { name: 'heartbeat_at', nullable: true })
  heartbeatAt!: Date | null;

  @Column('uuid', { name: 'created_by' })
  createdBy!: string;

  @Column({ type: 'timestamptz', name: 'created_at', insert: false, update: false })
  createdAt!: Date;

  @Column('timestamptz', { name: 'finished_at', nullable: true })
  finishedAt!: Date | null;
}
