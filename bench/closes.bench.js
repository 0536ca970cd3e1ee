// Every close of a project auction between straightforward bidders, beside HiGHS given the same
// round's whole program afresh at the same tolerance. Times are CPU time. The size of 300 has
// no target, and is only reported.
// To run some sizes alone: node bench/closes.bench.js [25] [96] [300]
const { parseMoney } = require('@headroom/client-sdk');
const { parseProjectAuctionFile, simulateProjects } = require('../dist/src/core/market');
const { packingOf } = require('../dist/src/core/market/formats/projects/envelope');
const { packagesOf } = require('../dist/src/core/market/formats/projects/packages');
const { searchWinners, TOLERANCE } = require('../dist/src/core/solver/packing');
const expected = require('../test/fixtures/expected/projects.json');
const { solveAfresh } = require('./closes/afresh');
const { checkTarget, printTable } = require('./support/report');

const auctionNamed = (name) => expected.find((entry) => entry.name === name).auction;

/** More bidders for the same room. Each copy of a bidder wants other sites, at other values. */
function crowded(auction, count) {
  const { bidders, envelope } = auction;
  const copyOf = (place) => {
    const copy = Math.floor(place / bidders.length);
    const moved = ({ offer, mw }) => ({
      offer: ((offer - 1 + copy) % envelope.offers.length) + 1,
      mw,
    });
    const fitsAlone = ({ offer, mw }) =>
      envelope.limits.every(({ factors, roomMw }) => factors[offer - 1] * mw <= roomMw);
    const projects = bidders[place % bidders.length].projects.map(({ name, options }) => ({
      name,
      options: options.map(({ parts, value }) => ({
        parts: parts.map(moved).every(fitsAlone) ? parts.map(moved) : parts,
        value: (value * (1 - copy / 50)).toFixed(2),
      })),
    }));
    return { name: `Bidder ${place + 1}`, projects };
  };
  return { ...auction, bidders: Array.from({ length: count }, (_, place) => copyOf(place)) };
}

const SIZES = {
  25: { auction: () => auctionNamed('case73_ieee_rts-25'), mostGap: { round: 0, final: 0 } },
  96: { auction: () => auctionNamed('case2000_goc-96'), mostGap: TOLERANCE },
  300: { auction: () => crowded(auctionNamed('case2000_goc-96'), 300) },
};

async function timed(work) {
  const before = process.cpuUsage();
  const result = await work();
  return { result, seconds: process.cpuUsage(before).user / 1e6 };
}

/** With no `mostGap`, the baseline is left out. */
async function measure(auction, mostGap) {
  const { projects, rounds, comparison } = await simulateProjects(parseProjectAuctionFile(auction));
  const packing = packingOf(auction.envelope);
  const keyOf = ({ bidder, project }, option) => [bidder, project, option].join();
  const highestBids = new Map();
  const seconds = { ours: 0, afresh: 0 };
  let standingKeys = new Set();
  for (const { bids, winners, total, bound } of rounds) {
    for (const bid of bids) highestBids.set(keyOf(bid, bid.option), parseMoney(bid.amount));
    const packages = packagesOf(
      projects,
      ({ option }, project) => highestBids.get(keyOf(project, option)) ?? null,
    );
    const standing = [...packages.keys()].filter((place) =>
      standingKeys.has(keyOf(packages[place].project, packages[place].option.option)),
    );
    const effort = bids.length === 0 ? 'final' : 'round';
    seconds.ours += (
      await timed(() => searchWinners(packing, packages, { standing, effort }))
    ).seconds;
    standingKeys = new Set(winners.map((winner) => keyOf(winner, winner.option)));
    if (!mostGap) continue;
    const afresh = await timed(() => solveAfresh(auction.envelope, packages, mostGap[effort]));
    seconds.afresh += afresh.seconds;
    if (afresh.result > Number(bound) + 1) {
      throw new Error(`HiGHS found ${afresh.result}, where ${total} had the bound ${bound}`);
    }
  }
  const gaps = rounds.map(({ total, bound }) => (bound - total) / total);
  return {
    ...seconds,
    rounds: rounds.length,
    worstGap: Math.max(...gaps),
    lastGap: gaps.at(-1),
    valueShare: comparison.auctionValue / comparison.optimalValue,
  };
}

async function main() {
  const percent = (share) => `${(100 * share).toFixed(3)}%`;
  const named = process.argv.slice(2);
  for (const size of named.length > 0 ? named : Object.keys(SIZES)) {
    const { auction, mostGap } = SIZES[size];
    const { rounds, ours, afresh, worstGap, lastGap, valueShare } = await measure(
      auction(),
      mostGap,
    );
    printTable(
      ['Projects', 'Rounds', 'Closes, s', 'Afresh, s', 'Worst gap', 'Last gap', 'Of the optimum'],
      [
        [
          size,
          rounds,
          ours.toFixed(1),
          mostGap ? afresh.toFixed(1) : '-',
          ...[worstGap, lastGap, valueShare].map(percent),
        ],
      ],
    );
    if (!mostGap) continue;
    checkTarget('Time beside solving afresh', ours / afresh, { atMost: 1 });
    checkTarget('Worst gap', worstGap, { atMost: mostGap.round });
    checkTarget('Last gap', lastGap, { atMost: mostGap.final });
  }
}

main();
