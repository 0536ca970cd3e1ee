import { checkProjectDraft, straightforwardProjectAnswer } from '..';
import { formatMoney, MAX_AMOUNT } from '../../money';

/** Each option is given by its minimum bid, or by that and its highest bid so far. */
const project = (options, fields = {}) => ({
  ...{ bidder: 1, name: 'Campus', increment: '10.00', winningOption: null },
  ...{ waiversLeft: null, mayBid: true, ...fields },
  options: options.map((amounts, place) => {
    const [minimumBid, highestBid = null] = [amounts].flat();
    return { option: place + 1, parts: [{ offer: 1, mw: 10 }], minimumBid, highestBid };
  }),
});

/** Bidder 1's snapshot, in which a rival's project comes first. */
const snapshot = (projects, budget = null) => ({
  rules: { bidAmounts: 'any' },
  offers: [{ bus: 1, kind: 'firm', mw: 100 }],
  projects: [
    { ...project(['1.00'], { bidder: 2 }), project: 1 },
    ...projects.map((each, place) => ({ ...each, project: place + 1 })),
  ],
  me: { number: 1, budget },
});

describe('straightforwardProjectAnswer', () => {
  const answerTo = (view, ...values) =>
    straightforwardProjectAnswer(view, { projects: values.map((each) => ({ values: each })) });
  const bidsFor = (...given) =>
    answerTo(...given).bids.map((bid) => `${bid.project}.${bid.option} at ${bid.amount}`);

  it('bids on each option that is less than one increment below the best', () => {
    const view = snapshot([project(['100.00', '100.00', '100.00', '100.00'])]);
    expect(bidsFor(view, [140.01, 150, 140, 101])).toEqual(['1.1 at 100.00', '1.2 at 100.00']);
  });

  it('bids only for a surplus', () => {
    const view = snapshot([project(['100.00'])]);
    expect(bidsFor(view, [100])).toEqual([]);
    expect(bidsFor(view, [100.01])).toEqual(['1.1 at 100.00']);
  });

  it.each([{ winningOption: 1 }, { mayBid: false }])('waits with %j', (fields) => {
    expect(bidsFor(snapshot([project(['100.00'], fields)]), [500])).toEqual([]);
  });

  it.each([
    ['180.00', [1, 2]],
    ['179.99', [1]],
    ['130.00', [1]],
    ['129.99', [2]],
    ['119.99', []],
  ])('spends a budget of %s on its projects in their order', (budget, projects) => {
    // The bids that stand come to 70. The first project adds 60 to that, and the second 50.
    const view = snapshot([project([['100.00', '40.00']]), project([['80.00', '30.00']])], budget);
    expect(answerTo(view, [500], [500]).bids.map((bid) => bid.project)).toEqual(projects);
  });

  it('counts a dearer bid on an option that it no longer wants', () => {
    const projects = [project([['90.00', '80.00'], '20.00']), project(['50.00'])];
    const bidsWith = (budget) => bidsFor(snapshot(projects, budget), [0, 500], [500]);
    expect(bidsWith('130.00')).toEqual(['1.2 at 20.00', '2.1 at 50.00']);
    expect(bidsWith('129.99')).toEqual(['1.2 at 20.00']);
  });

  it('never bids above the greatest amount, whatever its budget and values', () => {
    const [greatest, above, more] = [0n, 1n, 100n].map((extra) => formatMoney(MAX_AMOUNT + extra));
    expect(bidsFor(snapshot([project([greatest])], more), [more])).toHaveLength(1);
    expect(bidsFor(snapshot([project([above])], more), [more])).toEqual([]);
  });

  it("says so when the valuation is not this bidder's, or the snapshot not a bidder's", () => {
    const view = snapshot([project(['100.00'])]);
    expect(() => answerTo(view, [1], [1])).toThrow('covers 2 projects, but the bidder has 1');
    expect(() => answerTo(view, [1, 1])).toThrow('2 values for project 1, which has 1 options');
    expect(() => answerTo({ ...view, me: undefined }, [1])).toThrow("Only a bidder's snapshot");
  });
});

describe('checkProjectDraft', () => {
  const check = (view, ...bids) =>
    checkProjectDraft(view, {
      bids: bids.map(([project, option, amount]) => ({ project, option, amount })),
    });

  it('gives figures for the part of a refused answer that has a meaning', () => {
    const view = snapshot([project(['100.00'])], '500.00');
    expect(check(view, [3, 1, 7], [1, 2, 900], [1, 1, 120])).toMatchObject({
      refusal: { code: 'unknown-option', message: 'You have no project 3: you declared 1' },
      commitment: '120.00',
      budgetLeft: '380.00',
    });
    expect(check(snapshot([]), [1, 1, 7]).refusal.message).toMatch('you declared none');
  });

  it('names the projects that would spend a waiver, or drop out', () => {
    const view = snapshot(
      [
        { waiversLeft: 2 },
        { waiversLeft: 0 },
        { waiversLeft: 2 },
        { waiversLeft: 2, winningOption: 1 },
        { waiversLeft: 0, mayBid: false },
        { waiversLeft: null },
      ].map((fields) => project(['100.00'], fields)),
    );
    expect(check(view, [3, 1, 100])).toMatchObject({ spendingWaiver: [1], droppingOut: [2] });
  });

  it('points out a bid of more than one and a half times the minimum', () => {
    const view = snapshot([project(['100.00', '100.00'])]);
    expect(check(view, [1, 1, 150], [1, 2, 150.01]).farAboveMinimum).toEqual([
      { project: 1, option: 2, amount: '150.01', minimumBid: '100.00' },
    ]);
  });
});
