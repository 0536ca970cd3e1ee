import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { headroom } from '../support/cli';
import { describeWithNetworks, sharedPath } from '../support/shared-data';

const cwd = resolve(__dirname, '../../examples');
const study = (...args) => headroom(['study', 'network.m', ...args], { cwd });

describe('headroom study', () => {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-study-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  it('reports firm and flexible capacity at each site of the example, with reasons', async () => {
    const { status, stdout } = await study('--spec', 'study.json');
    expect(status).toBe(0);
    expect(stdout.match(/ (firm|flexible) +\d+\.\d{3}/g)).toHaveLength(8);
    expect(stdout).toMatch(/Bus 208 Foundry Park\n {2}Firm +Limited by branch/);
  });

  it('lets flags override the spec, prints only JSON, and writes CSV', async () => {
    const csv = join(folder, 'products.csv');
    const { stdout } = await study(
      ...[
        '--spec',
        'study.json',
        '--requests',
        'requests.csv',
        '--request',
        '106=5',
        '--profile',
        'profile.csv',
      ],
      ...[
        '--risk',
        '0.1',
        '--seed',
        '3',
        '--contingencies',
        '27,59',
        '--json',
        '--products-csv',
        csv,
      ],
    );
    const { spec, sites, products } = JSON.parse(stdout);
    expect(spec).toMatchObject({
      risk: 0.1,
      contingencies: [27, 59],
      uncertainty: { band: 0.1, seed: 3 },
    });
    expect(sites.map(({ bus }) => bus)).toEqual([208, 210, 211, 307, 106]);
    expect(products.at(-1).interruption.hoursPerYear).toBeGreaterThan(0);
    expect(readFileSync(csv, 'utf8').trim().split('\r\n')).toHaveLength(products.length + 1);
  });

  it('takes its own products back as commitments, and writes an envelope of what is left', async () => {
    const [sold, envelope] = [join(folder, 'sold.csv'), join(folder, 'envelope.json')];
    await study('--request', '208=5000', '--products-csv', sold);
    const { stdout } = await study(
      '--request',
      '208=5000',
      '--commitments',
      sold,
      '--envelope',
      envelope,
      '--json',
    );
    expect(JSON.parse(stdout).totals).toEqual({
      firmMw: expect.closeTo(0, 2),
      flexibleMw: expect.closeTo(0, 2),
    });
    expect(JSON.parse(readFileSync(envelope, 'utf8')).offers).toMatchObject([
      { bus: 208, kind: 'firm', mw: expect.closeTo(0, 2) },
      { bus: 208, kind: 'flexible' },
    ]);
  });

  it("finds dated cases' files beside the spec, and shows each site over time", async () => {
    const near = (name) => relative(folder, join(cwd, name));
    const cases = [
      {
        name: 'Hourly',
        from: '2028-01-01',
        network: near('network.m'),
        profile: near('profile.csv'),
      },
      { name: 'Intact', from: '2030-01-01', network: near('network.m'), contingencies: 'none' },
    ];
    const spec = join(folder, 'dated.json');
    writeFileSync(
      spec,
      JSON.stringify({ requests: [{ bus: 208, mw: 900 }], contingencies: 'all', cases }),
    );
    const { stdout } = await headroom(['study', '--spec', spec], { cwd });
    expect(stdout).toMatch(/208 Foundry Park +2028-01-01 +900\.000 .*\n +2030-01-01 +900\.000 /);
    expect(stdout.replace(/\s+/g, ' ')).toMatch(
      /Reasons from 2028-01-01 .* in case "Hourly".* Reasons from 2030-01-01/,
    );
  });

  it('maps every bus, as JSON, CSV and a picture', async () => {
    const [csv, svg] = [join(folder, 'map.csv'), join(folder, 'map.svg')];
    const args = ['map', 'network.m', '--max-mw', '400', '--json', '--csv', csv, '--svg', svg];
    const { buses } = JSON.parse((await headroom(args, { cwd })).stdout);
    expect(Math.max(...buses.map(({ firmMw }) => firmMw))).toBe(400);
    expect(readFileSync(csv, 'utf8').trim().split('\r\n')).toHaveLength(buses.length + 1);
    expect(readFileSync(svg, 'utf8').match(/<title>Bus /g)).toHaveLength(buses.length);
  });

  it('reports a secure plan beside its bound, and writes it as CSV', async () => {
    const csv = join(folder, 'plan.csv');
    const { stdout } = await study(
      '--spec',
      'study.json',
      '--dispatch',
      'secure',
      '--plan-csv',
      csv,
    );
    expect(stdout).toMatch(/Secure dispatch\nThe plan gives [\d.]+% of the [\d.]+ MW firm/);
    const rows = readFileSync(csv, 'utf8').trim().split('\r\n').slice(1);
    const riseMw = rows.reduce((total, row) => total + Number(row.split(',')[4]), 0);
    expect(stdout).toMatch(new RegExp(`Total +\\S+ +${riseMw.toFixed(3)}`));
  });

  it.each([
    [['--request', '208=5', '--contingencies', 'some'], 2, 'or a file such as events.con'],
    [['--request', '208=5', '--plan-csv', 'plan.csv'], 1, '--plan-csv needs --dispatch secure'],
    [['--request', '208=5', '--dispatch', 'secure', '--profile', 'profile.csv'], 1, 'load profile'],
    [['--request', '999=5'], 1, 'bus 999 is not in the network'],
    [['--request', '208=5', '--risk', '5'], 1, 'risk must be a number above 0 and below 1'],
    [['--request', '208'], 2, 'such as 118=400'],
    [[], 2, 'say what is requested'],
  ])('refuses %j', async (args, status, message) => {
    expect(await study(...args)).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

describeWithNetworks("planners' own lists", () => {
  it.each([
    ['savnw', 153, ['--monitor', 'savnw.mon']],
    ['go500', 178, []],
  ])('every event of %s.con is studied or listed', async (name, bus, more) => {
    const folder = sharedPath('networks', 'psse-more');
    const args = [
      'study',
      `${name}.raw`,
      '--request',
      `${bus}=50`,
      '--contingencies',
      `${name}.con`,
    ];
    const { stdout } = await headroom([...args, ...more, '--scenarios', '100', '--json'], {
      cwd: folder,
    });
    const { spec, assumptions, notStudied = [] } = JSON.parse(stdout);
    const stated = readFileSync(join(folder, `${name}.con`), 'utf8').match(/^\s*CONTINGENCY\b/gim);
    const studied = Number(/Listed events studied.*?: (\d+)/.exec(assumptions.join())[1]);
    const listed = notStudied.filter(({ file }) => !file?.endsWith('.mon'));
    expect(studied + listed.length).toBe(stated.length);
    expect(spec.monitor !== undefined).toBe(more.length > 0);
  });
});
