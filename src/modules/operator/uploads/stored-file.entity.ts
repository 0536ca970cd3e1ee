import type { ListKind, NetworkSummary, ProfileSummary } from '@headroom/client-sdk';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { FiledEntity } from '../filing';

/** An uploaded file, byte for byte, beside a summary of what was read from it. */
export abstract class StoredFileEntity extends FiledEntity {
  @PrimaryColumn('uuid')
  id!: string;

  /** Rises in the order of upload. */
  @Column({ type: 'bigint', insert: false, update: false })
  serial!: string;

  @Column('text', { name: 'file_name' })
  fileName!: string;

  @Column('text')
  sha256!: string;

  /** It can be large, so it is never loaded with the row. `StoredFiles` reads it in pieces. */
  @Column('bytea', { select: false })
  content?: Buffer;

  @Column('json')
  summary!: NetworkSummary | ProfileSummary | { kind: ListKind };

  @Column('uuid', { name: 'uploaded_by' })
  uploadedBy!: string;

  @Column({ type: 'timestamptz', name: 'uploaded_at', insert: false, update: false })
  uploadedAt!: Date;
}

@Entity('networks')
export class NetworkEntity extends StoredFileEntity {
  /** Once it is set, it never changes. */
  @Column('uuid', { name: 'grid_id', nullable: true })
  gridId!: string | null;
}

@Entity('profiles')
export class ProfileEntity extends StoredFileEntity {}

@Entity('lists')
export class ListEntity extends StoredFileEntity {}
