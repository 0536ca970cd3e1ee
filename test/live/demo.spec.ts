import { HeadroomClient } from '@headroom/client-sdk';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import published from '../fixtures/expected/auctions.json';
import { headroom } from '../support/cli';
import { eventually, tempFolder } from '../support/server';
import { describeWithNetworks, sharedPath } from '../support/shared-data';
import { startHeadroom } from './running-command';

const example = (name) => join(__dirname, '../../examples', name);

/** The three largest loads are all behind a line that is far over its rating. */
const OVERLOADED_FEEDER = `function mpc = feeder
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3   0 0 0 0 1 1 0 110 1 1.1 0.9
  2 1 100 0 0 0 1 1 0 110 1 1.1 0.9
  3 1 100 0 0 0 1 1 0 110 1 1.1 0.9
  4 1 100 0 0 0 1 1 0 110 1 1.1 0.9];
mpc.gen = [1 300 0 0 0 1 100 1 500 0];
mpc.branch = [
  1 2 0 0.1 0 50 0 0 0 0 1 -360 360
  2 3 0 0.1 0  0 0 0 0 0 1 -360 360
  3 4 0 0.1 0  0 0 0 0 0 1 -360 360];
`;

let temporary;
beforeEach(() => (temporary = tempFolder()));
afterEach(() => expect(readdirSync(temporary)).toEqual([]));

// The demo must ignore DATABASE_URL. Were it used, nothing would answer in this folder.
const environment = () => ({ TMPDIR: temporary, DATABASE_URL: `postgres:///x?host=${temporary}` });
const demo = (...args) =>
  headroom(['demo', ...args], { env: { ...process.env, ...environment() } });

const roundsIn = (report) => Number(/Awards after (\d+) rounds, in USD/.exec(report)[1]);

it('runs the example from upload to verdict', async () => {
  const { status, stdout, stderr } = await demo();
  expect(stderr).not.toMatch(/made up|error/i);
  expect(stdout).toMatch(/Products[^]+ flexible [^]+Awards[^]+Equilibrium holds[^]+is verified/);
  expect(roundsIn(stdout)).toBeLessThanOrEqual(30);
  expect(status).toBe(0);
});

it('plays a project auction on the example network', async () => {
  const { status, stdout } = await demo('--format', 'projects');
  expect(stdout).toMatch(/Offers[^]+Awards[^]+Campus[^]+Equilibrium holds[^]+is verified/);
  expect(roundsIn(stdout)).toBeLessThanOrEqual(30);
  expect(status).toBe(0);
});

describeWithNetworks('on public networks', () => {
  it("takes the 73-bus file to the paper's capacity and the paper's auction", async () => {
    const { status, stdout } = await demo(
      sharedPath('networks/pglib/pglib_opf_case73_ieee_rts.m'),
      ...['--spec', example('paper/study.json'), '--auction', example('paper/unit.json'), '--json'],
    );
    const { study, products, round, equilibrium, verification } = JSON.parse(stdout);
    const { rounds, allocatedValue } = published.find(({ auction }) => auction.name === 'unit');
    expect(study.sites.map(({ firmMw }) => firmMw)).toEqual([191.385, 321.546, 259.164]);
    expect(products).toEqual(study.products);
    expect(round).toBe(rounds.length);
    expect(equilibrium).toMatchObject({ verdict: 'holds', allocatedValue });
    expect(verification).toMatchObject({ isValid: true, isComplete: true });
    expect(status).toBe(0);
  });
});

it('with --watch, makes up what is missing, seats a person and stays until Ctrl-C', async () => {
  const network = join(tempFolder(), 'overloaded.m');
  writeFileSync(network, OVERLOADED_FEEDER);
  const run = startHeadroom(['demo', network, '--watch'], { env: environment() });
  await eventually(() => run.stdout.includes('Auditor'));
  expect(run.stderr).toMatch(/requests are made up[^]+trying others[^]+valuations are made up/);
  const clients = [...run.stdout.matchAll(/(http:\S+)\/#token=(\S+)/g)].map(
    ([, url, token]) => new HeadroomClient({ url, token }),
  );
  const parties = await Promise.all(clients.map((client) => client.me()));
  expect(parties.map(({ role }) => role)).toEqual(['bidder', 'operator', 'auditor']);

  const [[person, , auditor], [{ auctionId }]] = [clients, parties];
  await eventually(async () => {
    const { round, seats } = await auditor.auctions.get(auctionId);
    return round === 1 && seats.map(({ hasAnswered }) => +hasAnswered).join('') === '0111';
  });
  await person.bidder.setProxy(auctionId, true);
  await eventually(() => run.stderr.includes('until you press Ctrl-C'));
  expect(run.stdout).toMatch('Equilibrium holds');
  expect((await auditor.auctions.get(auctionId)).status).toBe('ended');
  run.signal('SIGINT');
  expect(await run.status).toBe(0);
});

it('leaves nothing behind when it is interrupted', async () => {
  const auction = join(tempFolder(), 'endless.json');
  const bidder = { name: 'Bidder', valuation: { class: 'unit', values: ['1000000'] } };
  const products = [{ bus: 1, kind: 'firm', mw: 1 }];
  writeFileSync(auction, JSON.stringify({ products, bidders: [bidder, bidder] }));
  const run = startHeadroom(['demo', '--auction', auction], { env: environment() });
  await eventually(() => run.stderr.includes('Round 25'));
  run.signal('SIGINT');
  expect(await run.status).toBe(130);
  expect(run.stderr).toMatch("products differ from the study's");
  expect(run.stderr).not.toMatch(/error/i);
});

it('refuses a bad file before it starts anything', async () => {
  const { status, stderr } = await demo('--spec', example('fcc-rules.json'));
  expect(stderr).toMatch(/^error: fcc-rules\.json: /);
  expect(status).toBe(1);
});
