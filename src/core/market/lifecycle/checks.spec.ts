import { bidsOf, refusalOf, secondsIn, Tabletop } from '../../../../test/support/tabletop';
import { earliestClose, equilibriumFor, replayFault, snapshotFor } from '..';

const BIDDER = { role: 'bidder', number: 1 };
const OPERATOR = { role: 'operator', number: null };
const withdraw = (product) => ({ bids: [], withdraw: [product] });

describe('what a party is shown', () => {
  it("has a bidder's own limits, and under anonymity no rival's name", () => {
    const bidders = [{ budget: 5 }, {}];
    const { state } = new Tabletop({ bidders, rules: { disclosure: 'anonymous' } });
    expect(snapshotFor(state, BIDDER).me).toMatchObject({ budget: '5.00', eligibilityMw: null });
    expect(snapshotFor(state, BIDDER)).not.toHaveProperty('bidders');
    expect(snapshotFor(state, OPERATOR)).not.toHaveProperty('me');
    expect(snapshotFor(state, OPERATOR).bidders[1]).toEqual({ number: 2, name: 'Bidder 2' });
  });

  it.each([
    [{ 1: bidsOf({ 1: 1 }) }, undefined],
    [{ 1: bidsOf({ 1: 1 }), 2: bidsOf({ 2: 1 }) }, '9.00'],
  ])('has a bound on the optimum only with the totals (%#)', (bids, bound) => {
    const table = new Tabletop({ mw: [1, 1] });
    table.play(bids);
    const check = {
      verdict: 'holds',
      bidders: [],
      optimalValue: '8.00',
      optimalValueBound: '9.00',
    };
    for (const viewer of [OPERATOR, { role: 'bidder', number: 3 }]) {
      expect(equilibriumFor(table.state, check, viewer).optimalValueBound).toBe(bound);
    }
  });

  it('has the announcements and the changes of rules', () => {
    const table = new Tabletop();
    table.do('announce', { text: 'Hello' });
    table.do('change-rules', { change: { increment: '2.00' } });
    expect(snapshotFor(table.state, BIDDER)).toMatchObject({
      announcements: [{ by: 'Operator', text: 'Hello' }],
      ruleChanges: [{ by: 'Operator', fromRound: 1, change: { increment: '2.00' } }],
    });
  });
});

describe('amounts after withdrawals', () => {
  const tableOf = () =>
    new Tabletop({ mw: [1, 1, 1], rules: { withdrawals: { rounds: 3, unsoldShare: 0.1 } } });

  it('take the next-highest bid from that product alone, and never from one that stood', () => {
    const table = tableOf();
    table.play({ 1: bidsOf({ 1: 50, 3: 90 }), 2: bidsOf({ 1: 20, 3: 70 }) });
    table.play({ 2: bidsOf({ 2: 1 }) });
    expect(table.play({ 1: withdraw(1) }).standing[0].minimumBid).toBe('20.00');
  });

  it('take the highest of several losing bids', () => {
    const table = new Tabletop({
      bidders: 3,
      rules: { withdrawals: { rounds: 1, unsoldShare: 0 } },
    });
    table.play({ 1: bidsOf({ 1: 50 }), 2: bidsOf({ 1: 40 }), 3: bidsOf({ 1: 20 }) });
    expect(table.play({ 1: withdraw(1) }).standing[0].minimumBid).toBe('40.00');
  });

  it("charge the fall to that product's own final price", () => {
    const table = tableOf();
    table.play({ 1: bidsOf({ 1: 50 }), 2: bidsOf({ 3: 90 }) });
    table.play({ 1: withdraw(1) });
    table.play({ 2: bidsOf({ 1: 30 }) });
    table.play({ 2: withdraw(1) });
    table.play({ 2: bidsOf({ 1: 10 }) });
    table.play();
    const [first, second] = table.state.outcome.bidders;
    expect([first.totalDue, second.totalDue]).toEqual(['20.00', '120.00']);
    expect(second.awards).toEqual([
      { product: 1, price: '10.00' },
      { product: 3, price: '90.00' },
    ]);
  });
});

describe('a tie seed', () => {
  it('is refused in a replay if it is not the published one', () => {
    const table = new Tabletop({ rules: { tieBreak: 'random' } });
    table.open();
    const { before, event } = table.log.at(-1);
    expect(replayFault(before, event, { answers: new Map(), tieSeed: 'other' })).toMatch(
      'tie seed',
    );
  });

  it('is not revealed if no hash was published', () => {
    expect(new Tabletop().do('cancel')[0].tieSeed).toBeNull();
  });
});

it('a replay tells a list from an object with the same keys', () => {
  const table = new Tabletop();
  table.play();
  const { before, event, answers } = table.log.find((each) => each.event.type === 'round-closed');
  const forged = { ...event, result: { ...event.result, bids: {} } };
  expect(replayFault(before, forged, { answers, tieSeed: null })).toMatch('bids is {}');
});

describe('the least time of a round', () => {
  const rules = { advance: 'auto', roundSeconds: 60, leastRoundSeconds: 60 };
  const running = { rules, runningSince: secondsIn(0), deadline: secondsIn(30) };

  it('never outlasts the deadline, and holds only a running round under auto advance', () => {
    expect(earliestClose(running)).toEqual(new Date(secondsIn(30)));
    expect(earliestClose({ ...running, runningSince: null })).toBeNull();
    expect(earliestClose({ ...running, rules: { ...rules, advance: 'manual' } })).toBeNull();
    expect(earliestClose({ ...running, rules: { ...rules, leastRoundSeconds: null } })).toBeNull();
  });

  it('may equal the length of a round, which cannot then be cut', () => {
    const table = new Tabletop({ rules });
    const cut = () => table.do('change-rules', { change: { roundSeconds: 59 } });
    expect(refusalOf(cut).message).toMatch('must not be above roundSeconds (59)');
  });
});
