import {
  finishedAuction,
  RecordedAuction,
  shifted,
} from '../../../../test/record/recorded-auction';

const CUT_SHORT = 'the export is older than it, or history was cut short';
const SECOND_OF_BIDDER_3 = "Your receipt for bidder 3's submission 2, in round 2,";

describe('a receipt that a bidder kept', () => {
  it('shows a dropped bid, at the close of its round', async () => {
    const auction = await finishedAuction();
    const change = (draft) => {
      const { result } = draft.close(2);
      draft.drop(draft.submission(3, 2));
      result.bids = result.bids.filter(({ bidder }) => bidder !== 3);
      result.bidCounts[0] -= 1;
    };
    expect(await auction.faultAfter(change)).toBeNull();
    const { fault } = await auction.verify({ change, held: auction.receipts });
    expect(fault).toEqual({
      line: auction.draft().numberOf({ round: 2, isFinal: false }) - 2,
      message: `${SECOND_OF_BIDDER_3} is not in the record`,
    });
  });

  it('shows a bid dropped from a round that was cancelled', async () => {
    const auction = new RecordedAuction();
    auction.open();
    const held = [auction.bid(1, { 1: 1 })];
    auction.cancel();
    expect(await auction.faultAfter((draft) => draft.drop(draft.submission(1, 1)), { held })).toBe(
      "Your receipt for bidder 1's submission 1, in round 1, is not in the record",
    );
  });

  it.each([
    ['salt', (entry) => (entry.salt = 'pepper')],
    ['id', (entry) => (entry.submissionId = 'another')],
    ['time', (entry) => (entry.receivedAt = shifted(entry.receivedAt, 1))],
    [
      'amount',
      (entry, { result }) => (entry.answer.bids[0].amount = result.bids[1].amount = '11.00'),
    ],
  ])('shows a changed %s', async (_, edit) => {
    const auction = await finishedAuction();
    const change = (draft) => edit(draft.submission(3, 2), draft.close(2));
    expect(await auction.faultAfter(change)).toBeNull();
    expect(await auction.faultAfter(change, { held: auction.receipts })).toBe(
      `${SECOND_OF_BIDDER_3} is not in the record: another submission has its place`,
    );
  });

  it('shows that two were signed for one place, whichever is given first', async () => {
    const auction = await finishedAuction();
    const [real] = auction.receipts;
    const second = auction.signer.receipt({ ...real, contentHash: 'other' });
    for (const held of [
      [real, second],
      [second, real],
    ]) {
      expect(await auction.faultAfter(undefined, { held })).toMatch('another submission has its');
    }
  });

  it('waits while its round is open, and shows an export that is older than that', async () => {
    const auction = new RecordedAuction();
    await auction.play({ 1: { 1: 1 } });
    auction.open();
    const sealed = auction.bid(2, { 1: 2 });
    expect((await auction.verify({ held: [sealed] })).notChecked).toContain(
      'Your 1 receipt for the open round, which is still sealed.',
    );
    const later = auction.signer.receipt({ ...sealed, round: 3 });
    expect(await auction.faultAfter(undefined, { held: [later] })).toBe(
      `Your receipt for bidder 2's submission 1, in round 3, is not in the record: ${CUT_SHORT}`,
    );
    const beforeRound2 = (draft) => draft.cutAt(draft.data({ type: 'round-opened', round: 2 }));
    expect(await auction.faultAfter(beforeRound2, { held: [sealed] })).toMatch(CUT_SHORT);
  });
});

describe('a checkpoint that a party kept', () => {
  const renamed = (draft) => (draft.data({ type: 'access-changed' }).name = 'Somebody else');

  it.each([
    [0, 'Your checkpoint of round 1'],
    [-1, 'Your final checkpoint'],
  ])('shows a rewritten entry (%i)', async (place, name) => {
    const auction = await finishedAuction();
    expect(await auction.faultAfter(renamed)).toBeNull();
    expect(await auction.faultAfter(renamed, { held: [auction.checkpoints.at(place)] })).toBe(
      `${name} contradicts the record: history was rewritten at or before this line`,
    );
  });

  it('shows an export that stops before it', async () => {
    const auction = new RecordedAuction();
    await auction.play({ 1: { 1: 1 } });
    const change = (draft) => draft.cutAt(draft.data({ type: 'round-opened' }));
    expect(await auction.faultAfter(change, { held: auction.checkpoints })).toBe(
      `Your checkpoint of round 1 covers 6 entries, and the record has 3: ${CUT_SHORT}`,
    );
  });

  it('shows a record that goes on after it was called final', async () => {
    const auction = await finishedAuction();
    const [first] = auction.checkpoints;
    const held = [first, auction.signer.checkpoint({ ...first, isFinal: true })];
    expect(await auction.faultAfter(undefined, { held })).toBe(
      'This entry was added after your final checkpoint',
    );
  });
});

describe('what a party brings', () => {
  it.each([
    ['receipts', { ordinal: 9 }, "Your receipt for bidder 2's submission 9, in round 1,"],
    ['checkpoints', { rootHash: 'other' }, 'Your checkpoint of round 1'],
  ])('cannot accuse the operator with %s of its own making', async (kind, fields, name) => {
    const auction = await finishedAuction();
    expect(
      await auction.faultAfter(undefined, { held: [{ ...auction[kind][0], ...fields }] }),
    ).toBe(`${name} has a signature that does not match it`);
  });

  it('may be of other auctions too, but not only', async () => {
    const auction = await finishedAuction();
    const other = { ...auction.receipts[0], auctionId: 'autumn' };
    expect((await auction.verify({ held: [other, auction.receipts[0]] })).notChecked).toContain(
      'Your 1 item from other auctions.',
    );
    expect(await auction.faultAfter(undefined, { held: [other] })).toBe(
      'None of your receipts and checkpoints is for this auction, spring',
    );
  });
});
