import { HeadroomClient } from '@headroom/client-sdk';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { SolverThreads } from '../../src/modules/auction/winners/solver-threads';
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
  PHONE,
  press,
  row,
  see,
  soon,
  step,
  upload,
  visit,
} from './browser';

const example = (name) => readFile(resolve(__dirname, '../../examples', name), 'utf8');
const RIVAL_PROJECTS = 'Project,Bus,MW,Value\nFab,208,150,4600000\n';

describeInBrowser('a project auction, from a study to the award letter', () => {
  let server, client, id, operator, a;
  beforeAll(async () => {
    server = await startTestServer();
    client = new HeadroomClient({ url: server.url, token: server.operatorToken });
  });
  afterAll(() => server.stop());

  const option = (number) => row(a, 'Options of Campus', `Option ${number}:`);
  async function invite(name, viewport) {
    const { token } = await client.auctions.addBidder(id, { name });
    return visit(`${server.url}/#token=${token}`, viewport);
  }
  async function nextRound(round) {
    await client.projects.closeRound(id, round - 1);
    await client.auctions.openRound(id, round);
    await see(a, `You have not answered in round ${round}`);
  }

  step('the operator chooses the format for a study', async () => {
    const network = await client.networks.upload({
      name: 'network.m',
      bytes: await example('network.m'),
    });
    const spec = JSON.parse(await example('study.json'));
    const study = await client.studies.create({ networkId: network.id, spec });
    await client.studies.waitForResult(study.id);
    operator = await visit(
      `${server.url}/auctions/new?study=${study.id}#token=${server.operatorToken}`,
    );
    await operator.getByRole('radio', { name: 'Auction projects' }).click();
    await see(row(operator, 'What to sell', 'Foundry Park'), '211.863');
    await fill(operator, { Name: 'Spring window', 'Increment per MW': '10,000' });
    await press(operator, 'Create the auction');
    await see(operator, 'No bidders yet');
    id = operator.url().split('/').at(-2);
  });

  step('a bidder says what its project needs, and edits the options', async () => {
    a = await invite('Bidder A', PHONE);
    await follow(a, 'Declare projects');
    await press(a, 'Add a project');
    await a.getByRole('checkbox', { name: /Foundry Park/ }).check();
    await fill(a, { Name: 'Campus', 'Full size': '200', 'Least size': '160' });
    await press(a, 'Remove option 2');
    await press(a, 'Edit option 1');
    await press(a, 'Add a part');
    await fill(a, { 'Size of part 2 of option 1': '100' });
    await press(a, 'Save the project');
    await see(a, 'option 1 asks for 300 MW, and would not fit even alone');
    await soon(async () =>
      expect((await a.getByRole('alert').boundingBox()).y).toBeLessThan(PHONE.height),
    );
    await inspect(a, 'bidder-project');
    await press(a, 'Remove part 2 of option 1');
    await press(a, 'Save the project');
    await fill(a, { 'Worth per MW': '40,000' });
    await press(a, 'Save the values');
    await see(a, 'Your values are saved');
    await see(option(2), '6,400,000.00');
  });

  step('another uploads its projects with values, and leaves them to the proxy', async () => {
    const b = await invite('Bidder B');
    await follow(b, 'Projects');
    await upload(b, 'Upload projects', { name: 'projects.csv', text: RIVAL_PROJECTS });
    await press(b, 'Declare 1 project');
    await see(b, 'Your values are saved');
    await act(b, 'Turn on the proxy');
    await b.close();
  });

  step('parties see that the winners are being worked out', async () => {
    await follow(operator, 'Control');
    await act(operator, 'Open round 1');
    await follow(a, 'Bid');
    await press(a, 'Minimum on all options of Campus');
    await act(a, 'Review bid', 'Submit 2 bids');
    await see(a, 'Your answer for round 1 is accepted');

    const { closes } = server.app.get(SolverThreads);
    const search = closes.run.bind(closes);
    let release;
    const held = new Promise((resolve) => (release = resolve));
    jest.spyOn(closes, 'run').mockImplementationOnce((...task) => held.then(() => search(...task)));
    await act(operator, 'Close round 1');
    for (const page of [operator, a]) await see(page, 'Working out the winners of round 1');
    await soon(async () => expect(await button(a, 'Review bid').isDisabled()).toBe(true));
    release();
    await see(a, 'You are winning 200 MW, for 4,000,000.00');
    await see(row(operator, 'Limits that bind', 'Branch 58'), '109.297');
    await soon(async () =>
      expect(await row(operator, 'Demand by site', 'Foundry Park').first().innerText()).toMatch(
        /350\.000\s+200\.000/,
      ),
    );
  });

  step('an outbid project shows on the first screen, with what would have won', async () => {
    await client.auctions.openRound(id, 2);
    await act(a, 'Pass', 'Submit a pass');
    await see(a, 'Your answer for round 2 is accepted');
    await nextRound(3);
    const lost = a.getByText('It lost its place in round 2');
    const bar = a.getByRole('region', { name: 'This answer' });
    await soon(async () =>
      expect((await lost.boundingBox()).y).toBeLessThan((await bar.boundingBox()).y),
    );
    await see(option(1), 'about 4,501,000');
    await see(option(1), '6,000,000.00');
    await inspect(a, 'bidder-outbid-project');
    await upload(a, 'Upload bids', {
      name: 'bids.csv',
      text: 'Project,Option,Amount\nCampus,1,6000000',
    });
    await act(a, 'Review bid', 'Submit 1 bid');
    await see(a, 'Your answer for round 3 is accepted');
    await nextRound(4);
  });

  step('the operator enters the last pass, and follows the totals', async () => {
    await follow(operator, 'Enter a bid for Bidder A');
    await act(operator, 'Pass', 'Submit a pass', { Reason: 'By telephone' });
    await follow(operator, 'Totals');
    await see(row(operator, 'Totals', 'Round 2'), '4,500,000.00');
    await client.projects.closeRound(id, 4);
    await see(row(operator, 'Totals', 'Round 4'), 'Proven best');
    await inspect(operator, 'operator-totals');
    await follow(operator, 'Result');
    await see(operator, 'The equilibrium holds');
    expect((await download(operator, 'Awards (CSV)')).text).toMatch(/Campus.*6000000\.00/);
  });

  step('the winner’s result prints without its sealed value', async () => {
    await follow(a, 'See the result');
    await see(a, 'You won 1 project, 200 MW in all');
    const shown = () => a.locator('main').innerText();
    expect(await shown()).not.toMatch(/equilibrium|loss bound/i);
    await a.getByText('Check against your values').click();
    await see(row(a, 'Value check', 'You'), '2,000,000.00');
    await inspect(a, 'bidder-project-result');
    await a.emulateMedia({ media: 'print' });
    expect(await shown()).toContain('You owe 6,000,000.00');
    expect(await shown()).not.toMatch(/[28],000,000\.00|surplus/i);
  });

  step('the winner opens its award letter', async () => {
    await a.emulateMedia({ media: 'screen' });
    await follow(a, 'Award letter for Bidder A');
    await see(row(a, 'Awards', '200 MW firm'), '6,000,000.00');
    await see(a, 'For Bidder A');
  });

  step('the operator sells an envelope from a file, once its fault is mended', async () => {
    const text = JSON.stringify(JSON.parse(await example('projects.json')).envelope);
    await operator.goto(`${server.url}/auctions/new`);
    await field(operator, 'Capacity from').selectOption('No study: I give it myself');
    await see(operator, 'No study backs these');
    await operator.getByRole('radio', { name: 'Auction projects' }).click();
    const twice = text.replace('"mw":400', '"mw":40,"mw":400');
    await upload(operator, 'Upload an envelope', { name: 'envelope.json', text: twice });
    await see(operator, 'envelope.json: line 1: "mw" is given twice');
    await operator.keyboard.press('Escape');
    await upload(operator, 'Upload an envelope', { name: 'envelope.json', text });
    await see(operator, '400.000');
    await fill(operator, { Name: 'From a file', 'Increment per MW': '10,000' });
    await press(operator, 'Create the auction');
    await see(operator, 'No bidders yet');
    const { limits } = await client.projects.envelope(operator.url().split('/').at(-2));
    expect(limits).toEqual(JSON.parse(text).limits);
  });
});
