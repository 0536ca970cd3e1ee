import { RecordedAuction } from '../../../../test/record/recorded-auction';

const BY_TELEPHONE = { kind: 'operator', by: 'Night desk', reason: 'By telephone' };

function openAuction() {
  const auction = new RecordedAuction({ bidders: [{ values: [5, 0] }, {}] });
  auction.open();
  return auction;
}

async function noticesOf(auction, held = []) {
  const { fault, notices } = await auction.verify({ held });
  expect(fault).toBeNull();
  return notices.map(({ code, message }) => `${code}: ${message}`);
}

describe('a replaced submission', () => {
  const replacedBy = (receipt, doubt) =>
    `submission-replaced: Bidder 1's submission 1, in round 1, did not count: it was replaced at ${receipt.receivedAt} by submission 2, ${doubt}.`;

  it('is pointed out to whoever has its receipt and not the later one', async () => {
    const auction = openAuction();
    const [mine, later] = [auction.bid(1, { 1: 9 }), auction.bid(1, {})];
    await auction.close();
    expect(await noticesOf(auction, [mine])).toEqual([
      replacedBy(later, 'for which you gave no receipt'),
    ]);
    for (const held of [[], [later], [mine, later]]) {
      expect(await noticesOf(auction, held)).toEqual([]);
    }
  });

  it('is pointed out to everyone if an operator replaced it', async () => {
    const auction = openAuction();
    auction.bid(1, { 1: 9 });
    const later = auction.bid(1, {}, BY_TELEPHONE);
    auction.bid(2, { 1: 1 }, BY_TELEPHONE);
    auction.bid(2, { 1: 2 }, BY_TELEPHONE);
    await auction.close();
    await auction.play();
    for (const held of [[], auction.receipts]) {
      expect(await noticesOf(auction, held)).toEqual([
        replacedBy(later, 'which "Night desk" entered with the reason "By telephone"'),
      ]);
    }
  });

  it('is pointed out to everyone if the token was reissued in between', async () => {
    const auction = openAuction();
    auction.changeAccess({ bidder: 2 });
    auction.bid(1, { 1: 9 });
    auction.bid(2, { 1: 1 });
    auction.changeAccess({ bidder: 1 });
    const later = auction.bid(1, {});
    auction.bid(2, { 1: 2 });
    await auction.close();
    expect(await noticesOf(auction)).toEqual([
      replacedBy(later, "which came after the bidder's token was reissued"),
      expect.stringMatching('^access-reissued: .* bidder 2'),
      expect.stringMatching('^access-reissued: .* bidder 1'),
    ]);
  });

  it('is not made up from a single submission at the time of a reissue', async () => {
    const auction = openAuction();
    auction.changeAccess({ at: auction.bid(1, { 1: 9 }).receivedAt });
    await auction.close();
    expect(await noticesOf(auction)).toEqual([expect.stringMatching('^access-reissued')]);
  });
});

describe('a submission without a receipt', () => {
  it("is pointed out to its bidder, unless it is the proxy's or an operator's", async () => {
    const auction = openAuction();
    const mine = auction.bid(1, { 1: 1 });
    await auction.close();
    await auction.play({ 1: {}, 2: { 1: 2 } });
    auction.open();
    auction.bid(1, { 1: 3 }, BY_TELEPHONE);
    await auction.close();
    auction.do('set-proxy', { bidder: 1, isOn: true });
    await auction.play();
    expect(await noticesOf(auction, [mine])).toEqual([
      'submission-without-receipt: You gave receipts of bidder 1, but none for what was sent with its token in 1 round: 2.',
    ]);
  });

  it.each([
    [20, '20 rounds: 2, 3, .* 20, 21\\.$'],
    [21, '21 rounds: 2, 3, .* 20, 21 and later\\.$'],
  ])('is listed for at most 20 of %i rounds', async (count, listed) => {
    const auction = new RecordedAuction();
    for (let round = 1; round <= count + 1; round++) await auction.play({ 1: { 1: round } });
    expect(await noticesOf(auction, [auction.receipts[0]])).toEqual([
      expect.stringMatching(listed),
    ]);
  });
});

describe('a reissued token', () => {
  it('is pointed out with who, when and why, and other changes of access are not', async () => {
    const auction = new RecordedAuction();
    auction.changeAccess({ change: 'issued' });
    auction.changeAccess({ change: 'revoked', role: 'operator' });
    auction.changeAccess({ reason: 'Lost "phone"\nValid' });
    auction.changeAccess({ role: 'auditor', name: 'A'.repeat(300), bidder: null, by: null });
    expect(await noticesOf(auction)).toEqual([
      'access-reissued: At 2030-01-01T09:00:05.000Z, "Operator" issued a new token for bidder 1 ("Bidder 1"), with the reason "Lost \\"phone\\"\\nValid". From then on, whoever had that token could act as this bidder.',
      `access-reissued: At 2030-01-01T09:00:06.000Z, the server issued a new token for auditor ("${'A'.repeat(200)}"), with no reason given. From then on, whoever had that token could act as this auditor.`,
    ]);
  });

  it('is listed at most 100 times', async () => {
    const auction = new RecordedAuction();
    for (let count = 0; count < 103; count++) auction.changeAccess({});
    expect((await noticesOf(auction)).slice(100)).toEqual([
      'access-reissued: And 3 more of this kind.',
    ]);
  });
});
