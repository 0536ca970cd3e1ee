import { generateKeyPairSync } from 'node:crypto';
import { readReceiptsAndCheckpoints, readPublicKeys } from './verify-inputs';
import { commitment } from '../common/hashing';
import { Signer } from './signer';

const { publicKey, privateKey } = generateKeyPairSync('ed25519');
const signer = new Signer(privateKey);
const pem = (key, type = 'spki') => key.export({ type, format: 'pem' });

const at = '2030-01-01T00:00:00.000Z';
const opening = { answer: { bids: [{ product: 1, amount: '2.00' }] }, salt: 'ab' };
const receipt = signer.receipt({
  auctionId: 'a',
  round: 1,
  bidder: 2,
  submissionId: 's',
  ordinal: 1,
  receivedAt: at,
  contentHash: commitment(opening.answer, opening.salt),
});
const accepted = { receipt, ...opening, source: { kind: 'bidder' } };
const checkpoint = signer.checkpoint({
  auctionId: 'a',
  round: 1,
  size: 5,
  rootHash: 'f',
  at,
  isFinal: false,
});

const file = (text, encoding?) => ({ name: 'kept', bytes: Buffer.from(text, encoding) });
const json = (value, indent?) => JSON.stringify(value, null, indent);
const lines = (...values) => values.map((value) => `${json(value)}\r\n`).join('\r\n');

describe('readPublicKeys', () => {
  it.each([
    ['PEM', file(pem(publicKey))],
    ['PEM in UTF-16', file(`\ufeff${pem(publicKey).replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['PEM pasted into a letter', file(`Our key is ${pem(publicKey).replaceAll('\n', ' ')}Regards`)],
    ['the answer of GET /keys', file(json({ keys: [signer.key], currentKeyId: 'x' }, 2))],
    ['JSON after an empty line', file(`\n ${json(signer.key)}`)],
    ['PEM after a bracket', file(`Key [2030]\n${pem(publicKey)}`)],
    ['one key of that answer', file(json(signer.key))],
  ])('reads %s', (_, given) => {
    expect(readPublicKeys(given)).toEqual([signer.key]);
  });

  it.each([
    [pem(privateKey, 'pkcs8'), 'kept: this is a private key'],
    [pem(generateKeyPairSync('x25519').publicKey), 'not an Ed25519 public key'],
    [pem(publicKey).replace(/\n..../, '\n'), 'not an Ed25519 public key'],
    [json({ ...signer.key, keyId: '0' }), 'not that of its key'],
    [json({ keys: [] }), 'holds no public key'],
    ['ssh-ed25519 AAAA', 'holds no public key'],
  ])('refuses what is no such key (%#)', (text, message) => {
    expect(() => readPublicKeys(file(text))).toThrow(message);
  });
});

describe('readReceiptsAndCheckpoints', () => {
  it.each([
    ['JSON Lines', file(lines(accepted, checkpoint))],
    ['JSON Lines in UTF-16', file(`\ufeff${lines(receipt, checkpoint)}`, 'utf16le')],
    [
      'times spelt for another zone',
      file(lines({ ...receipt, receivedAt: '2030-01-01 05:30:00+05:30' }, checkpoint)),
    ],
    ['JSON Lines with blank lines', file(` \n\n${lines(receipt, checkpoint)} \n`)],
    ['a list', file(json([accepted, checkpoint], 2))],
    [
      'an acknowledgement and an event',
      file(lines({ ok: true, ...accepted }, { round: 1, checkpoint })),
    ],
    ['pages of history', file(lines({ items: [accepted], next: null }, { items: [checkpoint] }))],
  ])('reads %s', (_, given) => {
    expect(readReceiptsAndCheckpoints(given)).toEqual([receipt, checkpoint]);
  });

  it.each([
    ['[]', 'kept: the file holds no receipts or checkpoints'],
    [
      lines(receipt) + json(receipt).slice(0, 50),
      'kept: line 2: a receipt or checkpoint must be a whole',
    ],
    [lines(receipt, { bids: [] }), 'line 3: this is neither'],
    [json({ ...receipt, ordinal: '1' }), 'receipt.ordinal must be a whole number'],
    [json({ ...receipt, receivedAt: '2030-01-01 00:00' }), 'receivedAt must be a time'],
    [json({ checkpoint: 5 }), 'checkpoint must be an object'],
    [json({ ...accepted, answer: { bids: [] } }), 'is not the one signed'],
  ])('refuses what is not evidence (%#)', (text, message) => {
    expect(() => readReceiptsAndCheckpoints(file(text))).toThrow(message);
  });
});
