import type { AcceptedSubmission } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import type { AuctionState } from '../../../core/market';
import { Metrics } from '../../../platform/monitoring/metrics';
import { Signer } from '../../../core/record/signer';
import { errorDetail } from '../../../platform/http/error-detail';
import { RoundClock } from '../lifecycle/round-clock';
import { Attendance } from '../live/attendance';
import { AuctionStates } from '../store/auction-states';
import { commitBatch } from './commit-batch';
import { CommitQueue } from './commit-queue';
import type { Arrival } from './judging';
import { acceptedSubmission, type SubmissionRow } from '../store/submission-rows';

type Result = SubmissionRow | Refusal;

/** Takes submissions: judge, commit, and only then sign. */
@Injectable()
export class IntakeService {
  private readonly queues = new Map<string, CommitQueue<Arrival, Result>>();

  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
    private readonly signer: Signer,
    private readonly clock: RoundClock,
    private readonly attendance: Attendance,
    private readonly metrics: Metrics,
  ) {}

  async submit(auctionId: string, arrival: Arrival): Promise<AcceptedSubmission> {
    const stopTimer = this.metrics.intakeSeconds.startTimer();
    const result = await this.queueOf(auctionId).add(arrival).catch(asRefusal);
    stopTimer();
    this.metrics.submissions.inc({ outcome: result instanceof Refusal ? result.code : 'accepted' });
    if (result instanceof Refusal) throw result;
    return acceptedSubmission(result, this.signer);
  }

  private queueOf(auctionId: string): CommitQueue<Arrival, Result> {
    const queue =
      this.queues.get(auctionId) ??
      new CommitQueue<Arrival, Result>(
        (batch) => this.commit(auctionId, batch),
        () => this.queues.delete(auctionId),
      );
    this.queues.set(auctionId, queue);
    return queue;
  }

  private async commit(auctionId: string, arrivals: Arrival[]): Promise<Result[]> {
    const state = await this.stateFor(auctionId, arrivals);
    const { results, isDue } = await commitBatch(this.database.manager, state, arrivals);
    if (isDue) this.clock.wake();
    this.attendance.noteAnswers(auctionId);
    return results;
  }

  /**
   * What may be bid is fixed for as long as a round is open, so any state from within the round
   * will do. Whether it is still open is for the database to say.
   */
  private async stateFor(auctionId: string, arrivals: Arrival[]): Promise<AuctionState> {
    const known = this.states.lastKnown(auctionId);
    const willDo =
      known?.status === 'round-open' &&
      arrivals.every(({ fields }) => fields.round === known.round);
    return willDo ? known : (await this.states.current(auctionId)).state;
  }
}

/** So that a failure is counted by its code, like any other answer. */
function asRefusal(error: unknown): Refusal {
  const { code, message } = errorDetail(error);
  return new Refusal(code, message);
}
