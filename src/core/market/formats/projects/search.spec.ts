import { bidsOn, projectOf, ProjectTable } from '../../../../../test/support/project-table';
import { amountsToWin, challengeWinners, searchWinners } from './search';

/** Two bidders want the whole line. The record gives it to the first for 1,000, whatever its rival bid. */
function recorded({ rivalBid, bound, isQuiet = false }) {
  const bidders = [1, 2].map(() => ({ projects: [projectOf({ 1: 300 })] }));
  const auction = new ProjectTable({ bidders });
  const close = (answers) => {
    const bidding = auction.closeBidding(answers);
    const { state } = auction;
    const winners = [{ bidder: 1, project: 1, option: 1 }];
    return { state, bidding, round: auction.settle(bidding, { winners, bound }) };
  };
  const first = close({ 1: bidsOn({ 1.1: 1000 }), 2: bidsOn({ 1.1: rivalBid }) });
  return isQuiet ? close({}) : first;
}

function challenge(record, seed = {}) {
  const { state, bidding, round } = recorded(record);
  return challengeWinners(state, { ...bidding, ...seed }, round);
}

const SEALED = { tieSeed: null };

describe('a challenge to the recorded winners', () => {
  it.each([
    { rivalBid: 999, bound: '1000.00' },
    { rivalBid: 1002, bound: '1002.00' },
    { rivalBid: 1005, bound: '2000.00' },
    { rivalBid: 1000.5, bound: '2000.00', isQuiet: true },
  ])('accepts them within the bound and the tolerance: %j', async (record) => {
    expect(await challenge(record)).toBe(true);
  });

  it.each([{}, SEALED])('refuses a bound that is beaten by a hundredth, given %j', async (seed) => {
    await expect(challenge({ rivalBid: 1002, bound: '1001.99' }, seed)).rejects.toMatchObject({
      code: 'invalid',
      message: 'In round 1, bids that fit come to 1002.00, above the recorded bound of 1001.99',
    });
  });

  it('refuses winners beaten by more than 0.5% in a round with new bids', async () => {
    await expect(challenge({ rivalBid: 1005.01, bound: '1005.01' })).rejects.toMatchObject({
      code: 'invalid',
      message:
        "In round 1, bids that fit come to 1005.01, which beats the winners' 1000.00 by more than 0.5%",
    });
  });

  it('refuses winners beaten by more than 0.05% in a round that may end the auction', async () => {
    await expect(
      challenge({ rivalBid: 1000.51, bound: '2000.00', isQuiet: true }),
    ).rejects.toMatchObject({
      code: 'invalid',
      message:
        "In round 2, bids that fit come to 1000.51, which beats the winners' 1000.00 by more than 0.05%",
    });
  });

  it('only doubts beaten winners if an honest search ends within their tolerance too', async () => {
    const { state, bidding, round } = recorded({ rivalBid: 1500, bound: '2000.00' });
    const afterFinding = (...amounts) =>
      challengeWinners(state, bidding, round, async () => ({
        winners: amounts.map((amount) => ({ amount })),
      }));
    expect(await afterFinding('1000.00', '5.00')).toBe(false);
    await expect(afterFinding('1000.00', '5.01')).rejects.toThrow('by more than 0.5%');
  });

  it('only doubts beaten winners while the seed is sealed, as the search cannot be repeated', async () => {
    const record = { rivalBid: 1005.01, bound: '2000.00' };
    expect(await challenge(record, SEALED)).toBe(false);
    const { state, bidding } = recorded(record);
    await expect(searchWinners(state, { ...bidding, ...SEALED })).rejects.toThrow('needs the seed');
  });
});

it('gives what each losing option needed to win, and at least the reserve if it had no bid', async () => {
  const auction = new ProjectTable({
    bidders: [
      { projects: [projectOf({ 1: 300 })] },
      { projects: [projectOf({ 1: 150 }, { 1: 200 }, { 3: 100 })] },
      { projects: [projectOf({ 1: 150 })] },
    ],
  });
  await auction.play({ 1: bidsOn({ 1.1: 400 }), 2: bidsOn({ 1.1: 150 }), 3: bidsOn({ 1.1: 160 }) });
  // Option 1 fits beside bidder 3's 160, option 2 must beat 400 alone, and option 3 displaces nobody.
  expect(await amountsToWin(auction.state, 2)).toEqual([
    { project: 1, option: 1, amount: '240.01' },
    { project: 1, option: 2, amount: '400.01' },
    { project: 1, option: 3, amount: '100.00' },
  ]);
});
