import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The public half of a key that a server has signed with. */
@Entity('signing_keys')
export class SigningKeyEntity {
  @PrimaryColumn('text', { name: 'key_id' })
  keyId!: string;

  @Column('text', { name: 'public_key' })
  publicKey!: string;

  @Column({ type: 'timestamptz', name: 'first_used_at', insert: false, update: false })
  firstUsedAt!: Date;
}
