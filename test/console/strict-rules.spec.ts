import { startTestServer } from '../support/server';
import {
  act,
  button,
  describeInBrowser,
  field,
  fill,
  follow,
  inspect,
  PHONE,
  press,
  row,
  see,
  soon,
  step,
  upload,
  visit,
} from './browser';

const PRODUCTS = [
  { Bus: '11', 'Site name': 'North Ridge', Size: '120', Reserve: '12,000,000' },
  { Bus: '12', 'Site name': 'Harbour', Size: '80,5', Reserve: '8 000 000' },
  { Bus: '12', 'Site name': 'Harbour', Size: '40', Reserve: '1.500.000,00' },
];
const BIDDER_LIST = 'Name,Eligibility (MW),Budget\nBidder A,220,50000000\nBidder B,130,\n';

describeInBrowser('an auction under FCC-style rules', () => {
  let server, operator, a, b;
  beforeAll(async () => (server = await startTestServer()));
  afterAll(() => server.stop());

  const linkFor = (name) => field(operator, `Sign-in link for ${name}`).inputValue();

  step('is set up from a typed list of products and an uploaded list of bidders', async () => {
    operator = await visit(`${server.url}/auctions/new#token=${server.operatorToken}`);
    await fill(operator, {
      Name: 'Winter window',
      'Increment per MW': '',
      'Least increment': '10,000',
    });
    for (const [index, product] of PRODUCTS.entries()) {
      if (index > 0) await press(operator, 'Add a product');
      for (const [label, text] of Object.entries(product)) {
        await field(operator, `${label} of product ${index + 1}`).fill(text);
      }
    }
    await field(operator, 'Service of product 3').selectOption('Flexible');
    await operator.getByRole('radio', { name: 'FCC-style' }).check();
    await field(operator, 'Rounds advance').selectOption('When I close and open them');
    await field(operator, 'Currency').selectOption('EUR');
    await operator.reload();
    await inspect(operator, 'operator-new-auction-list');
    await press(operator, 'Create the auction');

    await upload(operator, 'Upload a list', { name: 'bidders.csv', text: BIDDER_LIST });
    await press(operator, 'Add 2 bidders');
    a = await visit(await linkFor('Bidder A'), PHONE);
    b = await visit(await linkFor('Bidder B'));

    const { items } = (await server.api('GET /auctions')).body;
    const { products, rules, seats } = (await server.api(`GET /auctions/${items[0].id}`)).body;
    expect(products.map(({ mw, risk, reserve }) => [mw, risk, reserve])).toEqual([
      [120, 0, '12000000.00'],
      [80.5, 0, '8000000.00'],
      [40, 0.05, '1500000.00'],
    ]);
    const example = await import('../../examples/fcc-rules.json');
    expect(rules).toEqual({ ...example.default, increment: '10000.00', advance: 'manual' });
    expect(seats.map(({ budget }) => budget)).toEqual(['50000000.00', null]);
  });

  step('counts down on the server’s time, whatever the bidder’s clock says', async () => {
    await follow(operator, 'Go to control');
    await act(operator, 'Schedule round 1', 'Schedule', {
      'Opens at (UTC time)': '2099-01-01T09:00',
    });
    await see(a, /Round 1 opens on 1 Jan 2099/);

    await b.clock.setSystemTime(Date.now() + 3 * 3600_000);
    await b.reload();
    await act(operator, 'Open round 1');
    await see(b.getByRole('timer').first(), /^2\d:\d\d$/);
    await act(operator, 'Extend', 'Extend', { 'Extra time': '20' });
    await see(b.getByRole('timer').first(), /^4\d:\d\d$/);
  });

  step('holds a draft to the bidder’s eligibility as it is chosen', async () => {
    for (const product of [1, 2, 3])
      await field(a, `Bid on product ${product}`).selectOption({ index: 1 });
    await see(a, /240.5 MW, above your eligibility of 220 MW/);
    await soon(async () => expect(await button(a, 'Review bid').isDisabled()).toBe(true));
    await field(a, 'Bid on product 3').selectOption('No bid');
    await see(a, '30,000,000.00 of budget left');
    await inspect(a, 'phone-menu-bids');
  });

  step('takes no bid during a pause, and keeps the draft', async () => {
    await act(operator, 'Pause', 'Pause', { 'Reason (optional)': 'Checking a report' });
    await see(a, /Accepted bids stand. Reason: Checking a report/);
    await soon(async () => expect(await button(a, 'Review bid').isDisabled()).toBe(true));
    await see(a.getByRole('timer').first(), /^Stopped at4\d:\d\d$/);
    await act(operator, 'Resume');
    await act(a, 'Review bid', 'Submit 2 bids');
    await see(a, 'Your answer for round 1 is accepted');
  });

  step('lets the operator enter a bid, which the bidder sees as such', async () => {
    await follow(operator, 'Enter a bid for Bidder B');
    await field(operator, 'Bid on product 1').selectOption('12,600,000.00');
    await inspect(operator, 'operator-enter-bid');
    await act(operator, 'Review bid', 'Submit 1 bid', { Reason: 'By telephone' });
    await see(operator, 'Accepted for Bidder B');
    await see(b, /an operator \(By telephone\)/);
    await follow(operator, 'Back to control');
    await act(operator, 'Close round 1');
    await see(b, /Round 1 counted an answer .* sent for you by .*By telephone/);
  });

  step('names no rival', async () => {
    await see(row(a, 'Products', 'North Ridge'), 'Outbid');
    await see(row(a, 'Products', 'North Ridge'), 'Another bidder');
    await follow(a, 'Rounds');
    await see(a, 'Your bids in round 1');
    expect(await a.content()).not.toContain('Bidder B');
    await inspect(a, 'phone-rounds');
    await follow(a, 'Bid');
  });

  step('changes rules between rounds', async () => {
    await press(operator, 'Change rules');
    await field(operator, 'Activity stage').selectOption('Stage 2: 95% activity');
    await inspect(operator, 'operator-change-rules');
    await press(operator, 'Apply from the next round');
    await see(b, 'Stage 2: 95% activity');
    await see(b, 'From round 2, stage 2 applies, which needs 95% activity.');
    await inspect(b, 'bidder-rule-change');
    await follow(b, 'Rules');
    await see(b, '80% from round 1, then 95% from round 2.');
    await follow(b, 'Bid');
    await act(operator, 'Open round 2');
  });

  step('says what a withdrawal and a waiver cost', async () => {
    await field(a, 'Withdraw my bid on product 2').check();
    await press(a, 'Review bid');
    await see(a, 'Withdrawing can cost you up to 8,000,000.00');
    await see(a, '10% of your bid if it stays unsold');
    await see(a, 'This uses one of your 3 waivers');
    await inspect(a, 'phone-review-withdrawal');
    await field(a, 'Keep the waiver, and give up eligibility instead').check();
    await see(a, 'You lose 220 MW of eligibility');
    await press(a, 'Submit 1 withdrawal');
    await act(b, 'Waive', 'Submit a waiver');
    await see(operator, 'Every bidder has answered');
    await act(operator, 'Close round 2');
    await see(b, '2 waivers and 2 withdrawal rounds left');
    await see(a, '3 waivers and 1 withdrawal round left');
    await inspect(b, 'bidder-between-rounds');
  });

  step('signs out a revoked bidder at once, and lets it back in with a new link', async () => {
    await follow(operator, 'Participants');
    await act(operator, 'Revoke Bidder B', 'Revoke');
    await see(b, 'This sign-in link does not work');
    await inspect(b, 'sign-in-refused');
    await act(operator, 'New link for Bidder B', 'Make a new link');
    await field(b, 'Sign-in link or token').fill(await linkFor('Bidder B'));
    await b.keyboard.press('Enter');
    await see(row(b, 'Products', 'North Ridge'), 'You hold it');
    await follow(operator, 'Control');
  });

  step('asks twice before ending the auction while a bidder has not answered', async () => {
    await act(operator, 'Open round 3');
    await press(operator, 'Close round 3');
    await press(operator.getByRole('dialog'), 'Close round 3');
    await see(operator, 'Round 3 is still open');
    await inspect(operator, 'operator-forced-close');
    await fill(operator, { Reason: 'Both declined by telephone' });
    await press(operator, 'Close and end the auction');

    await follow(a, 'See the result');
    await see(a, 'You owe 800,000.00 EUR');
    await see(row(a, 'Awards', 'North Ridge'), 'Bidder B');
    await see(a, 'Root hash');
    await inspect(a, 'phone-result');
    await follow(a, 'Bid history');
    await see(row(a, 'Bids', 'Harbour'), 'In round 2');
  });
});
