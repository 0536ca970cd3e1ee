import type { Role } from '@headroom/client-sdk';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('parties')
export class PartyEntity {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('text')
  role!: Role;

  @Column('text')
  name!: string;

  @Column('uuid', { name: 'auction_id', nullable: true })
  auctionId!: string | null;

  @Column('integer', { nullable: true })
  number!: number | null;
}
