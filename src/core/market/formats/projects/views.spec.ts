import { bidsOn, projectOf, ProjectTable } from '../../../../../test/support/project-table';
import { views } from './views';

const table = () =>
  new ProjectTable({
    bidders: [
      { projects: [projectOf({ 1: 100 }), projectOf({ 1: 100 })] },
      { projects: [projectOf({ 1: 100 })] },
    ],
  });

it.each([
  [{ bidder: null, seesRivals: false, round: 0 }, [1, 1, 2]],
  [{ bidder: 2, seesRivals: true, round: 0 }, [2]],
  [{ bidder: 2, seesRivals: true, round: 1 }, [1, 1, 2]],
  [{ bidder: 2, seesRivals: false, round: 1 }, [2]],
])('shows %j the projects of bidders %j', (sight, bidders) => {
  const { state } = table();
  const { projects, ...rest } = views.snapshot(state, sight);
  expect(projects.map(({ bidder }) => bidder)).toEqual(bidders);
  expect(views.prices(state.book, sight)).toEqual({ projects });
  expect(rest).toEqual({
    offers: state.book.envelope.offers,
    bidCount: 0,
    products: [],
    standing: [],
    bidCounts: [],
  });
});

it.each([
  ['rules-changed', 2, true],
  ['round-opened', 1, true],
  ['round-opened', 2, false],
  ['round-closed', 1, false],
])('sends prices with %s in round %i: %s', (type, round, areSent) => {
  const { book } = table().state;
  expect(views.pricesWith({ book, round }, { type })).toEqual(
    areSent ? { projects: book.projects } : null,
  );
});

it('names a bidder once, however many of its projects win', async () => {
  const auction = table();
  await auction.play({ 1: bidsOn({ 1.1: 100, 2.1: 100 }) });
  expect(views.winningBidders(auction.state)).toEqual([1]);
});
