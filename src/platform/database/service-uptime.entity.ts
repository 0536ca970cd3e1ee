import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('service_uptime')
export class ServiceUptimeEntity {
  @PrimaryColumn('boolean', { name: 'is_only_row' })
  isOnlyRow!: boolean;

  /** Since when at least one server has been up, and able to commit, without a break. */
  @Column('timestamptz', { name: 'up_since' })
  upSince!: Date;
}
