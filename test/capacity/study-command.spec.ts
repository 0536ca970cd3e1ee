import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { headroom } from '../support/cli';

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

  it.each([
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
