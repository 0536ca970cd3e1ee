import { HeadroomClient } from '@headroom/client-sdk';
import { resolve } from 'node:path';
import { setUpAuction } from '../support/auction';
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
  soon,
  step,
  unfold,
  upload,
  visit,
} from './browser';

describeInBrowser('the console, off the main road', () => {
  let server, operator;
  beforeAll(async () => (server = await startTestServer()));
  afterAll(() => server.stop());

  async function newTab(path) {
    const tab = await operator.context().newPage();
    await tab.goto(server.url + path);
    return tab;
  }

  step('someone with no files of their own can study the example', async () => {
    operator = await visit(`${server.url}/#token=${server.operatorToken}`);
    await press(operator, 'Try the example');
    await unfold(operator, 'Existing load');
    await upload(operator, 'Upload a profile', resolve(__dirname, '../../examples/profile.csv'));
    await operator
      .getByRole('option', { name: /profile\.csv/, selected: true })
      .waitFor({ state: 'attached' });
    await unfold(operator, 'Outages and monitoring');
    await field(operator, 'Outages to withstand').selectOption('Those I list');
    await fill(operator, { 'Branches to take out': '27, 998-999' });
    await press(operator, 'Run the study');
    await see(operator.getByRole('alert'), /998/);
    await fill(operator, { 'Branches to take out': '27' });
    await press(operator, 'Run the study');
    await see(row(operator, 'Products', 'Flexible'), /MWh a year/);

    await press(operator, 'Change and run again');
    await soon(async () =>
      expect(await field(operator, 'Branches to take out').inputValue()).toBe('27'),
    );
    await follow(operator, 'Studies');
    await see(row(operator, 'Studies', 'example-network.m'), 'Done');
    await inspect(operator, 'operator-studies');
    await follow(operator, 'Networks');
    await see(operator, 'profile.csv');
    await inspect(operator, 'operator-networks');
  });

  step(
    'each tab has its own party, and the front page has none unless one asked to stay',
    async () => {
      await follow(operator, 'Operators');
      await act(operator, 'Add an operator', 'Make a link', { Name: 'Night desk' });
      await inspect(operator, 'operator-operators');
      const { hash } = new URL(await field(operator, 'Sign-in link for Night desk').inputValue());
      const colleague = await newTab(`/${hash}`);
      await press(colleague, 'Account: Night desk');
      const stranger = await newTab('/');
      await see(stranger, 'Sign-in link or token');

      await field(colleague, 'Stay signed in on this browser').check();
      await stranger.reload();
      await see(stranger, 'Night desk');
      await operator.reload();
      await see(operator, 'Operator (you)');

      await press(colleague, 'Sign out');
      await soon(async () =>
        expect(await colleague.evaluate('localStorage.length + sessionStorage.length')).toBe(0),
      );
      await Promise.all([colleague.close(), stranger.close()]);
    },
  );

  step('a bidder finds one product among 500, and is told when its bid came too late', async () => {
    const auction = await setUpAuction(server, { productCount: 500, rules: { roundSeconds: 1 } });
    const bidder = await newTab(`/#token=${auction.bidders[0].token}`);
    await see(bidder, '1–25 of 500');
    await field(bidder, 'Search products').fill('#437');
    await press(bidder, 'Minimum on product 437');
    await auction.call('POST /rounds/1/open', {});
    await see(bidder, 'Time is up');
    await see(bidder, 'The deadline of round 1 has passed');
    await act(bidder, 'Review bid', 'Submit 1 bid');
    await see(bidder, 'Your answer for round 1 (1 bid) was refused');
    await bidder.reload();
    await see(bidder, 'Your answer for round 1 (1 bid) was refused');
    await inspect(bidder, 'bidder-refused');

    await operator.goto(`${server.url}/auctions/${auction.id}`);
    await press(operator, 'Cancel the auction');
    const dialog = operator.getByRole('dialog');
    await fill(dialog, { Reason: 'Rounds were too short' });
    await field(dialog, 'I understand that this cannot be undone').check();
    await press(dialog, 'Cancel the auction');
    await see(bidder, 'nothing is owed. Reason: Rounds were too short');
    await bidder.close();
  });

  step('an operator is warned of a bidder’s second seat, and can remove it', async () => {
    const auction = await setUpAuction(server, {});
    const [{ name }] = (await auction.snapshot()).bidders;
    await operator.goto(`${server.url}/auctions/${auction.id}/participants`);
    await press(operator, 'Add a bidder');
    await fill(operator, { Name: name.toUpperCase() });
    await see(operator, `Already a bidder: ${name.toUpperCase()}`);
    await inspect(operator, 'operator-namesake');
    await press(operator, 'Make a link');
    await act(operator, `Remove ${name.toUpperCase()}`, 'Remove');
    await row(operator, 'Bidders', /BIDDER/).waitFor({ state: 'detached' });
    await inspect(operator, 'operator-participants');
    await soon(async () =>
      expect((await auction.snapshot()).seats.map(({ number }) => number)).toEqual([1, 2]),
    );
  });

  step('an auditor is told of a reissued token', async () => {
    const auction = await setUpAuction(server, { bidders: [{ name: '<b>Acme</b>' }] });
    const { token } = await auction.call('POST /auditors', { name: 'Audit' });
    const { access } = new HeadroomClient({ url: server.url, token: server.operatorToken });
    await access.reissue(auction.bidders[0].id, { reason: 'Lost phone' });
    const auditor = await newTab(`/#token=${token}`);
    await follow(auditor, 'Record');
    await press(auditor, 'Verify the record');
    await see(auditor, 'a new token for bidder 1 ("<b>Acme</b>"), with the reason "Lost phone"');
    await inspect(auditor, 'auditor-notices');
    await auditor.close();
  });

  step('bots play a rehearsal to its end', async () => {
    const auction = await setUpAuction(server, { rules: { advance: 'auto' } });
    await operator.goto(`${server.url}/auctions/${auction.id}`);
    await act(operator, 'Rehearse', 'Create the rehearsal');
    await see(operator, 'Rehearsal: nothing is sold');
    await act(operator, 'Open round 1');
    await follow(operator, 'See the result');
    await see(operator, 'The equilibrium holds');
    await follow(operator, 'Auctions');
    await see(row(operator, 'Auctions', '(rehearsal)'), /^Ended in round/);
    await inspect(operator, 'operator-auctions');
    expect((await auction.snapshot()).status).toBe('setup');
  });
});
