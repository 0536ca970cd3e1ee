import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The bidders of one auction that have a socket on one server. */
@Entity('connected_bidders')
export class ConnectedBiddersEntity {
  @PrimaryColumn('uuid', { name: 'auction_id' })
  auctionId!: string;

  @PrimaryColumn('uuid', { name: 'server_id' })
  serverId!: string;

  @Column('integer', { array: true })
  bidders!: number[];

  @Column('timestamptz', { name: 'expires_at' })
  expiresAt!: Date;
}
