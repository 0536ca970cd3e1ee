import assert from 'node:assert/strict';
import { hundredths, sum } from '../support/valuations';

const kw = (mw) => Math.round(mw * 1000);

/** Follows an auction from its published rounds alone, and shares no code with the rules. */
export class Referee {
  withdrawn = [];

  constructor(products, rules, bidders) {
    Object.assign(this, { products, rules });
    this.standing = products.map(({ reserve = '0.00' }) => ({
      price: '0.00',
      holder: null,
      minimumBid: hundredths(reserve) > hundredths(rules.increment) ? reserve : rules.increment,
    }));
    const allKw = products.reduce((total, { mw }) => total + kw(mw), 0);
    this.bidders = bidders.map(({ eligibilityMw, budget }) => ({
      limitKw: eligibilityMw === null ? (rules.activity ? allKw : Infinity) : kw(eligibilityMw),
      budget: budget === null ? null : hundredths(budget),
      waivers: rules.activity?.waivers ?? 0,
      withdrawalRounds: rules.withdrawals?.rounds ?? 0,
    }));
  }

  /** What the bidder would be bound to, as amounts by product. */
  exposure(bidder, { bids, withdraw = [] }) {
    const amounts = new Map();
    this.standing.forEach(({ holder, price }, index) => {
      if (holder === bidder && !withdraw.includes(index + 1)) amounts.set(index + 1, price);
    });
    for (const { product, amount } of bids) amounts.set(product, amount);
    return {
      activeKw: [...amounts.keys()].reduce((total, p) => total + kw(this.products[p - 1].mw), 0),
      committed: sum([...amounts.values()].map(hundredths)),
    };
  }

  allows(bidder, answer) {
    const { limitKw, budget, waivers, withdrawalRounds } = this.bidders[bidder - 1];
    const { bids, withdraw = [], waive, reduceEligibility } = answer;
    const { activeKw, committed } = this.exposure(bidder, answer);
    const mayWithdraw = (product) =>
      withdrawalRounds > 0 &&
      this.standing[product - 1].holder === bidder &&
      bids.every((bid) => bid.product !== product);
    return (
      bids.every((bid) => this.allowsAmount(bid)) &&
      withdraw.every(mayWithdraw) &&
      (!waive || (waivers > 0 && !reduceEligibility)) &&
      activeKw <= limitKw &&
      (budget === null || committed <= budget)
    );
  }

  allowsAmount({ product, amount }) {
    const [bid, minimum] = [amount, this.standing[product - 1].minimumBid].map((x) =>
      Number(hundredths(x)),
    );
    if (this.rules.bidAmounts === 'any') return bid >= minimum;
    const steps = this.rules.bidAmounts === 'menu' ? [0, 1, 2, 3, 4, 5, 6, 7, 8] : [0];
    return steps.some((step) => bid === minimum + Math.ceil((minimum * step) / 20));
  }

  close(round, answers) {
    const given = [...answers].flatMap(([bidder, { bids }]) =>
      bids.map((bid) => ({ bidder, ...bid })),
    );
    assert.equal(round.bids.length, given.length, 'every accepted bid counts');
    assert.equal(round.standing.length, this.products.length, 'one holder a product');
    this.bidders.forEach((_, index) =>
      this.checkBidder(index + 1, round, answers.get(index + 1) ?? { bids: [] }),
    );
    round.standing.forEach((now, index) => {
      const bids = given.filter(({ product }) => product === index + 1);
      const before = this.standing[index];
      const wasWithdrawn = answers.get(before.holder)?.withdraw?.includes(index + 1);
      if (wasWithdrawn) this.withdrawn.push(hundredths(before.price));
      this.checkProduct(this.products[index], before, now, bids, wasWithdrawn);
    });
    const isQuiet = [...answers.values()].every(
      (a) => !a.bids.length && !a.withdraw?.length && !a.waive,
    );
    assert.equal(round.endsAuction, isQuiet, 'the first quiet round ends it');

    this.standing = round.standing;
    this.bidders.forEach((_, index) => {
      assert.ok(this.allows(index + 1, { bids: [] }), 'holdings are within budget and eligibility');
    });
  }

  checkProduct({ reserve = '0.00' }, before, now, bids, wasWithdrawn) {
    const [price, minimum] = [now.price, now.minimumBid].map(hundredths);
    if (bids.length > 0) {
      assert.ok(
        bids.some((bid) => bid.bidder === now.holder && bid.amount === now.price),
        'a bid wins',
      );
      assert.ok(
        bids.every(({ amount }) => hundredths(amount) <= price),
        'the highest bid wins',
      );
      assert.ok(price > hundredths(before.price), 'a new bid raises the price');
    } else if (wasWithdrawn) {
      assert.deepEqual([now.holder, now.price], [null, '0.00'], 'the operator takes it back');
      assert.ok(
        minimum <= hundredths(before.price),
        'it is offered for no more than was withdrawn',
      );
    } else {
      assert.deepEqual(
        [now.holder, now.price],
        [before.holder, before.price],
        'a standing bid binds',
      );
    }
    assert.ok(minimum >= hundredths(reserve), 'nothing is offered under its reserve');
    assert.ok(
      minimum >= price + hundredths(this.rules.increment),
      'a raise is at least the increment',
    );
  }

  checkBidder(number, round, answer) {
    const bidder = this.bidders[number - 1];
    if (answer.withdraw?.length) bidder.withdrawalRounds--;
    const row = round.eligibility.find((entry) => entry.bidder === number);
    if (bidder.limitKw === Infinity) return assert.equal(row, undefined);

    const { activeKw } = this.exposure(number, answer);
    const stage = this.rules.activity?.stages.findLast(({ fromRound }) => fromRound <= round.round);
    const percent = Math.round(100 * (stage?.share ?? 0));
    const isShort = activeKw * 100 < percent * bidder.limitKw;
    assert.ok(kw(row.eligibilityMw) <= bidder.limitKw, 'eligibility never rises');
    if (answer.waive || (isShort && bidder.waivers > 0 && !answer.reduceEligibility))
      bidder.waivers--;
    else if (isShort) bidder.limitKw = Math.floor((activeKw * 100) / percent);
    assert.deepEqual(
      [kw(row.activityMw), kw(row.eligibilityMw), row.waiversLeft],
      [activeKw, bidder.limitKw, bidder.waivers],
    );
  }

  end({ bidders, revenue }) {
    const charges = bidders.flatMap(({ withdrawalCharges }) => withdrawalCharges);
    assert.equal(charges.length, this.withdrawn.length, 'every withdrawal is settled');
    for (const { charge, withdrawnBid } of charges) {
      assert.ok(hundredths(charge) >= 0n && hundredths(charge) <= hundredths(withdrawnBid));
    }
    for (const { bidder, payment } of bidders) {
      assert.equal(
        hundredths(payment),
        this.exposure(bidder, { bids: [] }).committed,
        'holders pay their bids',
      );
    }
    const due = [
      ...this.standing.map(({ price }) => price),
      ...charges.map(({ charge }) => charge),
    ];
    assert.equal(hundredths(revenue), sum(due.map(hundredths)), 'the money adds up');
  }
}
