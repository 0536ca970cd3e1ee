import { HeadroomClient } from '@headroom/client-sdk';
import { resolve } from 'node:path';
import { fileAt, fixturePath } from '../support/input-files';
import { startTestServer } from '../support/server';
import {
  describeInBrowser,
  field,
  follow,
  inspect,
  press,
  row,
  see,
  soon,
  step,
  upload,
  visit,
} from './browser';

describeInBrowser('a load profile in the console', () => {
  let server, operator;
  beforeAll(async () => (server = await startTestServer()));
  afterAll(() => server.stop());

  step('an upload shows what was read, and its zones are placed by picking', async () => {
    const client = new HeadroomClient({ url: server.url, token: server.operatorToken });
    await client.networks.upload(fileAt(resolve(__dirname, '../../examples/network.m')));
    operator = await visit(`${server.url}/#token=${server.operatorToken}`);
    await follow(operator, 'Networks');
    await upload(operator, 'Upload a profile', fixturePath('profiles/layouts/ercot-layout.csv'));
    await see(operator, 'A study would be refused');
    await see(row(operator, 'Profile columns', 'ERCOT'), 'A total of other columns');

    for (const [i, zone] of ['COAST', 'EAST', 'FWEST'].entries()) {
      await field(operator, `Place of ${zone}`).selectOption(`area ${i + 1}`);
    }
    await see(row(operator, 'Profile and network', 'All together'), '3,360');
    await inspect(operator, 'operator-profile');
  });

  step('the study takes the places, and names its worst hour', async () => {
    await press(operator, 'Study with this profile');
    await upload(operator, 'Upload requests', resolve(__dirname, '../../examples/requests.csv'));
    await see(operator, 'Nothing goes on sale');
    await field(operator, 'The figures are').selectOption('peak');
    await press(operator, 'Run the study');
    await see(operator, 'Whole result (JSON)');
    await soon(async () =>
      expect(await row(operator, 'Profile and network', 'area 1').innerText()).toMatch(
        /625\.0\s+625\.0/,
      ),
    );
    await see(operator, /Its worst case is from 2030-11-1\d/);
  });
});
