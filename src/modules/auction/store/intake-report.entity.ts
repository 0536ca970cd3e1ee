import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What one server last said of the submissions that have reached it. */
@Entity('intake_reports')
export class IntakeReportEntity {
  @PrimaryColumn('uuid', { name: 'server_id' })
  serverId!: string;

  /** All that reached it before this time has been answered, except as `waitingSince` says. */
  @Column('timestamptz', { name: 'complete_until' })
  completeUntil!: Date;

  /** By auction id, when the oldest submission that is yet to be answered arrived. */
  @Column('json', { name: 'waiting_since' })
  waitingSince!: Record<string, string>;
}
