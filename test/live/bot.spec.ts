import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { headroom } from '../support/cli';
import { eventually, startTestServer, tempFolder } from '../support/server';
import { startHeadroom } from './running-command';
import { stage } from './stage';

let server;
let folder;
beforeAll(async () => {
  server = await startTestServer();
  folder = tempFolder();
  writeFileSync(join(folder, 'a.json'), '{"class": "additive", "values": [9.5, 2.5, 0]}');
  writeFileSync(join(folder, 'b.csv'), 'product,value\n1,6.50\n2,0\n3,0\n');
  writeFileSync(join(folder, 'short.json'), '{"class": "unit", "values": [1]}');
});
afterAll(() => server.stop());

const BIDDERS = [{ name: 'Bidder A' }, { name: 'Bidder B' }];
const startBot = (token, ...args) =>
  startHeadroom(['bot', '--url', server.url, '--valuation', ...args], {
    cwd: folder,
    env: { HEADROOM_TOKEN: token },
  });

it('bids to the end, over a restart, and keeps receipts that verify accepts', async () => {
  const { id, operator, auditor, seats } = await stage(server.url, {
    rules: { advance: 'auto' },
    bidders: BIDDERS,
  });
  await operator.auctions.openRound(id, 1);
  const killed = startBot(seats[0].token, 'a.json', '--claim', 'a.token');
  await eventually(() => killed.stderr.includes('Round 1: 1.00 on product 1, 1.00 on product 2'));
  killed.signal('SIGKILL');
  const a = startBot(seats[0].token, 'a.json', '--lodge', '--claim', 'a.token');
  const b = startBot(seats[1].token, 'b.csv', '--class', 'unit', '--lodge', '--json');
  expect(await Promise.all([a.status, b.status])).toEqual([0, 0]);

  // A leads at the odd prices, and B stops once the minimum of 8 is above its 6.50.
  expect(a.stdout).toMatch(/Bidder A +1, 2 +150\.000 +8\.00/);
  expect(JSON.parse(b.stdout)).toMatchObject({ bidder: 2, status: 'ended', round: 8 });
  expect(await auditor.history.equilibrium(id)).toMatchObject({ verdict: 'holds' });

  const [record, receipts] = ['record.jsonl', `receipts-${id}-1.jsonl`].map((name) =>
    join(folder, name),
  );
  const saved = readFileSync(receipts, 'utf8').trimEnd().split('\n').map(JSON.parse);
  expect(new Set(saved.flatMap(({ receipt }) => receipt?.ordinal ?? [])).size).toBe(8);
  expect(saved.at(-1).isFinal).toBe(true);
  for (const path of [receipts, join(folder, 'a.token')])
    expect(statSync(path).mode & 0o077).toBe(0);
  expect((await operator.access.claims(id)).unclaimed).toMatchObject([{ number: 2 }]);
  await writeFile(record, (await auditor.history.export(id)).body);
  expect(await headroom(['verify', record, '--receipts', receipts])).toMatchObject({ status: 0 });
});

it.each([
  ['no token', () => ['', 'a.json'], 2, 'set HEADROOM_TOKEN'],
  ['a wrong token', () => ['wrong', 'a.json'], 1, 'token'],
  ["an auditor's token", ({ auditorToken }) => [auditorToken, 'a.json'], 1, "an auditor's token"],
  ['too few values', ({ seats }) => [seats[0].token, 'short.json'], 1, 'must have 3 amounts'],
  [
    'a file to claim into that holds something else',
    ({ seats }) => [seats[0].token, 'a.json', '--claim', 'b.csv'],
    1,
    'b.csv does not hold a token',
  ],
  [
    'nowhere to keep receipts',
    ({ seats }) => [seats[0].token, 'a.json', '--receipts', 'none/r.jsonl'],
    1,
    'Cannot write none/r.jsonl',
  ],
])('says what is wrong, given %s', async (_what, argumentsFor, status, message) => {
  const run = startBot(...argumentsFor(await stage(server.url, { bidders: BIDDERS })));
  expect(await run.status).toBe(status);
  expect(run.stderr).toMatch(new RegExp(`^error: .*${message}`));
});
