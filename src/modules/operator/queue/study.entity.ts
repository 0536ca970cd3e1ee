import type {
  CapacityMap,
  ErrorDetail,
  Job,
  MapListing,
  MapRequest,
  MapSpec,
  Outline,
  StudyProgress,
  StudyRequest,
  StudyResult,
  StudySpec,
} from '@headroom/client-sdk';
import { ChildEntity, Column, Entity, PrimaryColumn, TableInheritance } from 'typeorm';
import { FiledEntity } from '../filing';

export type JobKind = 'study' | 'map';

/** A study or a map. They share one table, and so one queue. */
@Entity('studies')
@TableInheritance({ column: { type: 'text', name: 'kind' } })
export class JobEntity extends FiledEntity {
  @PrimaryColumn('uuid')
  id!: string;

  /** Rises in the order of creation. */
  @Column({ type: 'bigint', insert: false, update: false })
  serial!: string;

  @Column('text')
  kind!: JobKind;

  @Column('uuid', { name: 'network_id' })
  networkId!: string;

  @Column('uuid', { name: 'profile_id', nullable: true })
  profileId!: string | null;

  /** The secure study that a map starts from. */
  @Column('uuid', { name: 'base_study_id', nullable: true })
  baseStudyId!: string | null;

  /** Release 0.1 kept neither the request nor an outline. */
  @Column('json', { nullable: true })
  request!: MapRequest | null;

  @Column('json', { nullable: true })
  outline!: Outline | null;

  @Column('json')
  spec!: MapSpec;

  @Column('text')
  status!: Job['status'];

  @Column('json', { nullable: true })
  progress!: StudyProgress | null;

  @Column('json', { nullable: true })
  result!: StudyResult | CapacityMap | null;

  /** Taken from the result, so that a list need not read it. */
  @Column('json', { nullable: true })
  totals!: StudyResult['totals'] | MapListing['totals'];

  @Column('json', { nullable: true })
  error!: ErrorDetail | null;

  /** While it runs: the one attempt that may write to it. */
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

@ChildEntity('study')
export class StudyEntity extends JobEntity {
  declare request: StudyRequest | null;
  declare spec: StudySpec;
  declare result: StudyResult | null;
  declare totals: StudyResult['totals'] | null;
}

@ChildEntity('map')
export class MapEntity extends JobEntity {
  declare request: MapRequest;
  declare result: CapacityMap | null;
  declare totals: MapListing['totals'];
}

/** A dated case's file, or a list, that a study or a map names. The row keeps it from being deleted. */
@Entity('study_files')
export class StudyFileEntity {
  @PrimaryColumn({ type: 'bigint', insert: false, update: false })
  serial!: string;

  @Column('uuid', { name: 'study_id' })
  studyId!: string;

  @Column('uuid', { name: 'network_id', nullable: true })
  networkId!: string | null;

  @Column('uuid', { name: 'profile_id', nullable: true })
  profileId!: string | null;

  @Column('uuid', { name: 'list_id', nullable: true })
  listId!: string | null;
}
