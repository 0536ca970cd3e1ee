import { startTestServer } from '../support/server';
import { describeInBrowser, fill, follow, inspect, press, row, see, step, visit } from './browser';

const MOST_CLICKS = 20;

describeInBrowser('a first auction, from an empty server', () => {
  let server, page, clicks;
  afterEach(async () => {
    await page.context().close();
    await server.stop();
  });

  /** Nothing is typed unless the page has put the cursor there, so every step is counted. */
  async function playTheExample(format) {
    server = await startTestServer();
    page = await visit(`${server.url}/#token=${server.operatorToken}`);
    await see(page, 'Try the example');
    await page.evaluate(
      `addEventListener('pointerdown', () => (self.clicks = (self.clicks ?? 0) + 1), true)`,
    );

    await press(page, 'Try the example');
    await press(page, 'Run the study');
    await follow(page, 'Auction this capacity');
    await page.getByRole('table', { name: 'What to sell' }).waitFor();
    await page.keyboard.type('First auction');
    await page.getByRole('radio', { name: format }).click();
    await see(page, /^About \d\d rounds/);
    await press(page, 'Create the auction');
    for (const name of ['Bidder A', 'Bidder B']) {
      await press(page, 'Add a bidder');
      await page.locator('[role=dialog] input:focus').pressSequentially(name);
      await press(page, 'Make a link');
      await see(row(page, 'Bidders', name), 'Unclaimed');
    }
    await follow(page, 'Go to control');
    await press(page, 'Rehearse');
    await press(page, 'Create the rehearsal');
    await see(page, 'Rehearsal: nothing is sold');
    await press(page, 'Open round 1');
    await press(page.getByRole('dialog'), 'Open round 1');
    await see(page, /^Ended in round/);
    await follow(page, 'See the result');
    await page
      .getByRole('link', { name: /^Award letter for/ })
      .first()
      .click();
    await see(page, 'Rehearsal: this letter awards nothing');
    await see(page, /^[\d,]{7,}\.\d\d USD/);
    clicks = await page.evaluate('self.clicks');
  }

  step(`takes at most ${MOST_CLICKS} clicks with projects`, async () => {
    await playTheExample('Auction projects');
    expect(clicks).toBeLessThanOrEqual(MOST_CLICKS);
    await see(page, /^Rehearsal, option \d+/);
  });

  step(`takes at most ${MOST_CLICKS} clicks with products, and can then be put right`, async () => {
    await playTheExample('Sell products');
    expect(clicks).toBeLessThanOrEqual(MOST_CLICKS);

    await follow(page, 'Auctions');
    await press(page, 'Archive First auction (rehearsal)');
    await row(page, 'Auctions', '(rehearsal)').waitFor({ state: 'detached' });
    await follow(page, 'First auction');
    await follow(page, 'Correct');
    await page.getByLabel('Sell row 1', { exact: true }).uncheck();
    await fill(page, { Name: 'Spring window' });
    await inspect(page, 'operator-correction');
    await press(page, 'Record the correction');
    await see(page, 'What is on sale has been corrected');
    await page.getByRole('heading', { name: 'Spring window' }).waitFor();
  });
});
