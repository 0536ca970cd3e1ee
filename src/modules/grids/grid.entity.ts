import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('grids')
export class GridEntity {
  @PrimaryColumn('uuid')
  id!: string;

  /** Rises in the order of creation. */
  @Column({ type: 'bigint', insert: false, update: false })
  serial!: string;

  @Column('text')
  name!: string;

  @Column('uuid', { name: 'created_by' })
  createdBy!: string;

  @Column({ type: 'timestamptz', name: 'created_at', insert: false, update: false })
  createdAt!: Date;
}
