import { resolve } from 'node:path';
import { headroom } from '../support/cli';
import { startRelay } from '../support/relay';
import { startTestServer } from '../support/server';
import {
  act,
  button,
  describeInBrowser,
  download,
  field,
  fill,
  follow,
  inspect,
  newComputer,
  PHONE,
  press,
  row,
  see,
  soon,
  step,
  unfold,
  upload,
  visit,
} from './browser';

const example = (name) => resolve(__dirname, '../../examples', name);
const MARKUP_NAME = '<img src=x onerror=alert(1)> & Sons';
const MARKUP_NEWS = '<script>alert(2)</script> Round 2 follows at <b>noon</b>';

describeInBrowser('the whole story, from a network file to a verified result', () => {
  let server, relay, operator, a, b, auditor;
  let areRepliesLost = false;
  beforeAll(async () => {
    server = await startTestServer();
    relay = await startRelay(server.url);
  });
  afterAll(async () => {
    relay.close();
    await server.stop();
  });

  const linkFor = (name) => field(operator, `Sign-in link for ${name}`).inputValue();
  const storedSubmissions = async () => (await server.query('SELECT 1 FROM submissions')).length;

  step('the operator signs in by link, and the token leaves the address', async () => {
    operator = await visit(server.url);
    await see(operator, 'Sign-in link or token');
    await inspect(operator, 'sign-in');
    await operator.goto(`${server.url}/#token=${server.operatorToken}`);
    await see(operator, 'There is no current auction');
    expect(operator.url()).toBe(`${server.url}/auctions`);
    await inspect(operator, 'operator-first-steps');
  });

  step('a bad network file is refused by name, and a good one is read', async () => {
    await upload(operator, 'Upload a network', { name: 'notes.m', text: 'mpc.bus = [1 2' });
    await see(operator, 'notes.m could not be used');
    await operator.keyboard.press('Escape');
    await upload(operator, 'Upload a network', example('network.m'));
    await see(operator, 'Most loaded branches');
    await inspect(operator, 'operator-network');
  });

  step('sites are uploaded or picked by keyboard, and studied', async () => {
    await press(operator, 'Study this network');
    await upload(operator, 'Upload requests', example('requests.csv'));
    await press(operator, 'Remove Bus 307');
    await operator.getByRole('combobox', { name: 'Add a site' }).fill('dune');
    await operator.getByRole('option', { name: /Dune Road/ }).waitFor();
    await inspect(operator, 'operator-new-study');
    await operator.keyboard.press('Enter');
    await field(operator, 'Request at Dune Road (bus 307)').waitFor();
    await operator.keyboard.type('250');
    await operator.getByRole('radio', { name: 'As in the paper' }).click();
    await unfold(operator, 'Outages and monitoring');
    await field(operator, 'Outages to withstand').selectOption('Any branch (N-1)');
    await unfold(operator, 'Existing load');
    await fill(operator, { 'Load band': '10', 'Load deviation': '3' });
    await press(operator, 'Run the study');

    await operator.getByRole('img', { name: /32 buses with 4 sites and \d+ binding/ }).waitFor();
    await see(row(operator, 'Sites', 'Foundry Park'), '191.798');
    await inspect(operator, 'operator-study');
    const foundry = operator.locator('svg g:has(rect)', { hasText: 'Foundry Park' });
    const place = () => foundry.getAttribute('transform');
    const places = [await place()];
    for (const control of ['Zoom in', 'Pan left', 'Show all']) {
      await press(operator, control);
      places.push(await place());
    }
    expect(places.map((each) => places.indexOf(each))).toEqual([0, 1, 2, 0]);
    await field(operator, 'Sites in the picture').selectOption('Airfield (bus 210)');
    await operator.getByRole('img', { name: /buses with 1 site and/ }).waitFor();
    await press(operator, 'Limits at Foundry Park (bus 208)');
    await see(operator.getByRole('dialog'), /with .* out/);
    await inspect(operator, 'operator-site-limits');
    await operator.keyboard.press('Escape');
  });

  step('an auction is made from the study, and its parties are invited', async () => {
    await follow(operator, 'Auction this capacity');
    await field(operator, 'Round down to whole MW').uncheck();
    await fill(operator, {
      Name: 'Spring connection window',
      'Increment per MW': '',
      'Least increment': '500,000',
      'Reserve per firm MW': '100,000',
      'Reserve per flexible MW': '',
      'Reserve for product 1': '20,000,000',
      'Reserve for product 2': '15,000,000',
    });
    await inspect(operator, 'operator-new-auction');
    await press(operator, 'Create the auction');

    await act(operator, 'Add a bidder', 'Make a link', {
      Name: 'Bidder A',
      'Budget (optional)': '150,000,000',
    });
    await act(operator, 'Add a bidder', 'Make a link', { Name: MARKUP_NAME });
    await act(operator, 'Add an auditor', 'Make a link', { Name: 'Auditor' });
    await inspect(operator, 'operator-participants');

    const computer = await newComputer();
    await computer.routeWebSocket(/socket\.io/, (socket) => {
      socket.connectToServer().onMessage((message) => areRepliesLost || socket.send(message));
    });
    a = await computer.newPage();
    await a.goto(await linkFor('Bidder A'));
    b = await visit((await linkFor(MARKUP_NAME)).replace(`${server.url}/`, relay.url), PHONE);
    auditor = await visit(await linkFor('Auditor'));
    await follow(operator, 'Go to control');
    await see(row(operator, 'Bidders', MARKUP_NAME), 'Connected');
  });

  step('an amount that could be misread is refused, and a draft outlasts a reload', async () => {
    await act(operator, 'Open round 1');
    await fill(a, { 'Bid on product 1': '20.000', 'Bid on product 2': '15 000 000' });
    await see(a, 'This could mean 20000 or 20.000');
    await soon(async () => expect(await button(a, 'Review bid').isDisabled()).toBe(true));
    await fill(a, { 'Bid on product 1': '100.000.000,01' });
    await a.reload();
    await see(a.getByRole('region', { name: 'This answer' }), '115,000,000.01');
  });

  step('a bid far above the minimum has to be confirmed', async () => {
    await press(a, 'Review bid');
    await press(a, 'Submit 2 bids');
    await see(a, '#1: 100,000,000.01, where 20,000,000.00 would do');
    await inspect(a, 'bidder-review');
    await press(a, 'Go back');
    expect(await storedSubmissions()).toBe(0);
    await press(a, 'Minimum on product 1');
  });

  step(
    'a reload with a submission in flight finds its receipt, and sends nothing twice',
    async () => {
      areRepliesLost = true;
      await act(a, 'Review bid', 'Submit 2 bids');
      await see(a, 'Not confirmed yet');
      await soon(async () =>
        expect(await a.evaluate('document.activeElement.tagName')).toBe('MAIN'),
      );
      await see(row(operator, 'Bidders', 'Bidder A'), 'Answered');
      areRepliesLost = false;
      await a.reload();
      await see(a.getByRole('region', { name: 'This answer' }), 'Accepted');
      await see(a, /Receipt 1, at .*: 2 bids/);
      expect(await storedSubmissions()).toBe(1);
      await inspect(operator, 'operator-control');
    },
  );

  step('a dropped connection is obvious, and the bid goes out when it is back', async () => {
    await fill(b, { 'Bid on product 1': '21,000,000' });
    relay.cut();
    await see(b, 'Connection lost');
    await see(row(operator, 'Bidders', MARKUP_NAME), 'Away');
    await act(b, 'Review bid', 'Submit 1 bid');
    await see(b, 'goes out as soon as the connection is back');
    await inspect(b, 'phone-offline');
    relay.mend();
    await see(b, 'Your answer for round 1 is accepted');
    await soon(async () => expect(await b.getByText('Connection lost').count()).toBe(0));
  });

  step('after the close each bidder sees where it stands, and markup stays text', async () => {
    await press(operator, 'Close round 1');
    await see(operator, 'If they hold no new bid, this ends the auction');
    await inspect(operator, 'operator-close');
    await operator.keyboard.press('Enter');
    await see(row(a, 'Products', '#1 Foundry Park'), 'Outbid');
    await see(row(a, 'Products', '#1 Foundry Park'), MARKUP_NAME);
    await see(row(a, 'Products', '#2 Airfield'), 'You hold it');
    await see(a, 'Your answer in round 1 counted (2 bids, receipt 1)');

    await act(operator, 'Announce', 'Send to everyone', { Message: MARKUP_NEWS });
    for (const page of [a, b, auditor]) {
      await see(page, MARKUP_NEWS);
      expect(await page.locator('main img, main script').count()).toBe(0);
    }
  });

  step('one bidder takes the suggestion, and the other turns on its proxy', async () => {
    await act(operator, 'Open round 2');
    await follow(a, 'Get suggestions');
    await fill(a, { 'Value of product 1': '30,000,000', 'Value of product 2': '18,000,000' });
    await press(a, 'Save the valuation');
    await see(a, /^Saved$/);
    await inspect(a, 'bidder-valuation');
    await follow(a, 'Bid');
    await press(a, 'Use the suggestion: 1 bid');
    await soon(async () =>
      expect(await field(a, 'Bid on product 1').inputValue()).toBe('21,500,000.00'),
    );
    await inspect(a, 'bidder-bid');
    await upload(a, 'Upload bids', { name: 'bids.csv', text: 'Product,Amount\n1,25000000\n' });
    await see(a.getByRole('region', { name: 'This answer' }), '40,000,000.00');
    await act(a, 'Review bid', 'Submit 1 bid');

    await follow(b, 'Valuation');
    await field(b, 'I can use').selectOption('Only one product');
    await fill(b, { 'Value of product 1': '24,000,000', 'Value of product 5': '1,000,000' });
    await press(b, 'Save the valuation');
    await act(b, 'Turn on the proxy');
    await inspect(b, 'phone-valuation');
    await follow(b, 'Bid');
    await see(b, 'a pass. Sent by the proxy');
    await inspect(b, 'phone-bid');
  });

  step('the auction runs to its end', async () => {
    for (const round of [2, 3, 4]) {
      if (round > 2) {
        await act(operator, `Open round ${round}`);
        await see(a, `You have not answered in round ${round}`);
        await act(a, 'Pass', 'Submit a pass');
      }
      await see(operator, 'Every bidder has answered');
      await act(operator, `Close round ${round}`);
    }
    await follow(a, 'See the result');
    await see(a, 'You won 2 products');
    await see(a, 'You owe 40,000,000.00');
    await follow(b, 'See the result');
    await see(b, 'You owe 500,000.00');
  });

  step('the auditor steps through the history', async () => {
    await inspect(auditor, 'auditor-overview');
    await follow(auditor, 'Rounds');
    await press(auditor, 'First round');
    await see(row(auditor, 'Bids', '20,000,000.00'), 'Beaten');
    await inspect(auditor, 'auditor-rounds');
    await press(auditor, 'Next round');
    await see(row(auditor, 'Bids', '25,000,000.00'), 'Stood');

    await follow(auditor, 'Prices');
    await auditor.locator('.recharts-line-curve').first().waitFor();
    await inspect(auditor, 'auditor-prices');

    await follow(auditor, 'Bid history');
    await field(auditor, 'Bidder').selectOption(MARKUP_NAME);
    await field(auditor, 'Round').fill('3');
    await soon(async () =>
      expect(await row(auditor, 'Bids', '').allInnerTexts()).toEqual([
        expect.stringMatching(/^3\s[^]*\s500,000\.00/),
      ]),
    );
    await inspect(auditor, 'auditor-bids');

    await follow(auditor, 'Operator acts');
    await see(auditor, 'Bidder A');
    await inspect(auditor, 'auditor-acts');
    await field(auditor, 'Kind').selectOption('Announcements');
    await soon(async () =>
      expect(await row(auditor, 'Acts', '').allInnerTexts()).toEqual([
        expect.stringContaining(MARKUP_NEWS),
      ]),
    );

    await follow(auditor, 'Equilibrium');
    await see(auditor, 'The equilibrium holds');
    await see(row(auditor, 'Equilibrium check', 'Bidder A'), '8,000,000.00');
    await inspect(auditor, 'auditor-equilibrium');

    await follow(auditor, 'Bidding review');
    await see(row(auditor, 'Bidding review', 'Bidder A'), 'Consistent');
    await inspect(auditor, 'auditor-review');
  });

  step('the record verifies, on the server and offline against a bidder’s receipts', async () => {
    await follow(auditor, 'Record');
    await press(auditor, 'Verify the record');
    await see(auditor, 'The record verifies');
    await inspect(auditor, 'auditor-record');
    const record = await download(auditor, 'The whole record');
    const keys = await download(auditor, 'Public keys');
    await follow(a, 'Receipts');
    const receipts = await download(a, 'Download receipts');
    await inspect(a, 'bidder-receipts');

    expect(receipts.text.match(/"contentHash"/g)).toHaveLength(4);
    const verified = await headroom([
      'verify',
      record.path,
      '--key',
      keys.path,
      '--receipts',
      receipts.path,
    ]);
    expect(verified).toMatchObject({ status: 0 });
  });

  step('the result prints without the controls, and with the rules', async () => {
    await follow(auditor, 'Result');
    await see(auditor, 'Root hash');
    await inspect(auditor, 'auditor-result');
    expect((await download(auditor, 'Awards (CSV)')).text).toContain('25000000.00');
    await auditor.emulateMedia({ media: 'print' });
    await see(auditor, 'The standing price plus 500,000.00');
    expect(await auditor.getByRole('navigation').count()).toBe(0);
    await inspect(auditor, 'auditor-result-print');
  });
});
