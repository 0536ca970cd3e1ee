import { feeder, operatorOf, play, sell, studied } from '../grids/selling';
import { startTestServer } from '../support/server';
import {
  act,
  describeInBrowser,
  field,
  fill,
  follow,
  inspect,
  press,
  row,
  see,
  step,
  upload,
  visit,
} from './browser';

describeInBrowser('two windows on one grid', () => {
  let server, api, page;
  beforeAll(async () => {
    server = await startTestServer();
    api = operatorOf(server);
  });
  afterAll(() => server.stop());

  const SPEC = { requests: [{ bus: 3, mw: 500 }], lotMw: 40 };

  /** Bidding has browser tests of its own, so the rounds are played through the API. */
  async function auctionAndSell(name, count) {
    await follow(page, 'Auction these products');
    await fill(page, { Name: name });
    await press(page, 'Create the auction');
    await page.waitForURL(/participants/);
    const { id, products } = await api.auctions.get(/auctions\/([^/]+)/.exec(page.url())[1]);
    await play(api, id, products.slice(0, count));
    await follow(page, 'Grids');
    await follow(page, 'feeder');
  }

  step('the first window sells 80 of 100 MW', async () => {
    page = await visit(`${server.url}/#token=${server.operatorToken}`);
    await upload(page, 'Upload a network', { name: 'feeder.m', text: feeder().bytes });
    await see(page, 'Most loaded branches');
    const [network] = await api.networks.list().all();
    await page.goto(`${server.url}/studies/${(await studied(api, network.id, SPEC)).id}`);

    await auctionAndSell('First window', 2);

    await see(page, 'Awarded: 2 awards');
    await see(page, '80 MW firm');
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

    await auctionAndSell('Second window', Infinity);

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
