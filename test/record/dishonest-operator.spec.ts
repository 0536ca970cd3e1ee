import { generateKeyPairSync } from 'node:crypto';
import { Signer } from '../../src/core/record/signer';
import { verifyExport } from '../../src/core/record/verify/verifier';
import { startTestServer } from '../support/server';
import { Forgery } from './forgery';
import { PlayedAuction } from './played-auction';
import { smallStudy } from './small-study';

// These forge a real server's record. Each single check has its own tests beside the verifier.

let server;
let signer;
let auction;
let afterRound1;
let honest;

/** Bidder 2 is a proxy. Bidder 3 bids twice, loses both times, and is silent after that. */
beforeAll(async () => {
  server = await startTestServer();
  signer = server.app.get(Signer);
  const rules = { tieBreak: 'random', roundSeconds: 600 };
  auction = await PlayedAuction.create(server, { studyId: await smallStudy(server), rules }, [
    { valuation: { class: 'additive', values: ['30', '9', '9', '0'] } },
    { valuation: { class: 'additive', values: ['0', '0', '0', '5'] } },
    { valuation: { class: 'additive', values: ['8', '9', '0', '0'] } },
  ]);
  await auction.bidders[2].bidder.setProxy(auction.id, true);
  await auction.open();
  await auction.bid(1, { 1: '10', 2: '9' });
  await auction.operator.auctions.pause(auction.id);
  await new Promise((resolve) => setTimeout(resolve, 5));
  await auction.operator.auctions.resume(auction.id);
  await auction.bid(3, { 1: '8', 2: '9' });
  await auction.close();
  afterRound1 = await auction.export();
  await auction.play({ 1: { 3: '5' }, 3: { 3: '2' } });
  await auction.play({});
  honest = await auction.export();
});

afterAll(async () => {
  auction?.leave();
  await server?.stop();
});

function forged(change, by = signer) {
  const forgery = new Forgery(honest);
  change(forgery);
  return forgery.signedBy(by);
}

async function faultIn(text, held = []) {
  return (await verifyExport([Buffer.from(text)], { keys: [signer.key], held })).fault;
}

const receipts = () => auction.held.filter((item) => 'contentHash' in item);
const checkpoints = () => auction.held.filter((item) => 'rootHash' in item);

describe('an operator who holds the key and signs everything again', () => {
  it('gets the honest export back if it changes nothing', async () => {
    expect(forged(() => {})).toBe(honest);
    expect(await faultIn(honest, auction.held)).toBeNull();
  });

  it('is caught dropping a bid by its receipt', async () => {
    const text = forged((forgery) => {
      const { result } = forgery.close(2);
      forgery.drop(forgery.submission(3, 2));
      result.bids = result.bids.filter(({ bidder }) => bidder !== 3);
      result.bidCounts[2] -= 1;
    });
    expect(await faultIn(text)).toBeNull();
    expect((await faultIn(text, receipts())).message).toBe(
      "Your receipt for bidder 3's submission 2, in round 2, is not in the record",
    );
  });

  it("is caught rewriting a round by any party's checkpoint, and by the bid's receipt", async () => {
    const text = forged((forgery) => {
      forgery.submission(3, 1).answer.bids[0].amount = '7.00';
      forgery.close(1).result.bids.find(({ amount }) => amount === '8.00').amount = '7.00';
    });
    expect(await faultIn(text)).toBeNull();
    expect((await faultIn(text, checkpoints())).message).toMatch(/of round 1 contradicts/);
    expect((await faultIn(text, checkpoints().slice(-1))).message).toMatch(/round 3 contradicts/);
    expect((await faultIn(text, receipts())).message).toMatch(/another submission has its place/);
  });

  it('is caught naming a wrong winner by the replay, at that line', async () => {
    const text = forged((forgery) => (forgery.close(1).result.standing[0].holder = 3));
    expect(await faultIn(text)).toEqual({
      line: new Forgery(honest).numberOf({ type: 'round-closed' }),
      message: 'round-closed.result.standing[0].holder is 3, but the rules give 1',
    });
  });

  it('is caught inflating capacity by the study', async () => {
    const text = forged(
      (forgery) => (forgery.data({ type: 'auction-created' }).products[0].mw = 96),
    );
    expect((await faultIn(text)).message).toBe(
      'Product 1 was sold as 96 MW firm at bus 2, but the study gives 95 MW firm at bus 2',
    );
  });

  it('is caught passing off an early export by a later checkpoint or receipt', async () => {
    expect(await faultIn(afterRound1)).toBeNull();
    expect((await faultIn(afterRound1, checkpoints())).message).toMatch(/history was cut short/);
    expect((await faultIn(afterRound1, receipts())).message).toMatch(/history was cut short/);
  });
});

describe('someone without the key', () => {
  const impostor = new Signer(generateKeyPairSync('ed25519').privateKey);
  const withOwnKey = (forgery) => Object.assign(forgery.lines[1].data, impostor.key);

  it('is caught by the published key, and by a receipt', async () => {
    const text = forged(withOwnKey, impostor);
    expect((await faultIn(text)).message).toMatch(`signed with key ${impostor.key.keyId}`);
    const { fault } = await verifyExport([Buffer.from(text)], { held: receipts() });
    expect(fault.message).toMatch(`key ${signer.key.keyId}, which is not in the export`);
  });

  it("cannot put its key under the operator's id", async () => {
    const text = forged((forgery) => (forgery.lines[1].data.publicKey = impostor.key.publicKey));
    expect((await faultIn(text)).message).toMatch(/is not that of its key/);
  });

  it('cannot accuse the operator with a receipt of its own making', async () => {
    const madeUp = { ...receipts()[0], ordinal: 9 };
    expect((await faultIn(honest, [madeUp])).message).toMatch(/signature that does not match/);
  });
});
