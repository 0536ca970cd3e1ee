import type { AcceptedSubmission, AnyAnswer } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import type { AuctionState } from '../../../core/market';
import { Metrics } from '../../../platform/monitoring/metrics';
import { Signer } from '../../../core/record/signer';
import { errorDetail, isServiceFault } from '../../../platform/http/error-detail';
import { RoundClock } from '../lifecycle/round-clock';
import { Attendance } from '../live/attendance';
import { AuctionStates } from '../store/auction-states';
import { commitBatch } from './commit-batch';
import { CommitQueue } from './commit-queue';
import type { Arrival } from './judging';
import { acceptedSubmission, type SubmissionRow } from '../store/submission-rows';
import { IntakeReports } from './intake-reports';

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
    private readonly reports: IntakeReports,
    private readonly metrics: Metrics,
  ) {}

  /** Call it as soon as the submission has been read, since that is the time which it is given. */
  async submit(auctionId: string, submission: Arrival): Promise<AcceptedSubmission<AnyAnswer>> {
    const stopTimer = this.metrics.intakeSeconds.startTimer();
    const arrival = { arrivedAtMs: this.reports.arrivals.nowMs(), ...submission };
    const answer = this.queueOf(auctionId)
      .add(arrival)
      .catch((error: unknown) => this.refuse(auctionId, arrival, error));
    const stopTracking = this.reports.track(auctionId, arrival.arrivedAtMs, answer);
    const result = await answer;
    stopTracking();
    stopTimer();
    this.metrics.submissions.inc({ outcome: result instanceof Refusal ? result.code : 'accepted' });
    if (result instanceof Refusal) throw result;
    return acceptedSubmission(result, this.signer);
  }

  /** A failure becomes a refusal, so that it is counted by its code like any other answer. */
  private refuse(auctionId: string, { bidder, fields }: Arrival, error: unknown): Refusal {
    const { code, message } = errorDetail(error);
    if (isServiceFault(code)) this.reports.noteTurnedAway(auctionId, bidder, fields);
    return new Refusal(code, message);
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
