import { bidsOf, refusalOf, secondsIn, Tabletop } from '../../../../test/support/tabletop';
import { checkEquilibrium, equilibriumSetting, replayFault, snapshotFor } from '..';
import { MAX_ROUND_SECONDS } from '../../common/limits';

const refusalTo = (table, type, fields) => refusalOf(() => table.do(type, fields));
const NO_BIDDING = { answers: new Map(), tieSeed: null };

describe('a removed bidder', () => {
  it('keeps its number, and has no say, no proxy and no row', async () => {
    const table = new Tabletop({ bidders: 3 });
    table.do('lodge-valuation', { bidder: 2, commitment: 'hash' });
    table.do('set-proxy', { bidder: 2, isOn: true });
    table.do('remove-bidder', { bidder: 2 });
    const { before, event } = table.log.at(-1);
    expect(replayFault(before, event, NO_BIDDING)).toBeNull();
    expect(table.do('remove-bidder', { bidder: 2 })).toEqual([]);
    expect(table.state.bidders[1].isProxyOn).toBe(false);
    expect(table.refusal(2, bidsOf({ 1: 5 }))).toEqual({
      code: 'not-found',
      message: 'Bidder 2 was removed from this auction',
    });
    const round = table.play({ 1: bidsOf({}), 3: bidsOf({}) }, { isForced: false });
    const valuations = [null, null, null];
    const check = await checkEquilibrium({ ...equilibriumSetting(table.state), round, valuations });
    for (const { bidders } of [table.state.outcome, check]) {
      expect(bidders.map(({ bidder }) => bidder)).toEqual([1, 3]);
    }
  });

  it('must exist, go before round 1, and not be the last of a scheduled round', () => {
    const table = new Tabletop();
    expect(refusalTo(table, 'remove-bidder', { bidder: 3 })).toEqual({
      code: 'not-found',
      message: 'There is no bidder 3 in this auction',
    });
    table.do('schedule-round', { round: 1, opensAt: secondsIn(60) });
    table.do('remove-bidder', { bidder: 2 });
    expect(refusalTo(table, 'remove-bidder', { bidder: 1 }).message).toMatch('have no bidder');
    table.open();
    expect(refusalTo(table, 'remove-bidder', { bidder: 1 }).message).toMatch('only before round 1');
    expect(new Tabletop({ bidders: 1 }).do('remove-bidder', { bidder: 1 })).toHaveLength(1);
  });
});

describe('a close', () => {
  it.each([
    [1, 'bidder 1 has'],
    [10, 'bidders 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 have'],
    [12, 'bidders 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 and 2 more have'],
  ])('names the %i silent bidders on whom it would end the auction', (bidders, who) => {
    const refusal = refusalOf(() => new Tabletop({ bidders }).play({}, { isForced: false }));
    expect(refusal.message).toMatch(`end the auction, and ${who} not answered`);
  });

  it('never breaks ties with another seed than the one whose hash was published', () => {
    const table = new Tabletop({ rules: { tieBreak: 'random' } });
    table.tieSeed = 'another';
    expect(() => table.play({ 1: bidsOf({ 1: 1 }) })).toThrow('not the one whose hash');
    table.tieSeed = null;
    expect(() => table.play({ 1: bidsOf({ 1: 1 }) })).toThrow('need the seed');
    expect(() => new Tabletop({ rules: { tieBreak: 'random' }, tieSeed: null })).toThrow('a seed');
  });
});

describe('the clock', () => {
  it('takes a schedule only as a time, and once', () => {
    const table = new Tabletop();
    const schedule = { round: 1, opensAt: secondsIn(60) };
    expect(refusalTo(table, 'schedule-round', { ...schedule, opensAt: 'noon' }).message).toMatch(
      'opensAt must be a time',
    );
    expect(table.do('schedule-round', schedule)).toHaveLength(1);
    expect(table.do('schedule-round', schedule)).toEqual([]);
  });

  it.each([
    [0, false],
    [1, true],
    [1.5, false],
    [MAX_ROUND_SECONDS, true],
    [MAX_ROUND_SECONDS + 1, false],
  ])('is extended by %d seconds: %s', (seconds, isTaken) => {
    const table = new Tabletop({ rules: { roundSeconds: 60 } });
    const refusal = refusalTo(table, 'extend-round', { round: table.open(), seconds });
    expect(refusal?.message ?? null).toBe(
      isTaken ? null : `seconds must be a whole number from 1 to ${MAX_ROUND_SECONDS}`,
    );
  });

  it('returns to set-up after a pause before round 1', () => {
    const table = new Tabletop();
    table.do('pause');
    table.do('resume');
    expect(table.state.status).toBe('setup');
  });
});

it('an auction is created once, and one of products has no steps of a project auction', () => {
  const table = new Tabletop();
  expect(replayFault(table.state, table.created, NO_BIDDING)).toMatch('created already');
  expect(refusalTo(table, 'declare-projects', { bidder: 1 }).message).toMatch('takes no projects');
  const closing = { ...table.created, type: 'bidding-closed', round: table.open() };
  expect(replayFault(table.state, closing, NO_BIDDING)).toMatch('closes a round in one step');
});

it.each([
  [null, [1, 2]],
  ['original', [2]],
])('anonymity lifts at the end, unless it is a rehearsal (of %s)', (rehearsalOf, seen) => {
  const table = new Tabletop({ rules: { disclosure: 'anonymous' } });
  table.play({ 1: bidsOf({ 1: 5 }) });
  table.play();
  const state = { ...table.state, rehearsalOf };
  const { outcome } = snapshotFor(state, { role: 'bidder', number: 2 });
  expect(outcome.bidders.map(({ bidder }) => bidder)).toEqual(seen);
  expect(outcome).toMatchObject({ unsold: [], revenue: '5.00' });
});
