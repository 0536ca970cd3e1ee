import type { Equilibrium, Verdict } from '@headroom/client-sdk';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What opens the commitment in an `equilibrium-checked` entry. */
@Entity('equilibrium_checks')
export class EquilibriumCheckEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  @PrimaryColumn('integer')
  round!: number;

  @Column('integer', { name: 'entry_index' })
  entryIndex!: number;

  @Column('text')
  verdict!: Verdict;

  @Column('json')
  equilibrium!: Equilibrium;

  @Column('text')
  salt!: string;
}
