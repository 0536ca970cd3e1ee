import { bidsOf, Tabletop } from '../../../../test/support/tabletop';
import { outcomeSeen, checkEquilibrium, equilibriumFor, roundFor, snapshotFor } from '..';

const operator = { role: 'operator', number: null };
const auditor = { role: 'auditor', number: null };
const bidder = (number) => ({ role: 'bidder', number });

describe('anonymity', () => {
  /** Bidders 1 and 3 have the given roles' bids; bidder 2, who is watching, bids alike either way. */
  function playedBy(winner, loser, disclosure = 'anonymous') {
    const bidders = Array(3).fill({ eligibilityMw: 50 });
    const table = new Tabletop({ mw: [10, 10], bidders, rules: { disclosure } });
    const answers = { [winner]: bidsOf({ 1: 9 }), 2: bidsOf({ 2: 1 }), [loser]: bidsOf({ 1: 4 }) };
    const round = table.play(answers);
    const seenBy = (viewer) => [
      snapshotFor(table.state, viewer),
      roundFor(table.state, round, viewer),
    ];
    return { table, seenBy };
  }

  it('shows a bidder the same whichever rival is winning', () => {
    const [snapshot, round] = playedBy(1, 3).seenBy(bidder(2));
    expect(playedBy(3, 1).seenBy(bidder(2))).toEqual([snapshot, round]);
    expect(snapshot.bidders).toBeUndefined();
    expect(round).toMatchObject({
      bids: [{ bidder: 2 }],
      eligibility: [{ bidder: 2 }],
      bidCounts: [2, 1],
      standing: [{ price: '9.00', holder: null }, { holder: 2 }],
    });
  });

  it('hides nothing from the operator and auditors, or under full disclosure', () => {
    const { seenBy } = playedBy(1, 3);
    for (const [snapshot, round] of [
      seenBy(operator),
      seenBy(auditor),
      playedBy(1, 3, 'full').seenBy(bidder(2)),
    ]) {
      expect(snapshot.standing[0].holder).toBe(1);
      expect(round.bids).toHaveLength(3);
    }
  });

  it('lifts at the end, but not on a cancellation', () => {
    const [ended, cancelled] = [playedBy(1, 3), playedBy(1, 3)];
    ended.table.play();
    cancelled.table.do('cancel');
    expect(ended.seenBy(bidder(2))[0].standing[0].holder).toBe(1);
    expect(cancelled.seenBy(bidder(2))[0].standing[0].holder).toBeNull();
    expect(
      outcomeSeen(ended.table.state.outcome, { bidder: 3, seesRivals: false }).bidders,
    ).toMatchObject([{ bidder: 3 }]);
  });
});

describe('the equilibrium check, as each role sees it', () => {
  /** Each winner takes its own product, and only bidder 2 would like more. */
  async function checked(winners) {
    const table = new Tabletop({ mw: [1, 1, 1], bidders: 3 });
    const valuations = [
      ['11.00', '0.00', '0.00'],
      ['5.00', '22.00', '0.00'],
      ['0.00', '0.00', '33.00'],
    ].map((values) => ({ class: 'additive', values }));
    const check = (round) => checkEquilibrium({ round, valuations, restrictingRules: [] });
    const first = await check(
      table.play(Object.fromEntries(winners.map((n) => [n, bidsOf({ [n]: 1 })]))),
    );
    const running = table.state;
    const final = await check(table.play());
    return { first, final, running, ended: table.state };
  }
  const figures = (view) => JSON.stringify(view).match(/\d+\.\d\d|betterBundle/g) ?? [];

  it('gives a bidder its own row, and before the end no verdict that rests on a rival', async () => {
    const { first, final, running, ended } = await checked([1, 2, 3]);
    for (const state of [running, ended]) {
      expect(equilibriumFor(state, first, bidder(1))).toMatchObject({
        verdict: 'unverifiable',
        bidders: [{ bidder: 1, verdict: 'holds', surplus: '10.00' }],
      });
    }
    expect(equilibriumFor(running, first, bidder(2)).verdict).toBe('fails');
    expect(equilibriumFor(ended, final, bidder(1))).toMatchObject({
      verdict: 'fails',
      bidders: [{ bidder: 1 }],
    });
  });

  it('gives auditors verdicts at once, and figures when it is over', async () => {
    const { first, running, ended } = await checked([1, 2, 3]);
    const view = equilibriumFor(running, first, auditor);
    expect(view.bidders.map(({ verdict }) => verdict)).toEqual(['holds', 'fails', 'holds']);
    expect(figures(view)).toEqual([]);
    expect(equilibriumFor(ended, first, auditor)).toEqual(first);
  });

  it("never gives the operator a bidder's figures, and totals only over two winners or more", async () => {
    const three = await checked([1, 2, 3]);
    expect(equilibriumFor(three.running, three.first, operator)).toMatchObject({
      verdict: 'fails',
      bidders: [],
    });
    expect(figures(equilibriumFor(three.ended, three.final, operator))).toEqual([
      '66.00',
      '66.00',
      '3.00',
    ]);
    const two = await checked([1, 2]);
    expect(equilibriumFor(two.ended, two.final, operator).allocatedValue).toBeDefined();
    const one = await checked([1]);
    expect(figures(equilibriumFor(one.ended, one.final, operator))).toEqual(['3.00']);
  });

  it('gives a bidder totals only over two rival winners, and in equilibrium', async () => {
    const totalIn = (state, check) => equilibriumFor(state, check, bidder(1)).optimalValue;
    const [two, three] = [await checked([1, 2]), await checked([1, 2, 3])];
    expect(totalIn(three.ended, { ...three.final, verdict: 'holds' })).toBe('66.00');
    expect(totalIn(three.ended, { ...three.final, verdict: 'fails' })).toBeUndefined();
    expect(totalIn(two.ended, { ...two.final, verdict: 'holds' })).toBeUndefined();
  });
});
