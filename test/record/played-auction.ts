import { HeadroomClient, straightforwardAnswer } from '@headroom/client-sdk';
import { bidsOf } from '../support/auction';
import { eventually } from '../support/server';

export const PRODUCTS = [
  { bus: 1, kind: 'firm', mw: 100 },
  { bus: 2, kind: 'firm', mw: 50 },
  { bus: 2, kind: 'flexible', mw: 25, risk: 0.05 },
];

/** An auction on a real server, played a step at a time, with what each party would keep. */
export class PlayedAuction {
  round = 0;
  /** Receipts and checkpoints, as the parties got them. */
  held = [];
  bidders = [];
  sessions = [];

  static async create(server, input, bidders) {
    const auction = new PlayedAuction();
    const clientOf = (token) => new HeadroomClient({ url: server.url, token });
    const operator = clientOf(server.operatorToken);
    const { id } = await operator.auctions.create({ name: 'Spring window', ...input });
    const tokens = { auditor: (await operator.auctions.addAuditor(id, { name: 'Audit' })).token };
    for (const [place, { valuation, ...terms }] of bidders.entries()) {
      const name = `Bidder ${'ABCDEF'[place]}`;
      const { token, number } = await operator.auctions.addBidder(id, { name, ...terms });
      tokens[number] = token;
      auction.bidders[number] = Object.assign(clientOf(token), { valuation });
      if (valuation) await auction.bidders[number].bidder.lodgeValuation(id, valuation);
      auction.sessions[number] = await auction.bidders[number].join();
    }
    return Object.assign(auction, { id, tokens, operator, auditor: clientOf(tokens.auditor) });
  }

  open() {
    this.round += 1;
    return this.operator.auctions.openRound(this.id, this.round);
  }

  /** `amounts` is by product number. */
  bid(bidder, amounts, rest = {}) {
    return this.answer(bidder, { bids: bidsOf(amounts), ...rest });
  }

  async answer(bidder, answer) {
    const accepted = await this.sessions[bidder].bid({ ...answer, round: this.round });
    this.held.push(accepted.receipt);
    return accepted;
  }

  async close() {
    const result = await this.operator.auctions.closeRound(this.id, this.round, { force: true });
    const [session] = this.sessions.filter(Boolean);
    const isOfRound = ({ round }) => round === this.round;
    this.held.push(await eventually(() => session.checkpoints.find(isOfRound)));
    return result;
  }

  /** One whole round. `bids` is by bidder number. */
  async play(bids) {
    await this.open();
    for (const [bidder, amounts] of Object.entries(bids)) await this.bid(bidder, amounts);
    return this.close();
  }

  /** Bidders with a valuation and no proxy bid straightforwardly, until the auction ends. */
  async playOut() {
    for (let result; !result?.endsAuction; result = await this.close()) {
      await this.open();
      for (const [number, { valuation }] of Object.entries(this.bidders)) {
        const session = this.sessions[number];
        await session.until(({ round }) => round === this.round);
        if (!valuation || session.snapshot.me.isProxyOn) continue;
        await this.answer(number, straightforwardAnswer(session.snapshot, valuation));
      }
    }
  }

  async export() {
    return (await this.auditor.history.export(this.id)).text();
  }

  leave() {
    this.sessions.forEach((session) => session.close());
  }
}
