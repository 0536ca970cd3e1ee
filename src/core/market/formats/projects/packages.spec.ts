import { projectOf, ProjectTable } from '../../../../../test/support/project-table';
import { packagesOf, ranked } from './packages';

function ranksOf(bidderNames, projectsByBidder) {
  const { state } = new ProjectTable({
    bidders: projectsByBidder.map((projects) => ({ projects })),
  });
  const packages = packagesOf(state.book.projects, () => 1n);
  return ranked(packages, { seed: 'seed', bidderNames }).map(({ rank }) => rank);
}

it("ranks by the HMAC of the bidder's name, the project's name and the parts in kW", () => {
  const campus = projectOf({ 1: 300 }, { 2: 200, 3: 50 }, { 2: 0.5 });
  // From `printf %s TEXT | openssl dgst -sha256 -hmac seed`:
  // 9c96d5... ["Ada","Campus",[[1,300000]]]
  // 70c89a... ["Ada","Campus",[[2,200000],[3,50000]]]
  // 5cb6fc... ["Ada","Campus",[[2,500]]]
  // 02d9a4... ["Bo","Campus",[[1,300000]]]
  // 122099... ["Bo","Campus",[[2,200000],[3,50000]]]
  // 023ad5... ["Bo","Campus",[[2,500]]]
  expect(ranksOf(['Ada', 'Bo'], [[campus], [campus]])).toEqual([5, 4, 3, 1, 2, 0]);
});

it('ranks exact twins in the order of their declaration', () => {
  const twins = [1, 2, 3].map(() => projectOf({ 1: 100 }));
  expect(ranksOf(['Ada'], [twins])).toEqual([0, 1, 2]);
});
