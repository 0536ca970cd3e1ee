const { randomUUID } = require('node:crypto');
const { once } = require('node:events');
const { HeadroomClient } = require('@headroom/client-sdk');

/** An auction on a Headroom server, with every bidder connected and joined. */
class SeatedAuction {
  round = 0;
  tokens = [];
  sockets = [];

  static async create(server, { bidders, products, rules, hasValuations = false }) {
    const operator = new HeadroomClient({ url: server.url, token: server.operatorToken });
    const { id } = await operator.auctions.create({
      name: 'Benchmark',
      products: Array.from({ length: products }, (_, i) => ({ bus: i + 1, kind: 'firm', mw: 50 })),
      rules,
    });
    const auction = Object.assign(new SeatedAuction(), { id, operator, products });
    for (let number = 1; number <= bidders; number++) {
      const { token } = await operator.auctions.addBidder(id, { name: `Bidder ${number}` });
      if (hasValuations) {
        const values = Array.from({ length: products }, (_, i) => 50_000 + ((i * number) % 97));
        const bidder = new HeadroomClient({ url: server.url, token });
        await bidder.bidder.lodgeValuation(id, { class: 'additive', values });
      }
      auction.tokens.push(token);
      auction.sockets.push(await server.connect(token));
    }
    for (const socket of auction.sockets) await socket.ask('join', { auctionId: id });
    return auction;
  }

  async open() {
    const open = () => this.operator.auctions.openRound(this.id, ++this.round);
    await timeToLast(this.sockets, 'round:opened', open);
  }

  /** What the bidder at this index sends: bids on `count` products, above all earlier rounds'. */
  message(index, count) {
    const bids = Array.from({ length: count }, (_, i) => ({
      product: ((index * count + i) % this.products) + 1,
      amount: `${10 * this.round + (index % 7)}.00`,
    }));
    return { auctionId: this.id, round: this.round, submissionId: randomUUID(), bids };
  }

  bidAll(count) {
    return Promise.all(this.sockets.map((socket, i) => socket.ask('bid', this.message(i, count))));
  }

  close() {
    const close = () => this.operator.auctions.closeRound(this.id, this.round);
    return timeToLast(this.sockets, 'round:closed', close);
  }
}

/** From just before `trigger` until the last socket has the whole event. */
async function timeToLast(sockets, event, trigger) {
  const arrivals = Promise.all(sockets.map((socket) => once(socket, event)));
  const startedAt = performance.now();
  const [timing] = await Promise.all([
    arrivals.then(([[frame]]) => ({ ms: performance.now() - startedAt, frame })),
    trigger(),
  ]);
  return timing;
}

module.exports = { SeatedAuction, timeToLast };
