// A small meshed grid with a DC power flow of its own, which shares no code with the study.

/** From, to and reactance. Bus 1 is the source. */
const LINES = [
  [1, 2, 0.1],
  [1, 3, 0.15],
  [2, 3, 0.2],
  [2, 4, 0.1],
  [3, 5, 0.12],
  [4, 5, 0.25],
];
export const SITES = [2, 3, 4, 5];
export const UNCERTAINTY = { band: 0.3, sigma: 0.1, scenarios: 1000 };

export function randomCase(dice, from) {
  const loadsMw = SITES.map(() => dice.between(40, 80));
  const ratingsMw = flowsMw(loadsMw).map((mw) =>
    Math.ceil(Math.abs(mw) + 60 + dice.between(40, 200)),
  );
  return { from, loadsMw, ratingsMw };
}

export function caseFile({ loadsMw, ratingsMw }) {
  const bus = (number, type, mw) => `${number} ${type} ${mw} 0 0 0 1 1 0 230 1 1.1 0.9;`;
  const line = ([from, to, x], mw) => `${from} ${to} 0 ${x} 0 ${mw} ${mw} ${mw} 0 0 1 -360 360;`;
  const bytes = `function mpc = ring
    mpc.version = '2';
    mpc.baseMVA = 100;
    mpc.bus = [${bus(1, 3, 0)} ${SITES.map((site, i) => bus(site, 1, loadsMw[i])).join(' ')}];
    mpc.gen = [1 100 0 0 0 1 100 1 9000 0];
    mpc.branch = [${LINES.map((ends, i) => line(ends, ratingsMw[i])).join(' ')}];`;
  return { name: 'ring.m', bytes };
}

/** Solves for the angles by Gauss-Jordan elimination. */
function flowsMw(loadsMw) {
  const rows = SITES.map((_, i) => [...SITES.map(() => 0), -loadsMw[i]]);
  for (const [from, to, x] of LINES) {
    for (const [one, other] of [
      [from, to],
      [to, from],
    ]) {
      if (one === 1) continue;
      rows[one - 2][one - 2] += 1 / x;
      if (other !== 1) rows[one - 2][other - 2] -= 1 / x;
    }
  }
  rows.forEach((pivot, i) => {
    for (const row of rows.filter((row) => row !== pivot)) {
      const factor = row[i] / pivot[i];
      pivot.forEach((value, j) => (row[j] -= factor * value));
    }
  });
  const angle = (bus) => (bus === 1 ? 0 : rows[bus - 2].at(-1) / rows[bus - 2][bus - 2]);
  return LINES.map(([from, to, x]) => (angle(from) - angle(to)) / x);
}

/** Each line in each direction, with the sites whose load adds to its flow. */
const SIDES = LINES.flatMap((_, line) =>
  [1, -1].map((sign) => ({
    line,
    sign,
    isLoadedBy: (bus) => sign * flowsMw(SITES.map((site) => Number(site === bus)))[line] > 1e-9,
  })),
);

/** What the awards draw at each site, if only those draw that add to this side's flow. */
function worstDrawMw(side, awards) {
  const mwAt = (site) => awards.reduce((mw, award) => mw + (award.bus === site ? award.mw : 0), 0);
  return SITES.map((site) => (side.isLoadedBy(site) ? mwAt(site) : 0));
}

function excessMw({ line, sign }, { ratingsMw }, loadsMw, drawMw) {
  return sign * flowsMw(loadsMw.map((mw, i) => mw + drawMw[i]))[line] - ratingsMw[line];
}

/** The most by which the firm awards overload a line, with every load at the worse end of its band. */
export function firmExcessMw(gridCase, awards) {
  const firm = awards.filter(({ kind }) => kind === 'firm');
  return Math.max(
    ...SIDES.map((side) => {
      const scale = (i) => 1 + (side.isLoadedBy(SITES[i]) ? 1 : -1) * UNCERTAINTY.band;
      const loadsMw = gridCase.loadsMw.map((mw, i) => mw * scale(i));
      return excessMw(side, gridCase, loadsMw, worstDrawMw(side, firm));
    }),
  );
}

/** For each site, the share of fresh scenarios in which a line that it loads is overloaded. */
export function interruptionShares(gridCase, awards, dice, scenarioCount) {
  const { band, sigma } = UNCERTAINTY;
  const deviation = () => {
    const normal =
      Math.sqrt(-2 * Math.log(1 - dice.share())) * Math.cos(2 * Math.PI * dice.share());
    return Math.abs(normal * sigma) <= band ? normal * sigma : deviation();
  };
  const sides = SIDES.map((side) => ({
    ...side,
    sites: SITES.filter(side.isLoadedBy),
    awardedMw: flowsMw(worstDrawMw(side, awards))[side.line],
  }));
  const shares = new Map(SITES.map((site) => [site, 0]));
  for (let scenario = 0; scenario < scenarioCount; scenario++) {
    const flows = flowsMw(gridCase.loadsMw.map((mw) => mw * (1 + deviation())));
    const overloaded = sides.filter(
      ({ line, sign, awardedMw }) => sign * (flows[line] + awardedMw) > gridCase.ratingsMw[line],
    );
    for (const site of new Set(overloaded.flatMap(({ sites }) => sites))) {
      shares.set(site, shares.get(site) + 1 / scenarioCount);
    }
  }
  return shares;
}
