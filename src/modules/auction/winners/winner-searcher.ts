import { type AnyRound, lastClosedRound } from '@headroom/client-sdk';
import {
  Injectable,
  Logger,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import type { AuctionState, Bidding, FoundWinners } from '../../../core/market';
import { BackgroundJob } from '../../../platform/scheduling/background-job';
import { settleRound } from '../lifecycle/steps';
import { AuctionStates } from '../store/auction-states';
import type { AuctionTransaction } from '../store/auction-transaction';
import { AuctionEntity } from '../store/auction.entity';
import { closedRound } from '../store/history-tables';
import { Ledger } from '../store/ledger';
import { latestAnswers } from '../store/submission-rows';
import { claimSearches, needsSearch, type WinnerSearch } from '../store/winner-searches';
import { SolverThreads } from './solver-threads';

const TICK_MS = 1_000;
/** A takeover within this time is no outage, however short the rounds. */
const LEAST_OUTAGE_MS = 15_000;
/** Under the five minutes after which many clients give up on an answer. */
const MAX_WAIT_MS = 240_000;

/**
 * Works out the winners of rounds whose bidding has stopped, on a thread and with no lock held.
 * Every server runs it. Bids are in the database and the search is deterministic, so a server that
 * dies loses only its own time, and two that search at once find the same.
 */
@Injectable()
export class WinnerSearcher implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly job = new BackgroundJob(WinnerSearcher.name, TICK_MS, () => this.tick());
  private readonly inHand = new Map<
    string,
    { round: number; stop: AbortController; done: Promise<void> }
  >();

  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
    private readonly ledger: Ledger,
    private readonly threads: SolverThreads,
  ) {}

  onApplicationBootstrap(): void {
    this.ledger.onCommitted(
      ({ auctionId }) => this.states.lastKnown(auctionId)?.isClosing && this.job.wake(),
    );
    this.job.start();
  }

  async onModuleDestroy(): Promise<void> {
    await this.job.stop();
    const searches = [...this.inHand.values()];
    for (const { stop } of searches) stop.abort();
    await Promise.all(searches.map(({ done }) => done));
  }

  /** Waits until a round whose bidding has stopped has its winners, whichever server finds them. */
  async settledRound(auctionId: string, round: number): Promise<AnyRound> {
    for (let waitedMs = 0; waitedMs < MAX_WAIT_MS && this.job.isRunning;) {
      const { state } = await this.states.current(auctionId);
      if (lastClosedRound(state) >= round)
        return closedRound(this.database.manager, auctionId, round);
      if (!needsSearch(state)) {
        const reason = state.statusReason ? `: ${state.statusReason}` : '';
        throw new Refusal(
          'wrong-state',
          `The auction was ${state.status} before round ${round} had its winners${reason}`,
        );
      }
      const pauseMs = Math.min(500, 10 + waitedMs / 10);
      await sleep(pauseMs);
      waitedMs += pauseMs;
    }
    throw new Refusal(
      'unavailable',
      `The winners of round ${round} are still being worked out: ask again`,
    );
  }

  private async tick(): Promise<void> {
    for (const [auctionId, { round, stop }] of this.inHand) {
      if (!awaitsWinners((await this.states.current(auctionId)).state, round)) stop.abort();
    }
    for (const claimed of await claimSearches(this.database.manager, [...this.inHand.keys()])) {
      const { auctionId, round, unclaimedMs } = claimed;
      const held = this.inHand.get(auctionId);
      if (held?.round === round && !held.stop.signal.aborted) continue;
      const stop = new AbortController();
      const done = this.job
        .attempt(() => this.search(claimed, unclaimedMs, stop.signal))
        .then(
          () => void (this.inHand.get(auctionId)?.stop === stop && this.inHand.delete(auctionId)),
        );
      this.inHand.set(auctionId, { round, stop, done });
    }
  }

  private async search(
    { auctionId, round }: WinnerSearch,
    unclaimedMs: number,
    signal: AbortSignal,
  ): Promise<void> {
    const { manager } = this.database;
    const { state } = await this.states.current(auctionId);
    if (!awaitsWinners(state, round)) return;
    const { tieSeed } = await manager.findOneByOrFail(AuctionEntity, { id: auctionId });
    const bidding: Bidding = { answers: await latestAnswers(manager, auctionId, round), tieSeed };
    const found = await this.threads.closes
      .run('searchWinners', [state, bidding], signal)
      .catch((error: Error) => error);
    if (signal.aborted) return;

    await this.ledger.change(auctionId, async (auction) => {
      if (!awaitsWinners(auction.state, round)) return;
      const failure =
        found instanceof Error ? found : await settled(auction, bidding, found, unclaimedMs);
      if (failure) await pauseAfterFailure(auction, failure);
    });
  }
}

function awaitsWinners(state: AuctionState, round: number): boolean {
  return needsSearch(state) && state.round === round;
}

/** Gives the rules' refusal of what was found, if they refuse it. Nothing is written then. */
async function settled(
  auction: AuctionTransaction,
  bidding: Bidding,
  proposal: FoundWinners,
  unclaimedMs: number,
): Promise<Refusal | null> {
  const { round, rules } = auction.state;
  // After an outage longer than a round, no bidder expects the next to open by itself.
  const wasDown = unclaimedMs > Math.max(LEAST_OUTAGE_MS, (rules.roundSeconds ?? Infinity) * 1000);
  try {
    await settleRound(
      auction,
      { type: 'settle-round', at: auction.now, round, ...bidding, proposal },
      wasDown,
    );
    return null;
  } catch (error) {
    if (error instanceof Refusal && auction.state.isClosing) return error;
    throw error;
  }
}

function pauseAfterFailure(auction: AuctionTransaction, error: Error): Promise<void> {
  const { id, round } = auction.state;
  new Logger(WinnerSearcher.name).error(
    `The search for winners failed in round ${round} of auction ${id}`,
    error,
  );
  const cause =
    error instanceof Refusal
      ? error.message
      : "The solver failed, and the server's log has the details";
  const reason = `The winners of round ${round} could not be worked out. ${cause}. Every bid is kept: resume to search again`;
  return auction.execute({ type: 'pause', ...auction.act(null, { reason }) });
}
