import { type Rules } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import { eventsAfter, type StoredEvent } from '../store/event-table';
import { announced } from './announced-events';
import type { AuctionSocket, Connection } from './connection';

/** A connection that has joined an auction. */
export interface Member {
  connection: Connection;
  /** Of the last event that it was sent. */
  sequence: number;
}

/**
 * Sends one auction's events to those who have joined it on this server. A member is only ever sent
 * the event after its last, so each gets every event once and in order, live or catching up.
 */
export class Room {
  readonly members = new Map<Connection, Member>();

  constructor(
    private readonly manager: EntityManager,
    private readonly sockets: AuctionSocket['nsp'],
    private readonly auctionId: string,
    /** Only what never changes is read from them: the format and the disclosure. */
    private readonly rules: Rules,
    private sequence: number,
  ) {}

  /** Resolves once the member has been sent what it had missed. */
  async admit(connection: Connection, after: number): Promise<void> {
    const member = { connection, sequence: after };
    this.members.set(connection, member);
    while (this.members.get(connection) === member && member.sequence < this.sequence) {
      for (const event of await eventsAfter(this.manager, this.auctionId, member.sequence)) {
        await connection.flushed();
        if (this.members.get(connection) === member) this.send(event, [member]);
      }
    }
  }

  async advanceTo(sequence: number): Promise<void> {
    while (this.sequence < sequence) {
      for (const event of await eventsAfter(this.manager, this.auctionId, this.sequence)) {
        this.send(event, [...this.members.values()]);
        this.sequence = event.sequence;
      }
    }
  }

  private send(event: StoredEvent, members: Member[]): void {
    const { name, body, forBidder } = announced(event, this.rules);
    const sharingOneText: string[] = [];
    for (const member of members) {
      if (member.sequence !== event.sequence - 1) continue;
      member.sequence = event.sequence;
      const { socket, party } = member.connection;
      if (forBidder && party.number !== null) {
        member.connection.emitJson(name, forBidder(party.number));
      } else {
        sharingOneText.push(socket.id);
      }
    }
    // To socket.io an empty list means every socket.
    if (sharingOneText.length > 0) this.sockets.to(sharingOneText).emit(name, body as never);
  }
}
