import { hasCode, isOver, isTransient, straightforwardAnswer } from '@headroom/client-sdk';
import { setTimeout as sleep } from 'node:timers/promises';
import { PlayedAuction } from './played-auction';

const PAUSES_BEFORE_PASSING = 2;

/**
 * An auction of short rounds, whose deadlines the outages span. A bidder with nothing to bid stays
 * silent, as people do, so it is the clock that ends the auction. An operator resumes every pause.
 */
export class TimedAuction extends PlayedAuction {
  protected hasProxy = false;

  get pauses() {
    return this.views[0].events.filter(({ name }) => name === 'auction:paused');
  }

  async play() {
    await this.operator.auctions.openRound(this.id, 1);
    await Promise.all([this.resumePauses(), ...this.bots.map((bot) => this.bidFor(bot))]);
    await Promise.all(this.views.map(({ session }) => session.ended()));
    for (const { session } of this.views) session.close();
  }

  /** The bidders that would still have bid at the final prices. */
  get unsatisfied() {
    return this.bots
      .filter(
        ({ session, valuation }) =>
          straightforwardAnswer(session.snapshot, valuation).bids.length > 0,
      )
      .map(({ number }) => number);
  }

  /** When the last round was running: from its opening or its last resumption to its close. */
  get lastSpellMs() {
    const timeOfLast = (...names) =>
      Date.parse(this.views[0].events.findLast(({ name }) => names.includes(name)).at);
    return [timeOfLast('round:opened', 'auction:resumed'), timeOfLast('round:closed')];
  }

  private async resumePauses() {
    for (let seen = -1; ;) {
      const snapshot = await this.audit.until(
        (now) => isOver(now) || (now.status === 'paused' && now.sequence > seen),
      );
      if (isOver(snapshot)) return;
      try {
        await this.operator.auctions.resume(this.id);
        seen = snapshot.sequence;
      } catch (error) {
        // The SDK does not repeat a resumption, and one whose answer was lost may have worked.
        if (!isTransient(error) && !hasCode(error, 'wrong-state')) throw error;
        await sleep(200);
      }
    }
  }

  private async bidFor({ session, valuation, dice }) {
    for (let seen = -1, answeredRound = 0; ;) {
      const snapshot = await session.until(
        (now) =>
          isOver(now) ||
          (now.status === 'round-open' && now.sequence > seen && now.round > answeredRound),
      );
      if (isOver(snapshot)) return;
      const { round } = snapshot;
      seen = snapshot.sequence;
      const answer = straightforwardAnswer(snapshot, valuation);
      // The clock never ends an auction over a bidder whose bid it turned away, so that one must pass.
      const pauseCount = this.pauses.filter(({ phase }) => phase.round === round).length;
      if (answer.bids.length === 0 && pauseCount < PAUSES_BEFORE_PASSING) continue;
      await sleep(dice.between(0, 800));
      try {
        await session.bid({ round, ...answer });
        answeredRound = round;
      } catch (error) {
        if (!hasCode(error, 'round-not-open')) throw error;
      }
    }
  }
}
