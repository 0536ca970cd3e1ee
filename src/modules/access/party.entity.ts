import type { AccessLink, Role } from '@headroom/client-sdk';
import { Column, Entity, JoinColumn, ManyToOne, OneToMany, PrimaryColumn } from 'typeorm';

@Entity('parties')
export class PartyEntity {
  @PrimaryColumn('uuid')
  id!: string;

  /** Rises in the order of invitation. */
  @Column({ type: 'bigint', insert: false, update: false })
  serial!: string;

  @Column('text')
  role!: Role;

  @Column('text')
  name!: string;

  @Column('uuid', { name: 'auction_id', nullable: true })
  auctionId!: string | null;

  @Column('integer', { nullable: true })
  number!: number | null;

  @OneToMany(() => TokenEntity, (token) => token.party)
  tokens?: TokenEntity[];
}

/** A token is random enough that a plain hash keeps it safe. A revoked one keeps its row. */
@Entity('tokens')
export class TokenEntity {
  @PrimaryColumn('text')
  sha256!: string;

  /** Names the token in lists and in the log of access. */
  @Column('uuid')
  id!: string;

  @Column('uuid', { name: 'party_id' })
  partyId!: string;

  @Column('text')
  kind!: AccessLink['kind'];

  @Column('text', { nullable: true })
  label!: string | null;

  @Column('timestamptz', { name: 'issued_at' })
  issuedAt!: Date;

  /** The operator behind the invitation that this token is or stems from. */
  @Column('text', { name: 'issued_by', nullable: true })
  issuedBy!: string | null;

  /** Set on an operator's token that stems from a reissue by another operator. */
  @Column('text', { name: 'reissued_by', nullable: true })
  reissuedBy!: string | null;

  @Column('timestamptz', { name: 'revoked_at', nullable: true })
  revokedAt!: Date | null;

  @Column('text', { name: 'revoked_by', nullable: true })
  revokedBy!: string | null;

  @Column('text', { name: 'revoked_reason', nullable: true })
  revokedReason!: string | null;

  @ManyToOne(() => PartyEntity, (party) => party.tokens)
  @JoinColumn({ name: 'party_id' })
  party?: PartyEntity;
}
