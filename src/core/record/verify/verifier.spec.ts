import { canonicalJson } from '@headroom/client-sdk';
import { finishedAuction, RecordedAuction } from '../../../../test/record/recorded-auction';
import { ExportWriter } from '../export-writer';
import { verifyExport } from './verifier';

const NO_STUDY = 'Whether the network can carry the products: they were listed without a study.';
const NO_RECEIPTS = [
  'Whether the operator left out a bid: only receipts that a bidder kept show that (--receipts).',
  'Whether the key holder rewrote history: only checkpoints that a party kept show that (--receipts).',
];

const verifyText = (text) => verifyExport([Buffer.from(text)]);

describe('the report', () => {
  it('says what was checked in a finished auction', async () => {
    const auction = await finishedAuction();
    const { size, rootHash } = auction.checkpoints.at(-1);
    expect(await auction.verify({ held: [...auction.receipts, ...auction.checkpoints] })).toEqual({
      isValid: true,
      auctionId: 'spring',
      isComplete: true,
      checked: [
        `No line was changed, dropped, repeated or moved since key ${auction.signer.key.keyId} signed the export.`,
        `The Merkle tree of ${size} entries has root ${rootHash}, and fits 4 signed checkpoints.`,
        'A key that you gave has signed for every entry.',
        "7 submissions, with 7 bids: each was within the rules and on time, and each bidder's are numbered without a gap.",
        '3 proxy submissions: each is what the lodged valuation gives.',
        '3 rounds and every operator act, replayed through the rules: winners, prices, ties from the revealed seed, the awards.',
        expect.stringMatching(
          /^3 equilibrium checks, made again from the valuations that were committed to. The last verdict is "[a-z-]+"\.$/,
        ),
        'The record holds what was signed in your 7 receipts.',
        'The record agrees with your 4 checkpoints.',
      ],
      notChecked: [NO_STUDY],
      notices: [],
      fault: null,
    });
  });

  it('says what has to wait in a running one', async () => {
    const bidders = [{ values: [5, 0] }, {}];
    const auction = new RecordedAuction({ rules: { tieBreak: 'random' }, bidders });
    auction.do('set-proxy', { bidder: 1, isOn: true });
    auction.open();
    auction.bidByProxy(1);
    auction.bid(2, { 1: 1 }, { kind: 'operator', by: 'Operator', reason: 'By telephone' });
    await auction.close();
    const { isComplete, checked, notChecked } = await auction.verify();
    expect(isComplete).toBe(false);
    expect(checked.slice(3)).toEqual([
      expect.stringMatching('^2 submissions, with 2 bids'),
      '1 round and every operator act, replayed through the rules: winners, prices.',
    ]);
    expect(notChecked).toEqual([
      NO_STUDY,
      'The amounts in 1 proxy submission: valuations are still sealed.',
      'Whether bidders asked for the 1 submission that an operator entered.',
      'Which tied bidder should have won: the seed is secret until the end.',
      'Whatever came after the export, and any bid in an open round.',
      'Valuations and equilibrium checks, which are sealed until the end.',
      ...NO_RECEIPTS,
    ]);
  });

  it('claims nothing of proxies, seeds or checks where there were none', async () => {
    const auction = new RecordedAuction({ bidders: [] });
    const before = await auction.verify();
    expect(before.checked[1]).toMatch('tree of 1 entry has');
    expect(before.notChecked.join()).not.toMatch(/proxy|seed/);
    auction.cancel();
    const { checked, notChecked } = await auction.verify();
    expect(checked.slice(4)).toEqual([
      '0 rounds and every operator act, replayed through the rules: winners, prices, ties.',
    ]);
    expect(notChecked).toEqual([NO_STUDY, ...NO_RECEIPTS]);
  });

  it('names the rules that restrict bidding, and the checks that were not yet stored', async () => {
    const auction = new RecordedAuction({ bidders: [{ budget: 5, eligibilityMw: 10 }] });
    await auction.play();
    const change = (draft) => draft.cutAt(draft.data({ type: 'equilibrium-checked' }));
    const { checked, notChecked } = await auction.verify({ change });
    expect(checked.at(-1)).toMatch(
      /", under rules that restrict bidding \(eligibility, budgets\)\.$/,
    );
    expect(notChecked).toContain(
      "The server's checks from round 1 on, which it had not yet stored: export again.",
    );
  });

  it('claims no more than the lines before a fault', async () => {
    const auction = new RecordedAuction();
    const change = (draft) => (draft.data({ type: 'bidder-registered' }).bidder = 2);
    expect(await auction.verify({ change })).toEqual({
      isValid: false,
      auctionId: 'spring',
      isComplete: false,
      checked: ['The lines before line 4 agree with each other and the rules.'],
      notChecked: ['Everything after line 4.'],
      notices: [],
      fault: { line: 4, message: 'bidder-registered.bidder is 2, but the rules give 1' },
    });
    expect(await verifyText('')).toMatchObject({
      auctionId: null,
      checked: [],
      fault: { line: 1, message: 'The file is empty' },
    });
  });
});

describe('the lines of an export', () => {
  const CHANGED = 'The line does not follow from those before it';
  const NO_HEADER = 'The file does not start with the header of a Headroom export';
  const NO_KIND = 'The line is not one of the kinds that an export holds';

  function honestLines() {
    const auction = new RecordedAuction();
    return auction.draft().signedBy(auction.signer).trimEnd().split('\n');
  }

  it('are those that the writer makes', async () => {
    const auction = await finishedAuction();
    const draft = auction.draft();
    const writer = new ExportWriter('spring');
    const written = draft.lines.map(({ type, data, opening }) => {
      if (type === 'end') return writer.end(auction.signer);
      return type === 'entry'
        ? writer.entry(canonicalJson(data), opening)
        : writer.line({ type, data });
    });
    expect(written.join('')).toBe(draft.signedBy(auction.signer));
    expect(writer.size).toBe(auction.checkpoints.at(-1).size);
  });

  it.each([
    [4, CHANGED, (lines) => lines.with(3, lines[3].replace('Bidder 1', 'Bidder 9'))],
    [4, CHANGED, (lines) => lines.toSpliced(3, 1)],
    [4, 'The line has been reformatted', (lines) => lines.with(3, lines[3].replace(':', ': '))],
    [4, 'The line is not JSON', (lines) => lines.with(3, lines[3].slice(0, 50))],
    [4, NO_KIND, (lines) => lines.with(3, '[]')],
    [4, NO_KIND, (lines) => lines.with(3, '{"type":"entry","data":1}')],
    [4, NO_KIND, (lines) => lines.with(3, '{"type":"constructor","data":{}}')],
    [4, NO_KIND, (lines) => lines.with(3, '{"type":["entry"],"data":{}}')],
    [6, 'The export is cut short: it has no end line', (lines) => lines.slice(0, -1)],
    [9, 'Nothing may follow the end line', (lines) => [...lines, '', ' ', lines[3]]],
    [1, NO_HEADER, (lines) => lines.slice(1)],
    [1, NO_HEADER, () => ['{']],
    [1, NO_HEADER, () => ['{"type":"header","data":null}']],
    [1, NO_HEADER, (lines) => [lines[0].replace('"type":"header"', '"type":"key"')]],
    [
      1,
      'The export is in format version 2, and this Headroom reads version 1',
      (lines) => [lines[0].replace('"version":1', '"version":2')],
    ],
  ])('fail at line %i with "%s" (%#)', async (line, message, edit) => {
    const { fault } = await verifyText(edit(honestLines()).join('\n'));
    expect(fault).toEqual({ line, message: expect.stringContaining(message) });
  });

  it.each([
    ['A line of type entry may not follow one of type header', (d) => d.lines.splice(1, 1)],
    [
      'A line of type key may not follow one of type entry',
      (d) => d.lines.splice(3, 0, d.lines[1]),
    ],
    ['header.isOver must be true or false', (d) => (d.lines[0].data.isOver = 'no')],
    ['key: "note" is not a known field', (d) => (d.lines[1].data.note = '')],
    ['opening.value must be an object', (d) => (d.lines[3].opening = { salt: '', value: null })],
    ['The line does not follow', (d) => (d.lines[1].opening = { salt: '', value: {} })],
    [
      'The end line was signed for other lines than these',
      (d) => (d.lines.at(-1).beforeSigning = { linesHash: 'other' }),
    ],
  ])('fail with "%s", even when chained and signed', async (message, change) => {
    expect(await new RecordedAuction().faultAfter(change)).toContain(message);
  });

  it.each([
    ['UTF-8 with Windows line endings', (text) => Buffer.from(`\ufeff${text}`), '\r\n'],
    ['old Mac line endings', (text) => Buffer.from(text), '\r'],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le'), '\r\n'],
    ['UTF-8 with mixed endings', (text) => Buffer.from(text.replace('\n', '\r')), '\n'],
    ['UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le'), '\n'],
    ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(), '\n'],
    ['big-endian UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le').swap16(), '\n'],
  ])('keep their numbers when saved as %s and read in any pieces', async (_, encode, ending) => {
    const bytes = encode([...honestLines(), '', '{}'].join(ending));
    const returnAt = bytes.indexOf('\r');
    for (const pieces of [
      [bytes],
      Array.from(bytes, (byte) => Uint8Array.of(byte)),
      [bytes.subarray(0, returnAt + 1), bytes.subarray(returnAt + 1)],
    ]) {
      const { fault } = await verifyExport(pieces);
      expect(fault).toEqual({ line: 8, message: 'Nothing may follow the end line' });
    }
  });
});
