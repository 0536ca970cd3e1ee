import {
  assertAcceptable,
  checkAnswer,
  createAuction,
  decide,
  evolve,
  initialState,
  formatOf,
  parseAuctionInput,
  parseBidderInput,
} from '../../src/core/market';

export const START = '2030-01-01T09:00:00.000Z';
export const secondsIn = (seconds) => new Date(Date.parse(START) + seconds * 1000).toISOString();

/** `bidsOf({ 2: '5.00' })` is an answer with one bid of 5.00 on product 2. */
export const bidsOf = (amounts, rest = {}) => ({
  bids: Object.entries(amounts).map(([product, amount]) => ({ product: Number(product), amount })),
  ...rest,
});

/** The Refusal that an action throws, or null. */
export function refusalOf(action) {
  try {
    action();
    return null;
  } catch (error) {
    if (error.name !== 'Refusal') throw error;
    return { code: error.code, message: error.message };
  }
}

/** An auction played straight on the pure rules. `log` holds each event with what led to it. */
export class Tabletop {
  log = [];
  now = START;

  /** `bidders` is a count, or each bidder's limits. */
  constructor({ mw = [100], bidders = 2, tieSeed = 'seed', ...offer } = {}) {
    const products = mw.map((size, index) => ({ bus: index + 1, kind: 'firm', mw: size }));
    const input = parseAuctionInput({ name: 'Tabletop', products, ...offer });
    const origin = { auctionId: 'tabletop', study: null, rehearsalOf: null };
    this.tieSeed = tieSeed;
    this.created = createAuction({ ...input, ...origin, tieSeed, at: START, by: 'Operator' });
    this.state = initialState(this.created);
    const limits = Array.isArray(bidders) ? bidders : Array(bidders).fill({});
    limits.forEach((limit, index) => {
      const bidder = parseBidderInput({ name: `Bidder ${index + 1}`, ...limit });
      this.do('register-bidder', { bidder });
    });
  }

  do(type, fields = {}) {
    const { now: at, tieSeed } = this;
    const events = decide(this.state, {
      type,
      at,
      by: 'Operator',
      reason: null,
      tieSeed,
      ...fields,
    });
    for (const event of events) {
      const answers = event.type === 'round-closed' ? fields.answers : new Map();
      this.log.push({ before: this.state, event, answers });
      this.state = evolve(this.state, event);
    }
    return events;
  }

  /** Opens the next round, unless one is open. */
  open() {
    if (!this.state.isRoundOpen) this.do('open-round', { round: this.state.round + 1 });
    return this.state.round;
  }

  /** Plays a round with these answers by bidder number, and gives its result. */
  play(byBidder = {}, { isForced = true } = {}) {
    const round = this.open();
    const answers = new Map();
    for (const [number, raw] of byBidder instanceof Map ? byBidder : Object.entries(byBidder)) {
      const [bidder, answer] = [Number(number), formatOf(this.state).readAnswer(raw)];
      assertAcceptable(this.state, { round, bidder, answer });
      answers.set(bidder, answer);
    }
    return this.do('close-round', { round, answers, isForced })[0].result;
  }

  refusal(bidder, raw, round = this.open()) {
    return refusalOf(() =>
      assertAcceptable(this.state, { round, bidder, answer: formatOf(this.state).readAnswer(raw) }),
    );
  }

  check(bidder, raw) {
    const round = this.open();
    return checkAnswer(this.state, { round, bidder, answer: formatOf(this.state).readAnswer(raw) });
  }
}
