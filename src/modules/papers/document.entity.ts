import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A file that an auction's terms may name. Its name belongs to the terms. */
@Entity('documents')
export class DocumentEntity {
  @PrimaryColumn('text')
  sha256!: string;

  @Column('bytea')
  content!: Buffer;

  @Column('uuid', { name: 'uploaded_by' })
  uploadedBy!: string;
}
