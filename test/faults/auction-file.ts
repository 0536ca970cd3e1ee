/** The clock runs, but so slowly that no outage spans a deadline and pauses the auction. */
const STRICT_RULES = {
  disclosure: 'anonymous',
  roundSeconds: 3_600,
  bidAmounts: 'menu',
  percentIncrement: { floor: 0.1, ceiling: 0.2, smoothing: 0.5 },
  activity: {
    stages: [
      { fromRound: 1, share: 0.5 },
      { fromRound: 10, share: 0.8 },
    ],
    waivers: 3,
  },
};

/** A small auction of a few dozen rounds, with a bidder of each class and plenty of ties. */
export function randomAuctionFile(dice, advance, isStrict) {
  const products = Array.from({ length: dice.between(3, 6) }, (_, index) => ({
    bus: index + 1,
    kind: 'firm',
    mw: dice.between(10, 200),
  }));
  const values = () => products.map(() => dice.between(5, 30));
  let total = 0;
  const totals = values()
    .sort((one, other) => other - one)
    .map((value) => (total += value));
  const valuations = dice.shuffled([
    { class: 'additive', values: values() },
    { class: 'additive', values: values() },
    { class: 'symmetric', totals },
    { class: 'unit', values: values() },
    { class: 'k-demand', k: 2, values: values() },
  ]);
  return {
    name: `Under faults, ${advance}`,
    products,
    rules: { advance, tieBreak: dice.pick(['rotating', 'random']), ...(isStrict && STRICT_RULES) },
    bidders: valuations.map((valuation, index) => ({ name: `Bidder ${index + 1}`, valuation })),
  };
}

export const TIMED_ROUND_SECONDS = 3;

/** A handful of short rounds, so that a long run has many endings. */
export function timedAuctionFile(dice) {
  const products = [1, 2].map((bus) => ({ bus, kind: 'firm', mw: 100 }));
  return {
    name: 'Under faults, against the clock',
    products,
    rules: {
      advance: 'auto',
      roundSeconds: TIMED_ROUND_SECONDS,
      leastRoundSeconds: dice.pick([null, 1]),
    },
    bidders: [1, 2, 3].map((number) => ({
      name: `Bidder ${number}`,
      valuation: { class: 'additive', values: products.map(() => dice.between(1, 5)) },
    })),
  };
}

/** A project auction of about a dozen rounds, so that many faults strike during a search for winners. */
export function projectAuctionFile(dice) {
  const offers = [1, 2, 3].map((bus) => ({ bus, kind: 'firm', mw: 100 }));
  const limits = [
    { name: 'The line', factors: offers.map(() => dice.between(5, 10) / 10), roomMw: 120 },
  ];
  const bidders = [1, 2, 3, 4].map((number) => {
    const options = [1, 2].map(() => ({
      parts: [{ offer: dice.between(1, 3), mw: 10 * dice.between(4, 10) }],
    }));
    const valuation = { projects: [{ valuePerMw: dice.between(4, 9) }] };
    return { name: `Bidder ${number}`, projects: [{ name: 'Campus', options }], valuation };
  });
  const rules = { format: 'projects', advance: 'auto' };
  return { name: 'Under faults, projects', envelope: { offers, limits }, rules, bidders };
}
