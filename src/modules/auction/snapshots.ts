import type { Party, Seat, Snapshot } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { type AuctionState, positionOf, seatedBidders, snapshotFor } from '../../core/market';
import { Signer } from '../../core/record/signer';
import { acceptedSubmission, latestSubmissions } from './store/submission-rows';
import { Attendance } from './live/attendance';
import { AuctionStates } from './store/auction-states';
import { databaseTime } from './store/database-time';

/** The rules' view of an auction for one party, with what only the server knows. */
@Injectable()
export class Snapshots {
  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
    private readonly attendance: Attendance,
    private readonly signer: Signer,
  ) {}

  async for(party: Party, auctionId: string): Promise<Snapshot> {
    const { state, sequence } = await this.states.current(auctionId);
    const own =
      party.number === null
        ? { seats: await this.seats(state) }
        : { me: await this.ownPosition(state, party.number) };
    const serverTime = await databaseTime(this.database.manager);
    return { ...snapshotFor(state, party), me: undefined, ...own, sequence, serverTime };
  }

  private async seats(state: AuctionState): Promise<Seat[]> {
    const attendance = await this.attendance.of(state);
    const [answered, connected] = [new Set(attendance.answered), new Set(attendance.connected)];
    return seatedBidders(state).map(({ number }) => ({
      ...positionOf(state, number),
      hasAnswered: answered.has(number),
      isConnected: connected.has(number),
    }));
  }

  private async ownPosition(state: AuctionState, bidder: number): Promise<Snapshot['me']> {
    const [latest] = state.isRoundOpen
      ? await latestSubmissions(this.database.manager, state.id, state.round, [bidder])
      : [];
    return {
      ...positionOf(state, bidder),
      submission: latest ? acceptedSubmission(latest, this.signer) : null,
    };
  }
}
