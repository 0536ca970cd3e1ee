import { accessLogText, canonicalJson } from '@headroom/client-sdk';
import { signerNamed } from '../../../../test/record/recorded-auction';
import { START } from '../../../../test/support/tabletop';
import { sha256Hex } from '../../common/hashing';
import { covers, logFileText } from './log-file';
import { assertExtends, readAccessLog } from './log-reader';

const [operator, stranger] = ['operator', 'stranger'].map(signerNamed);
const OPERATORS = { auctionId: null, bidder: null };
const AUCTION = { auctionId: 'spring', bidder: null };
const ofBidder = (bidder) => ({ auctionId: 'spring', bidder });

/** The entry after `previous` in a chain, or its first. */
function entryOf(chain, previous = null, fields = {}, signer = operator) {
  const body = {
    ...chain,
    index: previous ? previous.index + 1 : 0,
    previousHash: previous && sha256Hex(accessLogText(previous)),
    ...{ at: START, action: 'invited', by: null, subject: null, link: null, data: null },
    ...{ reason: null, ...fields },
  };
  return { ...body, ...signer.sign(accessLogText(body)) };
}

function honestEntries() {
  const first = entryOf(ofBidder(1));
  const others = [OPERATORS, AUCTION, ofBidder(2)].map((chain) => entryOf(chain));
  return [first, ...others, entryOf(ofBidder(1), first)];
}

async function linesOf(entries, scope = AUCTION, signer = operator) {
  const about = { format: 'headroom-access-log', version: 1, exportedAt: START };
  const header = { ...about, ...scope, keys: [operator.key, stranger.key] };
  let text = '';
  for await (const piece of logFileText(header, [entries], signer)) text += piece;
  return text.trimEnd().split('\n');
}

const read = (lines, keys = [operator.key]) => readAccessLog([Buffer.from(lines.join('\n'))], keys);

describe('a log of access', () => {
  it("is read with the given key, or else with the file's own", async () => {
    const entries = honestEntries();
    const lines = [' ', ...(await linesOf(entries))];
    for (const keys of [[operator.key], []]) {
      expect(await read(lines, keys)).toMatchObject({ entries, keyIds: [operator.key.keyId] });
    }
  });

  it('signs its header and entries under a label of its own', async () => {
    const lines = await linesOf(honestEntries());
    const parts = lines.map((line) => JSON.parse(line).data);
    const digest = sha256Hex(jsonText(parts.slice(0, -1)));
    expect(parts.at(-1)).toEqual(operator.sign(`headroom access log 1\n${digest}`));
  });

  it.each([
    [
      'Line 2: The entry has a signature that does not',
      (l) => l.with(1, l[1].replace('invited', 'revoked')),
    ],
    [
      'Line 5: Entry 0 of auction spring, bidder 1 should come next, not 1',
      (l) => l.toSpliced(1, 1),
    ],
    ['Line 4: Entry 1 of operators should come next, not 0', (l) => l.toSpliced(2, 0, l[2])],
    ['Line 5: Entry 1 of auction spring should come next, not 0', (l) => l.toSpliced(3, 0, l[3])],
    ['Line 6: The file as a whole has a signature that does not', (l) => l.toSpliced(5, 1)],
    ['Line 7: The file as a whole has a signature', (l) => l.with(0, l[0].replace('2030', '2031'))],
    ['The log has no signed end', (l) => l.slice(0, -1)],
    ['Line 8: Something follows the end', (l) => [...l, l[1]]],
    ['Line 2: The type of a line must be', (l) => l.with(1, l[0])],
    ['Line 1: This is not a log of access', (l) => l.slice(1)],
    ['Line 1: This is not a log of access', () => ['{}']],
    ['Line 1: The header:', (l) => l.with(0, l[0].replace('"version":1', '"version":2'))],
    ['Line 2: The entry:', (l) => l.with(1, l[1].replace('invited', 'lent'))],
    ['Line 7: The end:', (l) => l.with(6, '{"type":"end","data":{}}')],
    ['Line 1: The line is not a JSON object', () => ['[]']],
    ['Line 1: The line is not a JSON object', () => ['{']],
  ])('fails with "%s" (%#)', async (fault, edit) => {
    await expect(read(edit(await linesOf(honestEntries())))).rejects.toThrow(fault);
  });

  it('fails if a chain was rewritten in part, even with the key', async () => {
    const entries = honestEntries().with(0, entryOf(ofBidder(1), null, { reason: 'Other' }));
    await expect(read(await linesOf(entries))).rejects.toThrow(
      'does not follow from the one before',
    );
  });

  it('fails if any part is signed with a key that was not given', async () => {
    const byStranger = await linesOf([entryOf(AUCTION, null, {}, stranger)]);
    await expect(read(byStranger)).rejects.toThrow(
      `key ${stranger.key.keyId}, which was not given`,
    );
    const endedByStranger = await linesOf(honestEntries(), AUCTION, stranger);
    await expect(read(endedByStranger)).rejects.toThrow('The file as a whole is signed with key');
  });

  it("holds for a bidder its own chain and the auction's, and for the others all", async () => {
    const chains = [OPERATORS, AUCTION, ofBidder(1), ofBidder(2), { ...AUCTION, auctionId: 'x' }];
    const heldBy = (header) => chains.filter((chain) => covers(header, chain));
    expect(heldBy(ofBidder(1))).toEqual([AUCTION, ofBidder(1)]);
    expect(heldBy(AUCTION)).toEqual(chains.slice(0, 4));
    expect(heldBy(OPERATORS)).toEqual([OPERATORS]);
    const lines = await linesOf(honestEntries(), ofBidder(1));
    await expect(read(lines)).rejects.toThrow('An entry of operators does not belong here');
  });

  it('must hold all that an earlier copy held', () => {
    const entries = honestEntries();
    const earlier = { entries };
    const compared = (header, now) => () => assertExtends({ header, entries: now }, earlier);
    expect(compared(AUCTION, entries)()).toBe(5);
    expect(compared(OPERATORS, [entries[1]])()).toBe(1);
    const place = 'Entry 1 of auction spring, bidder 1 in the earlier copy has been';
    expect(compared(AUCTION, entries.slice(0, -1))).toThrow(`${place} removed`);
    const changed = entries.with(4, { ...entries[4], reason: 'Other' });
    expect(compared(AUCTION, changed)).toThrow(`${place} changed`);
    expect(compared({ auctionId: 'x', bidder: 1 }, [])).toThrow('has no entry that belongs');
  });
});

function jsonText(values) {
  return values.map((value) => `${canonicalJson(value)}\n`).join('');
}
