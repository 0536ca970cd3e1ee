import { setUpAuction } from '../support/auction';
import { startTestServer } from '../support/server';
import {
  act,
  describeInBrowser,
  download,
  field,
  follow,
  inspect,
  PHONE,
  press,
  row,
  see,
  step,
  visit,
} from './browser';

describeInBrowser('claiming a seat', () => {
  let server, auction, bidder, invitation;
  beforeAll(async () => {
    server = await startTestServer();
    auction = await setUpAuction(server);
    invitation = `${server.url}/#token=${auction.bidders[0].token}`;
  });
  afterAll(() => server.stop());

  step('a bidder claims its link, though the answer is lost', async () => {
    bidder = await visit(invitation, PHONE);
    await press(bidder, 'Claim your link');
    await inspect(bidder, 'phone-claim');
    const loseAnswer = async (route) => route.fetch().then(() => route.abort());
    await bidder.route('**/me/claim', loseAnswer, { times: 1 });
    await press(bidder, 'Claim');
    await bidder.getByText('The operator has seen your link').waitFor({ state: 'hidden' });
    await follow(bidder, 'Access');
    await see(bidder, 'Unclaimed: Bidder 2.');

    await bidder.goto(invitation);
    await press(bidder, 'Use the link that this browser has kept');
    await see(bidder, 'Waiting for round 1');
  });

  step('it adds a link for a colleague, whose pages open in new tabs', async () => {
    await follow(bidder, 'Access');
    await act(bidder, 'Add a link', 'Make a link', { Name: 'Trading desk' });
    const colleague = await visit(
      await field(bidder, 'Sign-in link for Trading desk').inputValue(),
    );
    await see(row(bidder, 'Log of access', 'added a link'), 'Trading desk');
    await inspect(bidder, 'phone-access');
    expect((await download(bidder, 'Save the log')).text).toContain('"link-added"');

    const opening = colleague.context().waitForEvent('page');
    await colleague.getByRole('link', { name: 'Access' }).click({ button: 'middle' });
    const newTab = await opening;
    await see(row(newTab, 'Your links', 'Trading desk'), 'In use here');
    await inspect(newTab, 'bidder-access');
    await act(bidder, 'Remove Trading desk', 'Remove');
    await see(newTab, 'This sign-in link does not work');
  });

  step('a reissued link says what stays sealed', async () => {
    const reissue = async () =>
      (await server.api(`POST /parties/${auction.bidders[1].id}/reissue`)).body.token;
    const values = { class: 'additive', values: [71, 0] };
    await auction.call('PUT /valuation', values, auction.bidders[1].token);
    await auction.call('POST /rounds/1/open');
    await (await auction.seat(2)).bid(1, { 1: 73 });

    const page = await visit(`${server.url}/#token=${await reissue()}`);

    await see(page, 'A sealed answer stands for round 1');
    await follow(page, 'Valuation');
    await see(page, 'Your earlier valuation stays sealed');
  });
});
