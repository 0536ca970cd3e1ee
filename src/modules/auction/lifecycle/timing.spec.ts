import { clockAction, dueAt } from './timing';

const second = (count) => new Date(count * 1000);
const open = (advance) => ({
  status: 'round-open',
  runningSince: second(100).toISOString(),
  deadline: second(200).toISOString(),
  opensAt: null,
  rules: { advance },
  bidders: [{}, {}],
});
const untimed = { ...open('auto'), deadline: null };
const scheduled = {
  ...open('manual'),
  status: 'between-rounds',
  deadline: null,
  opensAt: second(200).toISOString(),
};

test.each([
  ['closes a round on time', open('auto'), 0, 200, 1, 'close'],
  ['leaves a manual round open', open('manual'), 0, 200, 1, 'leave-to-operator'],
  ['opens a scheduled round', scheduled, 150, 200, 0, 'open'],
  ['pauses after an outage over a deadline', open('auto'), 201, 201, 1, 'pause'],
  ['pauses a manual round likewise', open('manual'), 201, 201, 2, 'pause'],
  ['pauses after an outage over an opening', scheduled, 201, 201, 0, 'pause'],
  ['pauses when it was itself frozen', open('auto'), 0, 211, 1, 'pause'],
  [
    'pauses when the service came back with 9% of the round left',
    open('auto'),
    191,
    200,
    1,
    'pause',
  ],
  ['closes, but never ends it, with 11% left', open('auto'), 189, 200, 1, 'close-unless-last'],
  ['pauses over a deadline though all have answered', open('auto'), 500, 500, 2, 'pause'],
  ['closes an answered round with no deadline after any outage', untimed, 500, 500, 2, 'close'],
])('the clock %s', (_, state, upSince, now, answeredCount, action) => {
  const reading = { dueAt: second(200), upSince: second(upSince), now: second(now), answeredCount };
  expect(clockAction(state, reading)).toBe(action);
});

test('the clock closes an answered round after an outage that was over before its deadline', () => {
  const reading = { dueAt: second(120), upSince: second(150), now: second(150), answeredCount: 2 };
  expect(clockAction(open('auto'), reading)).toBe('close');
});

const unhurried = { ...open('auto'), rules: { advance: 'auto', leastRoundSeconds: 30 } };

test.each([
  ['waits for bids that met the deadline', open('auto'), 200, 1, { isIntakeBehind: true }, 'wait'],
  [
    'pauses over a bid that was turned away',
    open('auto'),
    200,
    1,
    { bidTurnedAwayAt: second(150) },
    'pause',
  ],
  [
    'waits for a replacement that was turned away',
    open('auto'),
    160,
    2,
    { bidTurnedAwayAt: second(150) },
    'wait',
  ],
  [
    'gives such a bidder one more round, not two',
    open('auto'),
    200,
    2,
    { bidTurnedAwayAt: second(90) },
    'close',
  ],
  [
    'never ends over one that is still silent',
    open('auto'),
    200,
    1,
    { maySilenceBeOurFault: true },
    'close-unless-last',
  ],
  ['closes once the least time is over', unhurried, 130, 2, {}, 'close'],
  [
    'gives the least time again after an outage',
    unhurried,
    130,
    2,
    { upSince: second(120) },
    'wait',
  ],
  ['but not beyond the deadline', unhurried, 200, 2, { upSince: second(180) }, 'close'],
])('the clock %s', (_, state, now, answeredCount, more, action) => {
  const reading = { dueAt: second(now), now: second(now), upSince: second(0), answeredCount };
  expect(clockAction(state, { ...reading, ...more })).toBe(action);
});

test.each([
  ['after its least time, though all have answered', unhurried, 2, 110, second(130)],
  ['at its deadline', open('auto'), 1, 150, second(200)],
  ['at once when all have answered', open('auto'), 2, 150, second(150)],
  ['at its deadline all the same under manual advance', open('manual'), 2, 150, second(200)],
  ['never while paused', { ...scheduled, status: 'paused' }, 0, 150, null],
  ['now, if its opening passed during a pause', scheduled, 0, 900, second(900)],
])('an auction is due %s', (_, state, answeredCount, now, due) => {
  expect(dueAt(state, answeredCount, second(now))).toEqual(due);
});
