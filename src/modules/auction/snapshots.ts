import {
  lastClosedRound,
  type AnyAnswer,
  type AnySnapshot,
  type OwnPosition,
  type Party,
  type Seat,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { type AuctionState, positionOf, seatedBidders, snapshotFor } from '../../core/market';
import { Signer } from '../../core/record/signer';
import { acceptedSubmission, latestSubmissions } from './store/submission-rows';
import { Attendance } from './live/attendance';
import { AuctionStates } from './store/auction-states';
import { databaseTime } from './store/database-time';
import { SealedReads } from '../access/log/sealed-reads';
import { tokenRevoked } from '../access/tokens';
import { isSubmissionSealed, sealOf } from './seals/seals';

/** The rules' view of an auction for one party, with what only the server knows. */
@Injectable()
export class Snapshots {
  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
    private readonly attendance: Attendance,
    private readonly reads: SealedReads,
    private readonly signer: Signer,
  ) {}

  async for(party: Party, auctionId: string): Promise<AnySnapshot> {
    const { state, sequence } = await this.states.current(auctionId);
    const own =
      party.number === null
        ? { seats: await this.seats(state) }
        : { me: await this.ownPosition(state, party) };
    const serverTime = await databaseTime(this.database.manager);
    return {
      ...snapshotFor(state, party),
      me: undefined,
      ...own,
      sequence,
      serverTime,
    } as AnySnapshot;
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

  private async ownPosition(state: AuctionState, bidder: Party): Promise<OwnPosition<AnyAnswer>> {
    const { manager } = this.database;
    const position = positionOf(state, bidder.number!);
    const latestIn = async (round: number) =>
      (await latestSubmissions(manager, state.id, round, [position.number])).at(0);
    const latest = state.isRoundOpen ? await latestIn(state.round) : undefined;
    const seal = await sealOf(manager, bidder);
    // Unless it is told, a bidder takes a sealed answer in the last round for none.
    const last = latest ?? (seal && (await latestIn(lastClosedRound(state))));
    if (last && isSubmissionSealed(seal, last)) {
      return { ...position, submission: null, sealedAnswerRound: last.round };
    }
    if (!latest) return { ...position, submission: null };
    const mayRead = await this.reads.releaseOpenBids([bidder]);
    if (!mayRead(bidder)) throw tokenRevoked();
    return { ...position, submission: acceptedSubmission(latest, this.signer) };
  }
}
