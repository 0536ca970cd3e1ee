import { HeadroomClient, jsonLines } from '@headroom/client-sdk';
import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Signer } from '../../src/core/record/signer';
import { verifyExport } from '../../src/core/record/verify/verifier';
import { headroom } from '../support/cli';
import { startTestServer, tempFolder } from '../support/server';
import { PlayedAuction, PRODUCTS } from './played-auction';
import { smallStudy } from './small-study';

const FCC_RULES = {
  tieBreak: 'random',
  disclosure: 'anonymous',
  roundSeconds: 600,
  bidAmounts: 'menu',
  percentIncrement: { floor: 0.1, ceiling: 0.2, smoothing: 0.5 },
  activity: { stages: [{ fromRound: 1, share: 0.1 }], waivers: 2 },
  withdrawals: { rounds: 1, unsoldShare: 0.1 },
};

let server;
const auctions = [];

beforeAll(async () => (server = await startTestServer()));
afterAll(async () => {
  auctions.forEach((auction) => auction.leave());
  await server?.stop();
});

async function create(input, bidders, on = server) {
  auctions.push(await PlayedAuction.create(on, input, bidders));
  return auctions.at(-1);
}

const keyOf = ({ app }) => app.get(Signer).key;
const verify = (text, evidence) => verifyExport([Buffer.from(text)], evidence);

function saved(content) {
  const path = join(tempFolder(), 'file');
  writeFileSync(path, content);
  return path;
}

describe('an auction under FCC-style rules, with every kind of entry', () => {
  let auction;
  let midway;
  let text;
  let lines;

  beforeAll(async () => {
    const studyId = await smallStudy(server, { hasProfile: true });
    auction = await create({ studyId, rules: FCC_RULES, reserves: [{ product: 4, amount: 2 }] }, [
      { valuation: { class: 'k-demand', k: 2, values: ['3', '3', '1', '1'] }, budget: 50 },
      { valuation: { class: 'unit', values: ['2', '0', '0', '0'] }, eligibilityMw: 100 },
      { valuation: { class: 'symmetric', totals: ['1', '1', '1', '1'] }, name: 'Bidder Ç 電力' },
    ]);
    const { id, operator, bidders } = auction;
    await bidders[2].bidder.setProxy(id, true);
    await auction.open();
    await auction.bid(1, { 1: '1' });
    await auction.bid(1, { 1: '1', 2: '1.10' });
    await auction.bid(3, { 4: '1' }).catch(() => {});
    await operator.auctions.extendRound(id, 1, { seconds: 30 });
    await operator.auctions.pause(id, { reason: 'Fire drill' });
    await bidders[2].bidder.lodgeValuation(id, { class: 'unit', values: ['3', '0', '0', '0'] });
    await operator.auctions.resume(id);
    await bidders[2].bidder.lodgeValuation(id, { class: 'unit', values: ['2', '0', '0', '0'] });
    const byPhone = { bids: [{ product: 3, amount: 1 }], reason: 'By telephone' };
    await operator.auctions.submitFor(id, 1, 3, byPhone);
    await auction.close();
    await operator.auctions.changeRules(id, { increment: '1.50' });
    await operator.auctions.announce(id, 'One line\nand "another"\u2028');
    await auction.open();
    await auction.bid(3, {}, { withdraw: [3] });
    await auction.bid(2, {}, { waive: true });
    midway = await auction.export();
    await auction.close();
    await auction.playOut();
    text = await auction.export();
    lines = text.trimEnd().split('\n');
  });

  it('verifies, against the key and all that the parties kept', async () => {
    expect(await verify(text, { keys: [keyOf(server)], held: auction.held })).toMatchObject({
      fault: null,
      isComplete: true,
      notChecked: ['Whether bidders asked for the 1 submission that an operator entered.'],
    });
  });

  it('verifies midway, and says what is still sealed', async () => {
    const held = auction.held.filter(
      (item) => item.round === 1 || (item.round === 2 && item.bidder),
    );
    const { fault, isComplete, notChecked } = await verify(midway, { held });
    expect({ fault, isComplete }).toEqual({ fault: null, isComplete: false });
    expect(notChecked.join('\n')).toMatch(
      /seed is secret[^]*sealed until[^]*2 receipts for the open/,
    );
    expect(midway).not.toMatch(/"opening"|"withdraw":|"waive":/);
    expect(midway).not.toContain(JSON.parse(lines[0]).data.tieSeed);
  });

  it('verifies alike on the server', async () => {
    const { checked, ...result } = await auction.auditor.history.verification(auction.id);
    expect(result).toMatchObject({ isValid: true, auctionId: auction.id });
    expect(checked).toEqual((await verify(text)).checked);
  });

  it.each([
    ['Windows line endings and a byte-order mark', (plain) => Buffer.from(`\ufeff${plain}`)],
    ['UTF-16', (plain) => Buffer.from(`\ufeff${plain}`, 'utf16le')],
  ])('verifies when saved with %s, however it is cut into pieces', async (_, encode) => {
    const bytes = encode(text.replaceAll('\n', '\r\n'));
    const pieces = [bytes.subarray(0, 1)];
    for (let at = 1; at < bytes.length; at += 7) pieces.push(bytes.subarray(at, at + 7));
    expect((await verifyExport(pieces)).fault).toBeNull();
    expect((await verifyExport([...pieces, encode('{}')])).fault.line).toBe(lines.length + 1);
  });

  describe('fails at the first wrong line', () => {
    const faultLine = async (changed) => (await verify(changed.join('\n'))).fault?.line;
    const anyPlace = fc.nat().map((n) => n % lines.length);

    it('if any line is dropped or repeated, or the rest is cut off', async () => {
      for (const [place, line] of lines.entries()) {
        expect(await faultLine(lines.toSpliced(place, 1))).toBe(place + 1);
        expect(await faultLine(lines.toSpliced(place, 0, line))).toBe(place + 2);
        expect(await faultLine(lines.slice(0, place))).toBe(place + 1);
      }
    });

    it('if any two lines are swapped', () =>
      fc.assert(
        fc.asyncProperty(anyPlace, anyPlace, async (a, b) => {
          fc.pre(a < b);
          expect(await faultLine(lines.with(a, lines[b]).with(b, lines[a]))).toBe(a + 1);
        }),
      ));

    it('if any character of any line is changed, added or removed', () => {
      const edit = fc.tuple(fc.nat(), fc.nat(1), fc.string({ maxLength: 1 }));
      return fc.assert(
        fc.asyncProperty(anyPlace, edit, async (place, [at, removed, added]) => {
          const line = [...lines[place]]
            .toSpliced(at % lines[place].length, removed, added)
            .join('');
          fc.pre(line !== lines[place]);
          expect(await faultLine(lines.with(place, line))).toBe(place + 1);
        }),
      );
    });
  });

  describe('headroom verify', () => {
    it('exits 0 with the key file and the receipts that the SDK kept', async () => {
      const { receipts, checkpoints } = auction.sessions[1];
      const { status, stdout } = await headroom([
        ...['verify', saved(text), '--key', join(server.dataDir, 'signing-key.pub.pem')],
        ...['--receipts', saved(jsonLines([...receipts, ...checkpoints]))],
      ]);
      expect(status).toBe(0);
      expect(stdout).toContain(`signed in your ${receipts.length} receipts`);
      expect(stdout).toContain(`Valid: the whole record of auction ${auction.id}.`);
      expect(stdout).not.toContain('came from the file itself');
    });

    it('says so when the key came from the file itself', async () => {
      const { status, stdout } = await headroom(['verify', saved(text), '--json']);
      expect(status).toBe(0);
      expect(JSON.parse(stdout).notChecked[0]).toContain('came from the file itself');
    });

    it('exits 1 and names the line of a fault', async () => {
      const { status, stdout } = await headroom([
        'verify',
        saved(lines.toSpliced(9, 1).join('\n')),
      ]);
      expect(status).toBe(1);
      expect(stdout).toContain('NOT VALID at line 10.');
    });

    it('exits 1 when there is no such file', async () => {
      expect(await headroom(['verify', 'no-such.jsonl'])).toMatchObject({
        status: 1,
        stderr: 'error: no-such.jsonl: there is no such file\n',
      });
    });
  });
});

describe('other honest exports', () => {
  it("verify under the paper's rules, with the paper's own bidders", async () => {
    const { products, bidders } = JSON.parse(readFileSync('examples/paper/unit.json', 'utf8'));
    const auction = await create({ products, rules: { increment: 10, advance: 'auto' } }, bidders);
    for (const client of auction.bidders.slice(1)) await client.bidder.setProxy(auction.id, true);
    await auction.open();
    await auction.sessions[1].ended();
    const { fault, checked, notChecked } = await verify(await auction.export());
    expect(fault).toBeNull();
    expect(checked.join('\n')).toMatch(/what the lodged valuation gives[^]*verdict is "holds"/);
    expect(notChecked.join('\n')).toContain('listed without a study');
  });

  it('verify before round 1, with a network that takes several lines', async () => {
    const studyId = await smallStudy(server, { comment: 'x'.repeat(2_000_000) });
    const text = await (await create({ studyId }, [{}])).export();
    expect(text.match(/"type":"file"/g)).toHaveLength(3);
    expect(await verify(text)).toMatchObject({ fault: null, isComplete: false });
  });

  it('verify by the recorded plan, when the study has a secure dispatch', async () => {
    const studyId = await smallStudy(server, { settings: { dispatch: 'secure' } });
    const { fault, checked } = await verify(await (await create({ studyId }, [{}])).export());
    expect(fault).toBeNull();
    expect(checked.join('\n')).toMatch(/recorded plan passed .* the 4 products/);
  });

  it('verify for a rehearsal of a study, whose bots have made-up valuations', async () => {
    const input = { studyId: await smallStudy(server), reserves: [{ product: 1, amount: 5 }] };
    const { operator, id } = await create(input, [{ budget: 1000 }]);
    const rehearsal = (await operator.auctions.rehearse(id, { botSeats: [1] })).auction;
    const { token } = await operator.auctions.addAuditor(rehearsal.id, { name: 'Audit' });
    await operator.auctions.openRound(rehearsal.id, 1);
    await operator.auctions.cancel(rehearsal.id, { reason: 'Enough practice' });
    const { body } = await server.api(`GET /auctions/${rehearsal.id}/export`, { token });
    const { fault, checked } = await verify(body);
    expect(fault).toBeNull();
    expect(checked.join('\n')).toMatch(/The study, run again[^]*1 proxy submission/);
  });

  it('verify when a proxy is switched on after a bid in person, which it leaves alone', async () => {
    const valuation = { class: 'unit', values: ['5', '0', '0'] };
    const auction = await create({ products: PRODUCTS }, [{ valuation }]);
    await auction.open();
    await auction.bid(1, { 2: '3' });
    await auction.bidders[1].bidder.setProxy(auction.id, true);
    expect((await auction.close()).bids).toEqual([{ bidder: 1, product: 2, amount: '3.00' }]);
    expect((await verify(await auction.export())).fault).toBeNull();
  });

  it('verify when cancelled during a pause, with bids that never counted', async () => {
    const auction = await create({ products: PRODUCTS, rules: FCC_RULES }, [{}, {}]);
    await auction.play({ 1: { 1: '1' }, 2: { 1: '1' } });
    await auction.open();
    await auction.bid(2, { 2: '1' });
    await auction.operator.auctions.pause(auction.id);
    await auction.operator.auctions.cancel(auction.id, { reason: 'Wrong network' });
    const { fault, checked } = await verify(await auction.export(), { held: auction.held });
    expect(fault).toBeNull();
    expect(checked).toContain('The record holds what was signed in your 3 receipts.');
  });
});

describe("an operator who reissues a bidder's token and bids with it", () => {
  it('leaves a valid record, with notices that the command prints', async () => {
    const auction = await create({ products: PRODUCTS }, [{}]);
    const { id: partyId } = await auction.bidders[1].me();
    await auction.open();
    const { receipt } = await auction.bid(1, { 1: '9' });
    const { token } = await auction.operator.access.reissue(partyId);
    const impostor = await new HeadroomClient({ url: server.url, token }).join();
    await impostor.bid({ bids: [] }).finally(() => impostor.close());
    await auction.operator.auctions.closeRound(auction.id, 1);

    const args = [
      'verify',
      saved(await auction.export()),
      '--receipts',
      saved(jsonLines([receipt])),
    ];
    const { isValid, notices } = JSON.parse((await headroom([...args, '--json'])).stdout);
    expect(isValid).toBe(true);
    expect(notices.map(({ code }) => code)).toEqual(['submission-replaced', 'access-reissued']);
    const { status, stdout } = await headroom(args);
    expect(status).toBe(0);
    expect(stdout).toContain(`Notices\n  - ${notices[0].message}\n  - ${notices[1].message}\n`);
    expect(stdout).toMatch(/Valid: .* Read the notices above\.\n$/);
  });
});

describe('after a change of key', () => {
  let successor;
  let finished;
  let running;

  beforeAll(async () => {
    finished = await create({ products: PRODUCTS }, [{}]);
    await finished.play({ 1: { 1: '1' } });
    await finished.play({});
    await finished.auditor.history.waitForFinalCheckpoint(finished.id);
    running = await create({ products: PRODUCTS }, [{}]);
    await running.play({ 1: { 1: '1' } });
    await running.play({ 1: { 2: '1' } });
    await running.open();
    await running.bid(1, { 3: '1' });
    successor = await startTestServer({ databaseUrl: server.databaseUrl });
    await successor.api(`POST /auctions/${running.id}/rounds/3/close`);
  });
  afterAll(() => successor?.stop());

  async function verifyWithKeysOf(servers, { id, tokens, held }) {
    const { body } = await successor.api(`GET /auctions/${id}/export`, { token: tokens.auditor });
    return verify(body, { keys: servers.map(keyOf), held });
  }

  it('a finished auction verifies with either key, and the other is named', async () => {
    for (const [given, other] of [
      [server, successor],
      [successor, server],
    ]) {
      const { fault, notChecked } = await verifyWithKeysOf([given], finished);
      expect(fault).toBeNull();
      expect(notChecked[0]).toContain(`key ${keyOf(other).keyId} came from the file itself`);
    }
  });

  it('an auction that both keys signed needs the new one', async () => {
    const { fault, notChecked } = await verifyWithKeysOf([server, successor], running);
    expect(fault).toBeNull();
    expect(notChecked.join()).not.toContain('came from the file itself');
    const withOldKey = await verifyWithKeysOf([server], running);
    expect(withOldKey.fault.message).toContain(`signed with key ${keyOf(successor).keyId}`);
  });
});

describe('the bidding review', () => {
  it('passes straightforward bidders of all four classes, and not an inconsistent one', async () => {
    const values = ['4', '5', '3'];
    const auction = await create({ products: PRODUCTS }, [
      { valuation: { class: 'additive', values } },
      { valuation: { class: 'unit', values } },
      { valuation: { class: 'k-demand', k: 2, values } },
      { valuation: { class: 'symmetric', totals: ['5', '8', '9'] } },
      {},
    ]);
    for (const client of auction.bidders.slice(1, 5))
      await client.bidder.setProxy(auction.id, true);
    await auction.play({});
    await auction.play({ 5: { 1: '40' } });
    await auction.playOut();
    const { bidders } = await auction.auditor.history.review(auction.id);
    expect(bidders.map(({ conflict }) => conflict !== null)).toEqual([
      false,
      false,
      false,
      false,
      true,
    ]);
    expect(bidders[4].jumpBids).toEqual([
      { round: 2, product: 1, amount: '40.00', minimumBid: '2.00' },
    ]);
  });
});
