import { feeder, operatorOf, play, sell, studied } from '../grids/selling';
import { startTestServer } from '../support/server';
import {
  act,
  describeInBrowser,
  download,
  field,
  fill,
  follow,
  inspect,
  PHONE,
  press,
  row,
  see,
  step,
  upload,
  visit,
} from './browser';

describeInBrowser('two windows on one grid', () => {
  let server, api, page, winnerLink;
  beforeAll(async () => {
    server = await startTestServer();
    api = operatorOf(server);
  });
  afterAll(() => server.stop());

  const SPEC = { requests: [{ bus: 3, mw: 500 }], lotMw: 40 };

  async function startAuction(name) {
    await follow(page, 'Auction this capacity');
    // The bids are a few units of money, which the usual reserves would refuse.
    await fill(page, { Name: name, 'Reserve per firm MW': '', 'Increment per MW': '' });
  }

  async function create() {
    await press(page, 'Create the auction');
    await page.waitForURL(/participants/);
  }

  /** Bidding has browser tests of its own, so the rounds are played through the API. */
  async function sellFirst(count) {
    const { id, products } = await api.auctions.get(/auctions\/([^/]+)/.exec(page.url())[1]);
    await play(api, id, products.slice(0, count));
  }

  async function openGrid() {
    await follow(page, 'Grids');
    await follow(page, 'feeder');
  }

  step('the first window sells 80 of 100 MW', async () => {
    page = await visit(`${server.url}/#token=${server.operatorToken}`);
    await upload(page, 'Upload a network', { name: 'feeder.m', text: feeder().bytes });
    await see(page, 'Most loaded branches');
    const [network] = await api.networks.list().all();
    await page.goto(`${server.url}/studies/${(await studied(api, network.id, SPEC)).id}`);

    await startAuction('First window');
    await fill(page, { 'Size of row 3': '21' });
    await see(page, '101 MW firm at bus 3 is more than the 100 MW that the study gives');
    await fill(page, { 'Size of row 3': '15.7' });
    await press(page, 'Join row 2');
    await press(page, 'Split row 1');
    await see(row(page, 'What to sell', '#3: 15 MW'), 'Firm');
    await fill(page, {
      Start: '2029-01-01',
      'Deposit per MW': '1,000',
      'Reserve for product 3': '9',
    });
    await field(page, 'A winning bid is paid').selectOption('yearly');
    await upload(page, 'Attach a document', { name: 'contract.txt', text: 'The contract' });
    await see(page, 'contract.txt');
    await inspect(page, 'operator-what-to-sell');
    await create();
    await act(page, 'Add a bidder', 'Make a link', { Name: 'Harbour Data', Deposit: '90,000' });
    await see(row(page, 'Bidders', '90,000.00'), /^90$/);
    winnerLink = await field(page, 'Sign-in link for Harbour Data').inputValue();
    await sellFirst(2);
    await openGrid();

    await see(page, 'Awarded: 2 awards');
    await see(page, '80 MW firm');
  });

  step('the winner reads the terms, and prints its letter', async () => {
    const winner = await visit(winnerLink, PHONE);
    await follow(winner, 'Terms');
    await see(row(winner, 'Product sheet', 'Product 3'), 'No outage was studied');
    expect((await download(winner, 'contract.txt')).text).toBe('The contract');
    await inspect(winner, 'bidder-terms');

    await follow(winner, 'Result');
    await follow(winner, 'Award letter for Harbour Data');
    await see(row(winner, 'Awards', 'Product 2'), 'From 2029-01-01');
    await see(winner, '10.00 USD, due in each year of the term');
    await inspect(winner, 'bidder-letter');
    await winner.emulateMedia({ media: 'print' });
    expect(await winner.locator('a:visible, button:visible').count()).toBe(0);
    await winner.context().close();
  });

  step('one award lapses', async () => {
    await page
      .getByRole('button', { name: /^Change Harbour Data/ })
      .first()
      .click();
    await field(page, 'New status').selectOption('Lapsed');
    await fill(page, { Reason: 'No deposit came' });
    await inspect(page, 'operator-award');
    await press(page, 'Let it lapse');
    await see(page, 'Lapsed: 1 award');
  });

  step('the old study is stale, and a second window sells the 60 MW that are left', async () => {
    await page.goto(`${server.url}/studies/${(await api.studies.list()).items[0].id}`);
    await see(page, 'awarded since: 40 MW firm at bus 3 for Harbour Data');
    const staleAddress = page.url();
    await press(page, 'Run it again');
    await page.waitForURL((address) => address.href !== staleAddress);

    await startAuction('Second window');
    await create();
    await sellFirst(Infinity);
    await openGrid();

    await see(page, 'Awarded: 3 awards');
    await see(page, '100 MW firm');
  });

  step('an older network joins with its sale, and other connections are uploaded', async () => {
    const older = await api.networks.upload({ ...feeder(), name: 'older.m' });
    await sell(api, await studied(api, older.id, SPEC), ({ number }) => number === 3);
    await page.goto(`${server.url}/grids`);
    await act(page, 'Put into a grid: older.m', 'Put it in');
    await follow(page, 'feeder');
    await see(page, 'Awarded: 4 awards');

    await upload(page, 'Upload connections', {
      name: 'a.csv',
      text: 'Holder,Bus,Kind,MW\nSmelter,2,firm,7',
    });
    await fill(page, { Reason: 'From the old queue' });
    await press(page, 'Enter them');
    await see(row(page, 'Awards', 'Smelter'), 'Agreed elsewhere');
    await act(page, 'Enter a connection', 'Enter it', {
      Holder: 'Mill',
      Bus: '2',
      Size: '3',
      Reason: 'Signed',
    });
    await see(page, 'Awarded: 6 awards');
    await inspect(page, 'operator-grid');
  });
});
