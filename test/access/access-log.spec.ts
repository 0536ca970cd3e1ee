import { accessLogText, describeAccess, HeadroomClient, newToken } from '@headroom/client-sdk';
import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { logFileText } from '../../src/core/record/access-log/log-file';
import { assertExtends, readAccessLog } from '../../src/core/record/access-log/log-reader';
import { Signer } from '../../src/core/record/signer';
import { setUpAuction } from '../support/auction';
import { headroom } from '../support/cli';
import { eventually, startTestServer, tempFolder } from '../support/server';

let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());
afterEach(() => jest.restoreAllMocks());

const clientOf = ({ token }) => new HeadroomClient({ url: server.url, token });
const operator = () => clientOf({ token: server.operatorToken });
const story = async (client, id) =>
  (await client.access.log(id, { limit: 2 }).all()).reverse().map(describeAccess);
const exported = async (client, id) => (await client.access.exportLog(id)).text();
const read = (text, keys = []) => readAccessLog([Buffer.from(text)], keys);

test('bidders see that the operator made itself an auditor after the end and took the valuations', async () => {
  const auction = await setUpAuction(server, { rules: { disclosure: 'anonymous' } });
  const [first, second] = auction.bidders.map(clientOf);
  const seats = [await auction.seat(1), await auction.seat(2)];
  await auction.call('POST /rounds/1/open');
  for (const seat of seats) await seat.bid(1);
  await first.claim();
  await first.bidder.lodgeValuation(auction.id, { class: 'additive', values: [7, 8] });
  await first.bidder.valuation(auction.id);
  await second.claim();
  await auction.call('POST /cancel', { reason: 'Second thoughts' });

  const auditor = clientOf(await auction.call('POST /auditors', { name: 'Friend' }));
  await (await auditor.history.export(auction.id)).text();
  for (const bidder of [1, 1, 2]) await auditor.history.submissions(auction.id, { bidder });

  expect(await story(first, auction.id)).toEqual([
    'Operator (operator) invited Bidder 1 (bidder)',
    'Bidder 1 (bidder) claimed a private link, and its other links stopped working',
    'Operator (operator) invited Friend (auditor)',
    'The holder of the invitation of Friend (auditor) read the whole record, with every valuation',
    'The holder of the invitation of Friend (auditor) read the submissions of bidder 1',
  ]);
  expect(await story(auditor, auction.id)).toHaveLength(8);
  const own = await exported(first, auction.id);
  expect((await read(own)).entries).toHaveLength(5);
  expect(own).not.toContain('Bidder 2');
});

test('each read of sealed data by an auditor or with an unclaimed invitation leaves a trace', async () => {
  const auction = await setUpAuction(server, { bidders: [{}] });
  const { id } = auction;
  const bidder = clientOf(auction.bidders[0]);
  const auditor = clientOf(await auction.call('POST /auditors', { name: 'Audit office' }));
  await bidder.bidder.lodgeValuation(id, { class: 'additive', values: [7, 8] });
  await auction.call('POST /rounds/1/open');
  const seat = await auction.seat(1);
  for (const product of [9, 1]) await seat.bid(1, { [product]: 2 });
  await bidder.auctions.get(id);
  await bidder.bidder.valuation(id);
  await auction.call('POST /rounds/1/close');
  for (const { history } of [bidder, auditor]) {
    await history.submissions(id);
    await history.refusals(id);
    await history.waitForEquilibrium(id);
  }
  await (await auditor.history.export(id)).text();

  const readsBy = async (role) =>
    (await bidder.access.log(id).all()).flatMap(({ by, data }) => (by.role === role ? data : []));
  await eventually(async () => (await readsBy('bidder')).includes('open-bid'));
  expect((await readsBy('bidder')).sort().join()).toBe(
    'open-bid,refusals,submissions,surplus,valuation',
  );
  expect((await readsBy('auditor')).sort().join()).toBe('record,refusals,submissions,verdicts');
});

test("an operator who reissues another's token cannot act under that name alone", async () => {
  const auction = await setUpAuction(server);
  const desk = await operator().access.addOperator('Night desk');
  const announcer = async (client) =>
    (await client.auctions.announce(auction.id, 'Hello')).announcements.at(-1).by;
  expect(await announcer(clientOf(await clientOf(desk).access.reissue(desk.id)))).toBe(
    'Night desk',
  );

  const taken = clientOf(await operator().access.reissue(desk.id, { reason: 'Lost' }));
  await taken.claim();
  const added = clientOf(await taken.access.addLink('Laptop'));
  const laundered = clientOf(await added.access.reissue(desk.id));

  expect(await announcer(laundered)).toBe('Night desk (link from Operator)');
  expect((await laundered.me()).name).toBe('Night desk');
  expect(await story(operator(), null)).toContain(
    'Operator (operator) replaced the links of Night desk (operator) with a new invitation',
  );
  await expect(operator().access.addOperator('Night\u200b  desk ')).rejects.toThrow(/already/);
});

test('the table refuses changes', async () => {
  for (const change of ["UPDATE access_log SET entry = '{}'", 'DELETE FROM access_log']) {
    await expect(server.query(change)).rejects.toThrow(/append-only/);
  }
});

describe("the SDK's claim", () => {
  test('survives a lost answer', async () => {
    const client = clientOf((await setUpAuction(server)).bidders[0]);
    const realFetch = fetch;
    jest.spyOn(globalThis, 'fetch').mockImplementationOnce(async (...request) => {
      await realFetch(...request);
      throw new Error('The line went dead');
    });
    const token = newToken();

    expect(await client.claim(token)).toBe(token);
    expect(await client.me()).toMatchObject({ isClaimed: true });
  });

  test('lets a live session carry on', async () => {
    const auction = await setUpAuction(server);
    await auction.call('POST /rounds/1/open');
    const client = clientOf(auction.bidders[0]);
    const session = await client.join();
    const realFetch = fetch;
    let bid;
    jest.spyOn(globalThis, 'fetch').mockImplementationOnce(async (...request) => {
      const answer = await realFetch(...request);
      bid = session.bid({ bids: [{ product: 1, amount: 5 }] });
      await new Promise((resolve) => setTimeout(resolve, 700));
      return answer;
    });

    await client.claim();

    expect((await bid).receipt.ordinal).toBe(1);
    session.close();
  });
});

describe('offline, a log', () => {
  let auction, lines, keys, signer;
  beforeAll(async () => {
    auction = await setUpAuction(server);
    await operator().access.reissue(auction.bidders[0].id, { reason: 'Lost\nlaptop' });
    await operator().access.revoke(auction.bidders[0].id);
    lines = (await exported(operator(), auction.id)).trimEnd().split('\n');
    ({ keys } = await operator().keys());
    signer = server.app.get(Signer);
  });

  /** What an operator who holds the key could make. */
  async function rewritten(change, by = signer) {
    const { header, entries } = await read(lines.join('\n'));
    const signed = change(entries).map((entry) => ({ ...entry, ...by.sign(accessLogText(entry)) }));
    let text = '';
    for await (const piece of logFileText({ ...header, keys: [by.key] }, [signed], by))
      text += piece;
    return text;
  }
  const isReissue = ({ action, bidder }) => action === 'reissued' && bidder === 1;

  test('is read however an editor has saved it', async () => {
    const text = `\ufeff${lines.join('\r\n')}\r\n\r\n`;
    for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le')]) {
      expect((await readAccessLog([bytes], keys)).entries).toHaveLength(lines.length - 2);
    }
  });

  test.each([
    [
      'an altered entry',
      (all) => all.map((line) => line.replace('Lost', 'Found')),
      /entry has a signature/,
    ],
    ['its last entry removed', (all) => all.toSpliced(-2, 1), /as a whole has a signature/],
    [
      'an altered header',
      (all) => all.with(0, all[0].replace(/"exportedAt":"2/, '"exportedAt":"3')),
      /as a whole/,
    ],
    ['no end', (all) => all.slice(0, -1), /cut short/],
    ['a line after the end', (all) => [...all, all[1]], /follows the end/],
    ['no header', (all) => all.slice(1), /not a log of access/],
  ])('is refused with %s', async (_, change, fault) => {
    await expect(read(change(lines).join('\n'), keys)).rejects.toThrow(fault);
  });

  test.each([
    [
      'drops an entry',
      (all) => all.filter((entry) => !isReissue(entry)),
      /Entry 1 of .* should come next/,
    ],
    [
      'alters one',
      (all) => all.map((e) => (isReissue(e) ? { ...e, reason: null } : e)),
      /does not follow/,
    ],
    ['adds one from elsewhere', (all) => [{ ...all[0], auctionId: 'other' }], /does not belong/],
  ])("is refused if the key's holder %s", async (_, change, fault) => {
    await expect(read(await rewritten(change), keys)).rejects.toThrow(fault);
  });

  test('is refused under another key than the one given', async () => {
    const forged = await rewritten(
      (all) => all,
      new Signer(generateKeyPairSync('ed25519').privateKey),
    );
    await expect(read(forged)).resolves.toBeDefined();
    await expect(read(forged, keys)).rejects.toThrow(/was not given/);
  });

  test('that was rewritten whole is caught by an earlier copy', async () => {
    const earlier = await read(lines.join('\n'));
    const altered = await rewritten((all) => all.with(-1, { ...all.at(-1), reason: 'Asked' }));
    const shortened = await rewritten((all) => all.slice(0, -1));
    const [log, short] = [await read(altered), await read(shortened)];
    expect(() => assertExtends(log, earlier)).toThrow(/bidder 1 .* has been changed/);
    expect(assertExtends(earlier, short)).toBe(short.entries.length);

    const [whole, cut] = ['whole', 'cut'].map((name) => join(tempFolder(), name));
    writeFileSync(whole, lines.join('\n'));
    writeFileSync(cut, shortened);
    expect(await headroom(['verify-access', whole, '--earlier', cut])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('with a new invitation: Lost laptop'),
    });
    expect(await headroom(['verify-access', cut, '--earlier', whole])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/NOT VALID.*has been removed/),
    });
  });
});
