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

test.each([
  ['at its deadline', open('auto'), 1, 150, second(200)],
  ['at once when all have answered', open('auto'), 2, 150, second(150)],
  ['at its deadline all the same under manual advance', open('manual'), 2, 150, second(200)],
  ['never while paused', { ...scheduled, status: 'paused' }, 0, 150, null],
  ['now, if its opening passed during a pause', scheduled, 0, 900, second(900)],
])('an auction is due %s', (_, state, answeredCount, now, due) => {
  expect(dueAt(state, answeredCount, second(now))).toEqual(due);
});
