import { EVENTS, REINFORCED } from '../operator/sample-files';
import { startTestServer } from '../support/server';
import {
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
  unfold,
  upload,
  visit,
} from './browser';

describeInBrowser('from a network, by its map, to two studies side by side', () => {
  let server, page;
  beforeAll(async () => (server = await startTestServer()));
  afterAll(() => server.stop());

  async function choose(title, item) {
    await press(page, `Rename, archive or delete ${title}`);
    await page.getByRole('menuitem', { name: item }).click();
  }

  step("a map takes the operator's own outages, and gives the sites of a study", async () => {
    page = await visit(`${server.url}/#token=${server.operatorToken}`);
    await upload(page, 'Upload a network', { name: 'grid.m', text: REINFORCED });
    await press(page, 'Map its capacity');
    await unfold(page, 'Outages and monitoring');
    await field(page, 'Outages to withstand').selectOption('Events in a .con file');
    await upload(page, 'Upload a .con file', { name: 'events.con', text: EVENTS });
    await see(row(page, 'Events left out', 'Elsewhere'), /^5$/);
    await press(page, 'Make the map');

    await see(row(page, 'Buses', '=Quarry'), 'after event “Second circuit”');
    await page.locator('svg g', { hasText: '=Quarry (bus 2): 37 MW' }).click();
    await inspect(page, 'operator-map');
    const phone = await visit(`${page.url()}#token=${server.operatorToken}`, PHONE);
    await see(row(phone, 'Buses', '=Quarry'), '37.000');
    const table = await phone.getByRole('table', { name: 'Buses', exact: true }).boundingBox();
    expect(table.width).toBeLessThan(PHONE.width);
    await inspect(phone, 'phone-map');
    await phone.context().close();
    await press(page, 'Study 1 site');
    await soon(async () =>
      expect(await field(page, 'Request at =Quarry (bus 2)').inputValue()).toBe('37'),
    );
  });

  step('the study is a planning one, and has a plan', async () => {
    await fill(page, { Name: 'Plain' });
    await press(page, 'Run the study');
    await see(page, 'No plan can give more firm capacity');
    expect((await download(page, 'Plan (CSV)')).text).toContain('1,1,,60,37,0,97,97');
  });

  step('a commitment that ends gives more from that date', async () => {
    await press(page, 'Change and run again');
    await unfold(page, 'Commitments');
    await upload(page, 'Add from a table', {
      name: 'sold.csv',
      text: 'Bus,Firm MW,Until\n12,10,2030-01-01',
    });
    await field(page, 'Firm commitment at Bus 12').waitFor();
    await unfold(page, 'Years and seasons');
    for (const [place, year] of [2028, 2030].entries()) {
      await press(page, 'Add a case');
      await fill(page, {
        [`Name of case ${place + 1}`]: `Year ${year}`,
        [`Start of case ${place + 1}`]: `${year}-01-01`,
      });
    }
    await inspect(page, 'operator-dated-form');
    await press(page, 'Run the study');
    await soon(async () =>
      expect(await row(page, 'Capacity over time', '=Quarry').innerText()).toMatch(
        /27\.000.*37\.000/s,
      ),
    );
    await inspect(page, 'operator-dated-study');
  });

  step('the two are compared', async () => {
    await follow(page, 'Compare');
    await field(page, 'Capacity in force on').selectOption('1 Jan 2028');
    await see(row(page, 'Sites compared', '=Quarry'), '−10.000');
    await soon(async () =>
      expect(await row(page, 'What differed', /./).locator('b').allInnerTexts()).toEqual([
        'Commitments',
        'Dated cases',
      ]),
    );
    await inspect(page, 'operator-comparison');
  });

  step('a study is archived, and a network that is in use is renamed but not deleted', async () => {
    await follow(page, 'Studies');
    await choose('Plain', 'Archive');
    await row(page, 'Studies', 'Plain').waitFor({ state: 'detached' });
    await page.getByText('Archive', { exact: true }).click();
    await see(row(page, 'Studies', 'Plain'), '1 site, 1 listed outage');

    await follow(page, 'Networks');
    await choose('grid.m', 'Rename');
    await fill(page, { Name: 'Summer peak' });
    await press(page, 'Rename');
    await choose('Summer peak', 'Delete');
    await press(page, 'Delete');
    await see(page.getByRole('alert'), 'Archive it instead');
  });
});
