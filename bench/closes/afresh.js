const { loadHighs } = require('../../dist/src/core/solver/highs');

/** The baseline: a round's whole program, given to HiGHS as it comes. Gives the total that it finds. */
async function solveAfresh({ offers, limits }, packages, tolerance) {
  const highs = await loadHighs();
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, mip_rel_gap: tolerance });
    packages.forEach(({ amount }, column) => {
      model.addCol(-Number(amount) / 100, 0, 1, { indices: [], values: [] });
      model.changeColIntegrality(column, 1);
    });
    const addRow = (most, entryOf) => {
      const entries = packages.map(entryOf);
      const indices = [...entries.keys()].filter((column) => entries[column] > 0);
      model.addRow(-Infinity, most, { indices, values: indices.map((column) => entries[column]) });
    };
    const loadMw = (factorOf) => (bid) =>
      bid.parts.reduce((mw, { offer, kw }) => mw + (factorOf(offer) * kw) / 1000, 0);

    for (const group of new Set(packages.map((bid) => bid.group))) {
      addRow(1, (bid) => Number(bid.group === group));
    }
    offers.forEach(({ mw }, place) =>
      addRow(
        mw,
        loadMw((offer) => Number(offer === place)),
      ),
    );
    limits.forEach(({ factors, roomMw }) =>
      addRow(
        roomMw,
        loadMw((offer) => factors[offer]),
      ),
    );
    model.run();
    return -model.getObjectiveValue();
  });
}

module.exports = { solveAfresh };
