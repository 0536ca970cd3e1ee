import { alertOf, shortTimeFromMs } from './alert';

const opened = {
  round: 4,
  isTakingBids: true,
  answeredBy: null,
  isBiddingAnew: false,
  isTimeShort: false,
  lost: [],
  cost: null,
};
const lost = ['#1 North'];

it.each([
  [{}, 'Your turn'],
  [{ lost }, 'Outbid'],
  [{ lost, isTakingBids: false }, 'Outbid'],
  [{ lost, isTimeShort: true }, 'Time is short'],
  [{ lost, answeredBy: 'proxy' }, 'Outbid'],
  [{ answeredBy: 'proxy', cost: 'spends a waiver' }, 'Check your proxy'],
  [{ lost, answeredBy: 'proxy', isBiddingAnew: true, isTimeShort: true }, undefined],
  [{ lost, answeredBy: 'person', isTimeShort: true }, undefined],
  [{ isTakingBids: false, isTimeShort: true }, undefined],
])('makes of %j the headline %s', (moment, headline) => {
  expect(alertOf({ ...opened, ...moment })?.headline).toBe(headline);
});

it('says all that is pressing under the one headline', () => {
  expect(alertOf({ ...opened, lost, cost: 'spends a waiver' }).detail).toBe(
    'You were outbid on #1 North. Round 4 is waiting for your answer. Giving none spends a waiver.',
  );
});

it('counts the last fifth of a round as short, and five minutes at most', () => {
  const from = (seconds) => new Date(shortTimeFromMs('2030-01-01T12:00:00Z', seconds));
  expect(from(100)).toEqual(new Date('2030-01-01T11:59:40Z'));
  expect(from(7200)).toEqual(new Date('2030-01-01T11:55:00Z'));
});
