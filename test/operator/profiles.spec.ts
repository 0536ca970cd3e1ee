import { HeadroomClient } from '@headroom/client-sdk';
import { fileOf } from '../support/input-files';
import { startTestServer } from '../support/server';
import { FEEDER } from './sample-files';

describe('a load profile over HTTP', () => {
  let server, client, networkId, profile;
  beforeAll(async () => {
    server = await startTestServer();
    client = new HeadroomClient({ url: server.url, token: server.operatorToken });
    networkId = (await client.networks.upload(fileOf(FEEDER, 'feeder.m'))).id;
    const rows = [
      '00:00,MILL,3',
      '00:00,PIT,1',
      '00:15,MILL,4',
      '00:15,PIT,2',
      '00:45,MILL,3',
      '00:45,PIT,1',
    ];
    profile = await client.profiles.upload(
      fileOf(['time,zone,MW', ...rows.map((row) => `2030-01-15 ${row}`)].join('\n')),
    );
  });
  afterAll(() => server.stop());

  const profileColumns = { MILL: 'bus 2', PIT: 'bus 12' };

  it('is shown before there is a network', async () => {
    expect(profile).toMatchObject({
      hours: 0.75,
      columns: 2,
      stepMinutes: 15,
      until: '2030-01-15 01:00',
    });
    const { gaps, chart, refusal } = await client.profiles.inspect(profile.id);
    expect([gaps, refusal]).toEqual([[{ from: '2030-01-15 00:30', hours: 0.25 }], null]);
    expect(chart.points.map(({ mw }) => mw)).toEqual([
      [3, 1],
      [4, 2],
      [null, null],
      [3, 1],
    ]);
  });

  it.each([
    [{}, 'profileColumns'],
    [{ profileColumns }, 'profileScale'],
  ])('is refused with %j, as its inspection foretells', async (settings, setting) => {
    const { refusal } = await client.profiles.inspect(profile.id, { networkId, ...settings });
    expect(refusal).toContain(setting);
    const spec = { requests: [{ bus: 12, mw: 80 }], ...settings };
    await expect(client.studies.create({ networkId, profileId: profile.id, spec })).rejects.toThrow(
      refusal,
    );
  });

  it('is studied once its places and scale are set', async () => {
    const spec = { requests: [{ bus: 12, mw: 80 }], profileColumns, profileScale: 'peak' };
    const { id } = await client.studies.create({ networkId, profileId: profile.id, spec });
    const { sites } = await client.studies.waitForResult(id);
    expect(sites[0]).toMatchObject({ firmMw: 30, firmExplanation: { worstInterval: { line: 4 } } });
  });

  it('refuses a setting that is misspelt, and a profile that is not there', async () => {
    await expect(
      client.profiles.inspect(profile.id, { profileScale: 'peek' }),
    ).rejects.toMatchObject({ code: 'invalid' });
    await expect(client.profiles.inspect(networkId)).rejects.toMatchObject({ code: 'not-found' });
  });
});
