// How long each view takes to load in Chromium, on a large auction and on a small one.
const { chromium } = require('playwright-core');
const { chromiumPath, NO_CHROMIUM } = require('../scripts/chromium-path');
const { checkTarget, median, printTable } = require('./support/report');
const { SeatedAuction } = require('./support/seated-auction');
const { spawnServer, withPostgres } = require('./support/servers');

const SMALL = { products: 10, rounds: 10 };
const LARGE = { products: 500, rounds: 1_000 };
const BIDDERS = 10;
const BIDS_A_SUBMISSION = 5;
const LOADS = 5;
const VIEWS = [
  ['bidder', '', 'Bid'],
  ['operator', '', 'Control'],
  ['auditor', '/rounds', 'Rounds'],
  ['auditor', '/prices', 'Prices'],
  ['auditor', '/bids', 'Bid history'],
  ['auditor', '/equilibrium', 'Equilibrium'],
  ['auditor', '/review', 'Bidding review'],
];

/** An auction with a round open after that many, and a token for each role. */
async function played(server, { products, rounds }) {
  const setup = { bidders: BIDDERS, products, hasValuations: true };
  const auction = await SeatedAuction.create(server, setup);
  const auditor = await auction.operator.auctions.addAuditor(auction.id, { name: 'Auditor' });
  while (auction.round < rounds) {
    await auction.open();
    await auction.bidAll(BIDS_A_SUBMISSION);
    await auction.close();
  }
  await auction.open();
  await auction.operator.history.equilibrium(auction.id);
  const tokens = {
    operator: server.operatorToken,
    auditor: auditor.token,
    bidder: auction.tokens[0],
  };
  return { url: `${server.url}/auctions/${auction.id}`, tokens };
}

/** From the start of navigation to the last change of the page, once the network is quiet. */
async function loadMs(context, { url, tokens }, [role, path]) {
  const page = await context.newPage();
  await page.addInitScript(`new MutationObserver(() => (window.changedAtMs = performance.now()))
    .observe(document, { childList: true, subtree: true })`);
  await page.goto(`${url}${path}#token=${tokens[role]}`, { waitUntil: 'networkidle' });
  await page.locator('main tbody tr, main svg.recharts-surface').first().waitFor();
  await page.getByText('Loading…').first().waitFor({ state: 'hidden' });
  const ms = await page.evaluate('changedAtMs');
  await page.close();
  return ms;
}

async function measure(context, auctions) {
  const rows = [];
  for (const view of VIEWS) {
    const samples = auctions.map(() => []);
    for (let load = 0; load < LOADS; load++) {
      for (const [i, auction] of auctions.entries()) {
        samples[i].push(await loadMs(context, auction, view));
      }
    }
    const [smallMs, largeMs] = samples.map(median);
    rows.push({ name: view[2], smallMs, largeMs, ratio: largeMs / smallMs });
  }
  return rows;
}

if (!chromiumPath) throw new Error(`This benchmark needs a browser, but ${NO_CHROMIUM}`);

withPostgres(async (postgres) => {
  const server = await spawnServer(postgres);
  const browser = await chromium.launch({ executablePath: chromiumPath });
  try {
    const auctions = [await played(server, SMALL), await played(server, LARGE)];
    const rows = await measure(await browser.newContext(), auctions);
    printTable(
      ['View', 'Small ms', 'Large ms', 'Ratio'],
      rows.map((row) => [
        row.name,
        row.smallMs.toFixed(),
        row.largeMs.toFixed(),
        row.ratio.toFixed(1),
      ]),
    );
    const worstRatio = Math.max(...rows.map(({ ratio }) => ratio));
    checkTarget('The slowest view, large over small', worstRatio, { atMost: 3 });
  } finally {
    await browser.close();
    await server.stop();
  }
});
