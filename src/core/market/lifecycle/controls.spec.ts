import { serialize } from 'node:v8';
import { bidsOf, refusalOf, secondsIn, Tabletop } from '../../../../test/support/tabletop';
import { phaseOf } from '..';

const timed = () => new Tabletop({ rules: { roundSeconds: 60 } });
const refusal = (table, type, fields) => refusalOf(() => table.do(type, fields));
const close = (round) => ({ round, answers: new Map(), isForced: true });

describe('opening and closing', () => {
  it('change nothing when repeated, even after the end', () => {
    const table = new Tabletop();
    table.open();
    expect(table.do('open-round', { round: 1 })).toEqual([]);
    table.play();
    expect(table.do('open-round', { round: 1 })).toEqual([]);
    expect(table.do('close-round', close(1))).toEqual([]);
    expect(refusal(table, 'open-round', { round: 2 }).message).toBe('The auction has ended');
  });

  it('go in order, and need a bidder', () => {
    const table = new Tabletop();
    expect(refusal(table, 'open-round', { round: 2 }).message).toMatch('next round is 1');
    expect(refusal(table, 'close-round', close(1)).code).toBe('wrong-state');
    table.open();
    expect(refusal(table, 'open-round', { round: 2 }).message).toMatch('close it first');
    expect(refusal(table, 'register-bidder', { bidder: { name: 'Late' } }).code).toBe(
      'wrong-state',
    );
    expect(refusalOf(() => new Tabletop({ bidders: 0 }).open()).message).toMatch(
      'Register a bidder',
    );
  });

  it('do not end the auction on a silent bidder unless forced', () => {
    const table = new Tabletop({ bidders: 3 });
    const unforced = { isForced: false };
    expect(table.play({ 1: bidsOf({ 1: 1 }) }, unforced).endsAuction).toBe(false);
    expect(refusalOf(() => table.play({ 1: bidsOf({}) }, unforced))).toEqual({
      code: 'unanswered-bidders',
      message: expect.stringContaining('bidders 2, 3 have not answered'),
    });
    table.play({ 1: bidsOf({}), 2: bidsOf({}), 3: bidsOf({}) }, unforced);
    expect(table.state.status).toBe('ended');
  });

  it('leave a state that does not grow with the rounds', () => {
    const table = new Tabletop({
      rules: { percentIncrement: { floor: 0, ceiling: 1, smoothing: 0.3 } },
    });
    const sizeAt = (round) => {
      while (table.state.round < round) table.play({ 1: bidsOf({ 1: table.state.round + 1 }) });
      return serialize(table.state).length;
    };
    expect(sizeAt(10) + 50).toBeGreaterThan(sizeAt(1000));
  });
});

describe('the clock', () => {
  it('is extended from the deadline, or from now if that has passed', () => {
    const table = timed();
    table.open();
    table.do('extend-round', { round: 1, seconds: 30 });
    expect(table.state.deadline).toBe(secondsIn(90));
    table.now = secondsIn(200);
    table.do('extend-round', { round: 1, seconds: 30 });
    expect(table.state.deadline).toBe(secondsIn(230));
  });

  it('cannot be extended where there is none', () => {
    const table = new Tabletop();
    expect(refusal(table, 'extend-round', { round: table.open(), seconds: 5 }).message).toMatch(
      'no deadline',
    );
  });

  it('stops for a pause, with the bidding, and gives back the time left', () => {
    const table = timed();
    table.open();
    table.now = secondsIn(45);
    table.do('pause', { reason: 'Fire drill' });
    expect(table.do('pause')).toEqual([]);
    expect(phaseOf(table.state)).toMatchObject({
      status: 'paused',
      isRoundOpen: true,
      deadline: null,
      statusReason: 'Fire drill',
    });
    expect(table.refusal(1, bidsOf({ 1: 1 })).code).toBe('round-not-open');
    expect(refusal(table, 'close-round', close(1)).message).toMatch('resume it first');
    table.now = secondsIn(500);
    table.do('resume');
    expect(table.do('resume')).toEqual([]);
    expect(table.state).toMatchObject({ deadline: secondsIn(515), runningSince: secondsIn(500) });
  });

  it('is extended in a pause, from the time that was left', () => {
    const table = timed();
    table.open();
    table.now = secondsIn(58);
    table.do('pause');
    expect(table.do('extend-round', { round: 1, seconds: 30 })).toMatchObject([{ deadline: null }]);
    expect(refusal(table, 'extend-round', { round: 2, seconds: 30 }).message).toMatch('not open');
    table.now = secondsIn(500);
    table.do('resume');
    expect(table.state.deadline).toBe(secondsIn(532));
  });

  it('gives back the whole round after an outage', () => {
    const table = timed();
    table.open();
    table.now = secondsIn(300);
    table.do('pause', { isAfterOutage: true });
    table.do('resume');
    expect(table.state).toMatchObject({ status: 'round-open', deadline: secondsIn(360) });
  });

  it('schedules the next round, in any time zone but not in the past', () => {
    const table = timed();
    table.open();
    table.do('schedule-round', { round: 2, opensAt: '2030-01-01T11:00:00+01:00' });
    table.play({ 1: bidsOf({ 1: 1 }) });
    expect(table.state.opensAt).toBe(secondsIn(3600));
    expect(refusal(table, 'schedule-round', { round: 2, opensAt: secondsIn(-1) }).message).toMatch(
      'past',
    );
    table.open();
    expect(table.state.opensAt).toBeNull();
  });
});

describe('a rule change', () => {
  it('moves the minimum bids, between rounds only', () => {
    const table = new Tabletop({ mw: [1, 1] });
    table.play({ 1: bidsOf({ 1: 10 }) });
    table.do('change-rules', { change: { increment: '5.00' } });
    expect(table.state.book.standing.map(({ minimumBid }) => minimumBid)).toEqual([
      '15.00',
      '5.00',
    ]);
    table.open();
    expect(refusal(table, 'change-rules', { change: { increment: '2.00' } }).code).toBe(
      'wrong-state',
    );
  });

  it('cannot bring in a rule that bidders did not start under', () => {
    const table = new Tabletop();
    table.play({ 1: bidsOf({ 1: 10 }) });
    const percentIncrement = { floor: 0.1, ceiling: 0.2, smoothing: 0.5 };
    expect(refusal(table, 'change-rules', { change: { percentIncrement } }).code).toBe('invalid');
    expect(refusal(table, 'change-rules', { change: { stage: 2 } }).message).toMatch(
      'no activity rule',
    );
  });
});

describe('cancelling', () => {
  it('drops the open round, awards nothing, reveals the seed and is final', () => {
    const table = new Tabletop({ rules: { tieBreak: 'random' } });
    table.play({ 1: bidsOf({ 1: 1 }) });
    table.open();
    table.do('cancel', { reason: 'Study withdrawn' });
    expect(table.state).toMatchObject({
      status: 'cancelled',
      round: 1,
      outcome: null,
      tieSeed: 'seed',
    });
    expect(table.do('cancel')).toEqual([]);
    for (const type of ['resume', 'pause', 'announce']) {
      expect(refusal(table, type).message).toBe('The auction was cancelled');
    }
  });
});

describe('a proxy', () => {
  it('needs a valuation', () => {
    const table = new Tabletop();
    const on = { bidder: 1, isOn: true };
    expect(refusal(table, 'set-proxy', on).message).toMatch('Lodge a valuation first');
    table.do('lodge-valuation', { bidder: 1, commitment: 'sealed' });
    table.do('set-proxy', on);
    expect(table.do('set-proxy', on)).toEqual([]);
    expect(table.state.bidders.map(({ isProxyOn }) => isProxyOn)).toEqual([true, false]);
  });
});

test('the more products an auction has, the fewer bidders it takes', () => {
  const table = new Tabletop({ mw: Array(5000).fill(1), bidders: 500 });

  expect(refusal(table, 'register-bidder', { bidder: { name: 'One more' } })).toEqual({
    code: 'too-large',
    message: 'An auction of 5000 products takes at most 500 bidders',
  });
});
