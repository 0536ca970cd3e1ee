import { assertAcceptable, formatOf } from '../../src/core/market';
import { Tabletop } from './tabletop';

/** Two sites behind one line, which takes 300 MW from the first or 600 from the second. */
export const TWO_SITES = {
  offers: [
    { bus: 1, kind: 'firm', mw: 400 },
    { bus: 2, kind: 'firm', mw: 400 },
    { bus: 2, kind: 'flexible', mw: 100, risk: 0.05 },
  ],
  limits: [{ name: 'The line', factors: [1, 0.5, 0], roomMw: 300 }],
};

/** `projectOf({ 1: 300 }, { 2: 200, 3: 50 })` has two options, each given as MW by offer. */
export const projectOf = (...options) => ({
  name: 'Campus',
  options: options.map((mwByOffer) => ({
    parts: Object.entries(mwByOffer).map(([offer, mw]) => ({ offer: Number(offer), mw })),
  })),
});

/** `bidsOn({ '1.2': 500 })` is an answer with one bid of 500 on option 2 of project 1. */
export const bidsOn = (amounts) => ({
  bids: Object.entries(amounts).map(([key, amount]) => {
    const [project, option] = key.split('.').map(Number);
    return { project, option, amount };
  }),
});

/** A project auction played straight on the pure rules. Both rates are 1.00 a MW unless given. */
export class ProjectTable extends Tabletop {
  /** Each bidder has its `projects`, and any limits. */
  constructor({ bidders, rules = {}, envelope = TWO_SITES, ...rest }) {
    const limits = bidders.map(({ projects, ...limit }) => limit);
    super({
      ...rest,
      products: undefined,
      envelope,
      rules: { format: 'projects', ...rules },
      bidders: limits,
    });
    bidders.forEach(({ projects }, place) => projects && this.declare(place + 1, projects));
  }

  declare(bidder, projects) {
    return this.do('declare-projects', { bidder, projects });
  }

  projectsOf(bidder) {
    return this.state.book.projects.filter((project) => project.bidder === bidder);
  }

  /** Stops the bidding with these answers by bidder number, and gives what a search would get. */
  closeBidding(byBidder = {}, { isForced = true } = {}) {
    const round = this.open();
    const answers = new Map();
    for (const [number, raw] of byBidder instanceof Map ? byBidder : Object.entries(byBidder)) {
      const [bidder, answer] = [Number(number), formatOf(this.state).readAnswer(raw)];
      assertAcceptable(this.state, { round, bidder, answer });
      answers.set(bidder, answer);
    }
    this.do('close-round', { round, answers, isForced });
    return { round, answers, tieSeed: this.tieSeed };
  }

  settle(bidding, proposal) {
    return this.do('settle-round', { ...bidding, proposal })[0].result;
  }

  async play(byBidder, options) {
    const bidding = this.closeBidding(byBidder, options);
    return this.settle(bidding, await formatOf(this.state).searchWinners(this.state, bidding));
  }
}
