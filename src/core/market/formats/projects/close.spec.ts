import { bidsOn, projectOf, ProjectTable } from '../../../../../test/support/project-table';
import { refusalOf } from '../../../../../test/support/tabletop';

const table = () =>
  new ProjectTable({ bidders: [1, 2, 3].map(() => ({ projects: [projectOf({ 1: 150 })] })) });
/** Two of the three fit, so bidders 1 and 2 win. */
const OPENING = { 1: bidsOn({ 1.1: 200 }), 2: bidsOn({ 1.1: 180 }), 3: bidsOn({ 1.1: 160 }) };

it.each([
  ['dropped', [1], '200.00'],
  ['swapped for a lower bid', [1, 3], '360.00'],
])('refuses a close in which one standing winner is %s', async (_, bidders, total) => {
  const auction = table();
  await auction.play(OPENING);
  const winners = bidders.map((bidder) => ({ bidder, project: 1, option: 1 }));
  const bidding = auction.closeBidding();
  expect(refusalOf(() => auction.settle(bidding, { winners, bound: '380.00' })).message).toBe(
    `The winners change only for a greater total, but these bid ${total} and the standing ones 380.00`,
  );
});

it('refuses a bound that is no amount, even with no winner', () => {
  const auction = table();
  const bidding = auction.closeBidding();
  expect(refusalOf(() => auction.settle(bidding, { winners: [], bound: 'none' })).message).toBe(
    "The bound must be at least the winners' total, 0.00",
  );
});

it('counts a losing bid as demand only in the round in which it is placed', async () => {
  const auction = table();
  const atFirstOffer = ({ demand }) => demand[0];
  expect([await auction.play(OPENING), await auction.play()].map(atFirstOffer)).toEqual([
    { offer: 1, wantedMw: 450, winningMw: 300 },
    { offer: 1, wantedMw: 300, winningMw: 300 },
  ]);
});
