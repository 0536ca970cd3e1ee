import {
  finishedAuction,
  RecordedAuction,
  shifted,
} from '../../../../test/record/recorded-auction';

const SILENT = "Bidder 1's proxy was on, but has no submission in round 1";

/** Round 1 has just opened, and bidder 1's proxy has yet to bid. */
function openWithProxy({ rules = {}, isOn = true } = {}) {
  const auction = new RecordedAuction({ rules, bidders: [{ values: [5, 0] }, {}] });
  auction.do('set-proxy', { bidder: 1, isOn });
  auction.open();
  return auction;
}

async function faultAtTheEnd(auction, change = undefined) {
  await auction.close();
  if (auction.state.status !== 'ended') auction.cancel();
  return auction.faultAfter(change);
}

describe("a proxy's submission", () => {
  it.each([
    [
      (draft) => (draft.submission(2, 1).answer.bids[0].amount = '5.00'),
      "Bidder 2's submission 1 is by its proxy, but is not what its valuation gives",
    ],
    [
      (draft) => (draft.submission(3, 2).source = { kind: 'proxy' }),
      "Bidder 3's submission 2 is by its proxy, which was off",
    ],
    [
      (draft) => draft.drop(draft.submission(2, 3)),
      "Bidder 2's proxy was on, but has no submission in round 3",
    ],
  ])('cannot be run up, invented or dropped (%#)', async (change, fault) => {
    expect(await (await finishedAuction()).faultAfter(change)).toBe(fault);
  });

  it.each([[{ kind: 'bidder' }], [{ kind: 'operator', by: 'Operator', reason: 'By telephone' }]])(
    'never replaces one from %j',
    async (source) => {
      const auction = openWithProxy();
      auction.bid(1, { 2: 3 }, source);
      auction.bidByProxy(1);
      expect(await faultAtTheEnd(auction)).toBe(
        "Bidder 1's submission 2 is by its proxy, and replaces one made in person",
      );
    },
  );

  it('never comes after the proxy was switched off', async () => {
    const auction = openWithProxy();
    auction.do('set-proxy', { bidder: 1, isOn: false });
    auction.bidByProxy(1);
    expect(await faultAtTheEnd(auction)).toMatch('which was off');
  });

  it('follows the valuation when the proxy is switched on in an open round', async () => {
    const auction = openWithProxy({ isOn: false });
    auction.do('set-proxy', { bidder: 1, isOn: true });
    auction.bid(1, { 1: 5 }, { kind: 'proxy' });
    expect(await faultAtTheEnd(auction)).toMatch('not what its valuation gives');
  });

  it('follows the valuation that was lodged at its time', async () => {
    const auction = openWithProxy({ isOn: false });
    auction.do('set-proxy', { bidder: 1, isOn: true });
    auction.bidByProxy(1);
    auction.lodge(1, [0, 5]);
    const lodgedAt = auction.now;
    auction.bidByProxy(1);
    expect(await faultAtTheEnd(auction)).toBeNull();
    const firstAt = (time) => (draft) => (draft.submission(1, 1).receivedAt = time);
    expect(await auction.faultAfter(firstAt(lodgedAt))).toBeNull();
    expect(await auction.faultAfter(firstAt(shifted(lodgedAt, 1)))).toMatch(
      'not what its valuation',
    );
  });
});

describe('a proxy that does not bid', () => {
  it.each([
    ['an untimed', {}],
    ['a timed', { roundSeconds: 10 }],
  ])('is not excused by a refusal during a pause in %s round', async (_, rules) => {
    const auction = openWithProxy({ rules });
    auction.do('pause');
    auction.wait(60_000);
    auction.refuse(1);
    auction.cancel();
    expect(await auction.faultAfter()).toBe(SILENT);
  });

  it('is excused by a refusal after the deadline, with a notice', async () => {
    const auction = openWithProxy({ rules: { roundSeconds: 1 } });
    auction.wait();
    auction.refuse(1);
    await auction.close();
    expect((await auction.verify()).notices).toEqual([
      {
        code: 'proxy-missed-round',
        message:
          "Bidder 1's proxy did not bid in round 1. By the operator's own account it was refused as late.",
      },
    ]);
    const faultWith = (fieldsIn) =>
      auction.faultAfter((d) => Object.assign(d.data({ type: 'submission-refused' }), fieldsIn(d)));
    expect(await faultWith((draft) => ({ receivedAt: draft.close(1).at }))).toBeNull();
    for (const fieldsIn of [
      () => ({ bidder: 2 }),
      () => ({ round: 0 }),
      () => ({ error: { code: 'invalid', message: '' } }),
      (draft) => ({ receivedAt: draft.data({ type: 'round-opened' }).deadline }),
      (draft) => ({ receivedAt: shifted(draft.close(1).at, 1) }),
    ]) {
      expect(await faultWith(fieldsIn)).toBe(SILENT);
    }
  });

  it('must bid when an extension gives it another chance', async () => {
    const auction = openWithProxy({ rules: { roundSeconds: 1 } });
    auction.wait();
    auction.refuse(1);
    auction.do('extend-round', { seconds: 60 });
    expect(await faultAtTheEnd(auction)).toBe(SILENT);
  });

  it.each([
    ['at the deadline', 9_000, SILENT],
    ['after the deadline', 9_001, null],
  ])('switched on %s', async (_, waitMs, fault) => {
    const auction = openWithProxy({ rules: { roundSeconds: 10 }, isOn: false });
    auction.wait(waitMs);
    auction.do('set-proxy', { bidder: 1, isOn: true });
    expect(await faultAtTheEnd(auction)).toBe(fault);
  });

  it.each([
    ['ends', ['resume', 'cancel'], SILENT],
    ['never ends', ['cancel'], null],
  ])('switched on in a pause that %s', async (_, commands, fault) => {
    const auction = openWithProxy({ isOn: false });
    auction.do('pause');
    auction.do('set-proxy', { bidder: 1, isOn: true });
    for (const command of commands) auction.do(command);
    expect(await auction.faultAfter()).toBe(fault);
  });
});
