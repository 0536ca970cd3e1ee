import { jsonLines } from '@headroom/client-sdk';
import { randomUUID } from 'node:crypto';
import { newSigner, next, useScriptedServer } from './scripted-server';

let server;
useScriptedServer((started) => (server = started));

const ANSWER = { bids: [{ product: 1, amount: '5.00' }] };
const OTHER_ANSWER = { bids: [{ product: 1, amount: '50.00' }] };

const closeRound = (checkpoint) =>
  server.publish('round:closed', { checkpoint, eligibility: [], withdrawals: [] });

describe.each([
  ['with WebCrypto', false],
  ['on a plain http page, without WebCrypto', true],
])('%s', (_where, isPlainHttp) => {
  beforeEach(() => {
    if (isPlainHttp) jest.spyOn(crypto, 'subtle', 'get').mockReturnValue(undefined);
  });
  afterEach(() => jest.restoreAllMocks());

  it('keeps a true receipt and a true checkpoint', async () => {
    const session = await server.join();
    const accepted = await session.bid(ANSWER);
    closeRound(server.checkpoint());
    await next(session, 'checkpoint');
    const lines = jsonLines([...session.receipts, ...session.checkpoints]).split('\n');
    expect(lines.slice(0, -1).map(JSON.parse)).toEqual([accepted, server.checkpoint()]);
  });

  it('refuses a receipt that was changed after signing', async () => {
    const session = await server.join();
    server.onBid = (message, ack) => {
      const reply = server.accept(message);
      ack({ ...reply, receipt: { ...reply.receipt, ordinal: 7 } });
    };
    await expect(session.bid(ANSWER)).rejects.toThrow('its signature is wrong');
    expect(session.receipts).toEqual([]);
  });
});

it.each([
  ['another amount', (sent) => server.accept({ ...sent, ...OTHER_ANSWER }), 'what was sent'],
  ['an added waiver', (sent) => server.accept({ ...sent, waive: true }), 'what was sent'],
  ['another round', (sent) => server.accept(sent, { round: 2 }), 'what was sent'],
  ['another id', (sent) => server.accept(sent, { submissionId: randomUUID() }), 'what was sent'],
  ['another bidder', (sent) => server.accept(sent, { bidder: 2 }), 'another bidder'],
  ['another auction', (sent) => server.accept(sent, { auctionId: 'b' }), 'another auction'],
  ['another hash', (sent) => server.accept(sent, { contentHash: '00' }), 'its hash'],
])('refuses a well-signed receipt with %s', async (_what, reply, fault) => {
  const session = await server.join();
  server.onBid = (message, ack) => ack(reply(message));
  await expect(session.bid(ANSWER)).rejects.toMatchObject({
    code: 'not-verified',
    message: expect.stringContaining(fault),
  });
});

it('accepts the normal form of what was sent', async () => {
  const session = await server.join();
  const bids = [...ANSWER.bids, { product: 2, amount: '7.50' }];
  server.onBid = ({ auctionId, round, submissionId }, ack) =>
    ack(server.accept({ auctionId, round, submissionId, bids }));
  const loose = [
    { product: 2, amount: 7.5 },
    { product: 1, amount: '5' },
  ];
  const { answer } = await session.bid({ bids: loose, withdraw: [], waive: false });
  expect(answer).toEqual({ bids });
});

it('learns a new key from the server, unless keys are pinned', async () => {
  const [trusting, pinned] = [
    await server.join(),
    await server.join({ trustedKeys: [server.signer.key] }),
  ];
  server.signer = newSigner();
  await expect(trusting.bid(ANSWER)).resolves.toBeDefined();
  await expect(pinned.bid(ANSWER)).rejects.toThrow('unknown key');
});

it('raises the alarm at two roots for one size', async () => {
  const session = await server.join();
  closeRound(server.checkpoint());
  closeRound(server.checkpoint({ rootHash: 'cd' }));
  const alarm = await next(session, 'alarm');
  expect(alarm.message).toMatch('contradicts an earlier one');
  expect(alarm.cause.rootHash).toBe('cd');
  expect(session.checkpoints).toEqual([server.checkpoint()]);
});
