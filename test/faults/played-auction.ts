import {
  hasCode,
  HeadroomClient,
  newSubmissionId,
  runBot,
  straightforwardAnswer,
  straightforwardProjectAnswer,
} from '@headroom/client-sdk';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventsOf, stage } from '../live/stage';
import { OPERATOR_TOKEN } from '../support/server';
import { PATIENCE_MS } from './deployment';

const PATIENCE = { retryForMs: PATIENCE_MS };
const BIDS_REPEATED = 3;

/**
 * One auction, played by SDK clients that are spread over both servers. Under automatic advance the
 * servers' clocks race to close each round, and the server's proxy has the first seat. Under manual
 * advance each bot replaces a decoy with its true answer, and every close is raced.
 */
export class PlayedAuction {
  /** Each client's session, and the events that it was given. */
  views = [];
  bots = [];
  /** What became of the bids that raced a close. */
  raced = { counted: [], refused: [] };
  repeatCount = 0;
  alarms = [];
  protected hasProxy = true;

  constructor(
    private readonly deployment,
    private readonly dice,
    readonly file,
    private readonly signal,
  ) {}

  async setUp() {
    Object.assign(this, await stage(this.deployment.urls(), this.file, PATIENCE));
    const hasProxy = this.hasProxy && this.file.rules.advance === 'auto';
    if (hasProxy) await this.seats[0].client.bidder.setProxy(this.id, true);
    this.audit = await this.watch(this.auditorToken, 0);
    await this.watch(OPERATOR_TOKEN, 1);
    if (hasProxy) await this.watch(this.seats[0].token, 0);
    for (const seat of this.seats.slice(hasProxy ? 1 : 0)) {
      const session = await this.watch(seat.token, seat.number);
      this.bots.push({ ...seat, session, dice: this.dice.fork() });
    }
  }

  async play() {
    const isAuto = this.file.rules.advance === 'auto';
    const bidding = this.bots.map((bot) =>
      runBot(bot.session, async (snapshot) => {
        await sleep(bot.dice.between(0, 20) + this.deployment.leisureMs);
        if (!isAuto) await bot.session.bid({ round: snapshot.round, ...decoy(snapshot) });
        const strategy = this.file.envelope ? straightforwardProjectAnswer : straightforwardAnswer;
        return strategy(snapshot, bot.valuation);
      }),
    );
    const running = isAuto ? this.operator.auctions.openRound(this.id, 1) : this.runRounds();
    await Promise.all([running, ...bidding, ...this.views.map(({ session }) => session.ended())]);
    for (const { session } of this.views) session.close();
  }

  /** Sends each bot's latest submissions again, newest first, to both servers at once. */
  async repeatBids() {
    const repeats = this.bots.flatMap(({ token, session }) =>
      [0, 1].map(async (place) => {
        const other = await this.join(token, place);
        for (const accepted of session.receipts.slice(-BIDS_REPEATED).reverse()) {
          const { round, submissionId } = accepted.receipt;
          expect(await other.bid({ round, submissionId, ...accepted.answer })).toEqual(accepted);
          this.repeatCount += 1;
        }
        other.close();
      }),
    );
    await Promise.all(repeats);
  }

  private async runRounds() {
    const operators = [0, 1].map((place) => this.client(OPERATOR_TOKEN, place).auctions);
    const racer = this.bots[0];
    const racerSession = await this.join(racer.token, 0);
    for (let round = 1; ; round++) {
      await Promise.all(operators.map((auctions) => auctions.openRound(this.id, round)));
      const [{ answer }] = await Promise.all(this.bots.map((bot) => trueAnswer(bot, round)));
      const [closed, closedAgain] = await Promise.all([
        ...operators.map((auctions) => auctions.closeRound(this.id, round)),
        this.raceClose(racerSession, { round, ...answer }),
      ]);
      expect(closedAgain).toEqual(closed);
      if (closed.endsAuction) return racerSession.close();
    }
  }

  /** The same answer under a new id, so the result does not depend on who wins the race. */
  private async raceClose(session, bid) {
    const submissionId = newSubmissionId();
    await sleep(this.dice.between(0, 15));
    try {
      this.raced.counted.push(await session.bid({ ...bid, submissionId }));
    } catch (error) {
      if (!hasCode(error, 'round-not-open')) throw error;
      this.raced.refused.push(submissionId);
    }
  }

  private async watch(token, place) {
    const session = await this.join(token, place);
    session.on('alarm', (error) => this.alarms.push(error.message));
    this.views.push({ session, events: eventsOf(session) });
    return session;
  }

  private join(token, place) {
    return this.client(token, place).join(this.id, { signal: this.signal });
  }

  private client(token, place) {
    return new HeadroomClient({ url: this.deployment.urls(place), token, ...PATIENCE });
  }
}

/** It would change the result, were it ever to count in place of the answer that follows it. */
function decoy({ standing, me }) {
  const { product } = standing.find(({ holder }) => holder !== me.number) ?? {};
  return { bids: product ? [{ product, amount: '999.00' }] : [] };
}

/** Resolves once the bot has the receipt for its second submission of the round. */
async function trueAnswer({ session }, round) {
  for (;;) {
    const [, second] = session.receipts.filter(({ receipt }) => receipt.round === round);
    if (second) return second;
    if (session.state === 'closed') throw session.closeReason;
    await sleep(5);
  }
}
