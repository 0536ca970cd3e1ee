import {
  finishedAuction,
  RecordedAuction,
  shifted,
} from '../../../../test/record/recorded-auction';

const CREATED = { type: 'auction-created' };
const LODGED = { type: 'valuation-lodged', bidder: 2 };
const ENDED = { type: 'auction-ended' };
const ACCESS = { type: 'access-changed' };
const CHECKED = { type: 'equilibrium-checked', round: 3 };
const ROUND_2 = { type: 'round-opened', round: 2 };
const WRONG_SEED = "The header's tie seed is not the one whose hash was published";
const NOT_FINISHED = 'The checkpoint is marked final, but the record is not finished';

const headerOf = (draft) => draft.lines[0].data;
const announcement = ({ at }) => ({
  type: 'entry',
  data: { type: 'announcement-made', at, by: 'Operator', reason: null, text: 'Hello' },
});

describe('an operator who holds the key and signs everything again', () => {
  it.each([
    [
      'naming a wrong winner',
      (d) => (d.close(1).result.standing[0].holder = 3),
      'round-closed.result.standing[0].holder is 3, but the rules give 1',
    ],
    [
      'giving a tie to the other bidder',
      (d) => (d.close(1).result.standing[1].holder ^= 2),
      'standing[1].holder',
    ],
    ['choosing another tie seed', (d) => (headerOf(d).tieSeed = 'ab'), WRONG_SEED],
    ['keeping the tie seed back', (d) => (headerOf(d).tieSeed = null), WRONG_SEED],
    [
      'lowering a payment',
      (d) => (d.data(ENDED).outcome.bidders[0].payment = '1.00'),
      'payment is "1.00"',
    ],
    ['leaving out the awards', (d) => d.drop(d.data(ENDED)), NOT_FINISHED],
    [
      'stopping before the awards',
      (d) => d.cutAt(d.data(ENDED)),
      'The record stops where auction-ended must follow',
    ],
    [
      'stopping before a close',
      (d) => d.cutAt(d.close(2)),
      'The record stops where round-closed or auction-cancelled must follow',
    ],
    [
      'acting once it has seen the bids',
      (d) => d.insertAfter(d.submission(3, 2), announcement(d.close(2))),
      'This is announcement-made, where round-closed or auction-cancelled must follow',
    ],
    [
      'acting after the end',
      (d) => d.insertAfter(d.data(ENDED), d.line(ACCESS)),
      'The auction is over, and takes no access-changed entry',
    ],
    [
      'calling a part the whole',
      (d) => d.cutAt(d.data(ROUND_2)),
      'The header says that the auction is over',
    ],
    [
      'passing off another auction',
      (d) => (d.data(CREATED).auctionId = 'autumn'),
      'The record is of another auction',
    ],
    [
      'starting with another entry',
      (d) => d.drop(d.data(CREATED)),
      'The record does not start with the creation of its auction',
    ],
    [
      'starting with an opening',
      (d) => (d.line(CREATED).opening = d.line(LODGED).opening),
      'The record does not start with the creation of its auction',
    ],
    [
      'writing rules that are not in normal form',
      (d) => (d.data(CREATED).rules.increment = 1),
      'auction-created.rules.increment is 1, but the rules give "1.00"',
    ],
    [
      'accepting a bid below the minimum',
      (d) => (d.submission(3, 2).answer.bids[0].amount = '10.99'),
      "Bidder 3's submission 2 should have been refused: ",
    ],
    [
      'accepting an answer that is not in normal form',
      (d) => d.submission(3, 1).answer.bids.reverse(),
      'should have been refused: its answer is not in normal form',
    ],
    [
      'accepting a bid between rounds',
      (d) => d.drop(d.data(ROUND_2)),
      'A submission was accepted with no round open',
    ],
    [
      'leaving a gap in the ordinals',
      (d) => (d.submission(3, 2).ordinal = 3),
      "Bidder 3's submission 3 stands where its submission 2 should",
    ],
    [
      'counting a submission twice',
      (d) => (d.submission(3, 2).submissionId = d.submission(3, 1).submissionId),
      "Bidder 3's submission 2 repeats an earlier one's id",
    ],
    [
      'opening a commitment to another valuation',
      (d) => (d.line(LODGED).opening.value.values[1] = '6.00'),
      'The opening is not what was committed to',
    ],
    [
      'keeping a valuation back',
      (d) => delete d.line(LODGED).opening,
      'The auction is over, but this commitment is not opened',
    ],
    [
      'keeping a valuation back with its commitment',
      (d) => delete d.line(LODGED).opening && delete d.data(LODGED).commitment,
      'valuation-lodged.commitment is required',
    ],
    [
      'opening what has no commitment',
      (d) => (d.line(ACCESS).opening = d.line(LODGED).opening),
      'The line has an opening where none belongs',
    ],
    [
      'misreporting the equilibrium',
      (d) => d.recommit(CHECKED, (check) => (check.optimalValue = '1.00')),
      'The equilibrium check of round 3 is not what the valuations give',
    ],
    ['leaving out the last check', (d) => d.drop(d.data(CHECKED)), NOT_FINISHED],
    [
      'leaving out an earlier check',
      (d) => d.drop(d.data({ ...CHECKED, round: 1 })),
      'The equilibrium check of round 2 is out of turn',
    ],
    [
      'checking a round twice',
      (d) => d.insertAfter(d.data(CHECKED), d.line(CHECKED)),
      'The equilibrium check of round 3 is out of turn',
    ],
    [
      'writing nonsense',
      (d) => (d.close(1).result = null),
      'The line cannot be checked (TypeError',
    ],
  ])('is caught %s', async (_, change, message) => {
    expect(await (await finishedAuction()).faultAfter(change)).toContain(message);
  });

  it('is caught calling a finished auction unfinished, to keep its valuations back', async () => {
    const auction = new RecordedAuction();
    auction.cancel();
    expect(await auction.faultAfter((draft) => (headerOf(draft).isOver = false))).toBe(
      'The header says that the auction is not over',
    );
  });

  it('is caught giving away the seed or a valuation before the end', async () => {
    const bidders = [{}, { values: [1, 2] }];
    const auction = new RecordedAuction({ rules: { tieBreak: 'random' }, bidders });
    expect(await auction.faultAfter((draft) => (headerOf(draft).tieSeed = 'seed'))).toBe(
      WRONG_SEED,
    );
    const opening = { salt: '', value: {} };
    expect(await auction.faultAfter((draft) => (draft.line(LODGED).opening = opening))).toBe(
      'The line has an opening where none belongs',
    );
  });
});

it('a pause between rounds, and a refusal recorded with no round open, are in order', async () => {
  const auction = new RecordedAuction();
  auction.do('pause');
  auction.refuse(1);
  auction.cancel();
  expect(await auction.faultAfter()).toBeNull();
});

describe('the time of a submission', () => {
  const NOT_TAKEN = 'when bids were not being taken';
  const faultAt = async (ordinal, timeIn, offsetMs) =>
    (await finishedAuction()).faultAfter((draft) => {
      draft.submission(3, ordinal).receivedAt = shifted(timeIn(draft), offsetMs);
    });

  it.each([
    ['the opening', 2, (draft) => draft.data(ROUND_2).at, -1, NOT_TAKEN],
    ['a pause', 1, (draft) => draft.data({ type: 'auction-paused' }).at, 1, NOT_TAKEN],
    ['a resumption', 1, (draft) => draft.data({ type: 'auction-resumed' }).at, -1, NOT_TAKEN],
    ['the close', 2, (draft) => draft.close(2).at, 1, 'Round 2 was over at'],
  ])('may be that of %s, and not 1 ms beyond', async (_, ordinal, timeIn, beyondMs, fault) => {
    expect(await faultAt(ordinal, timeIn, 0)).toBeNull();
    expect(await faultAt(ordinal, timeIn, beyondMs)).toContain(fault);
  });

  it('may be the deadline, and not fall between it and a late extension', async () => {
    const auction = new RecordedAuction({ rules: { roundSeconds: 10 } });
    auction.open();
    const { deadline } = auction.state;
    auction.wait(20_000);
    auction.do('extend-round', { seconds: 60 });
    auction.bid(1, { 1: 1 });
    await auction.close();
    const movedTo = (time) => (draft) => (draft.submission(1, 1).receivedAt = time);
    expect(await auction.faultAfter()).toBeNull();
    expect(await auction.faultAfter(movedTo(deadline))).toBeNull();
    expect(await auction.faultAfter(movedTo(shifted(deadline, 1)))).toContain(NOT_TAKEN);
  });

  it('may not follow a cancellation, even if it is not the last in the record', async () => {
    const auction = new RecordedAuction();
    auction.open();
    auction.bid(1, { 1: 1 });
    auction.bid(2, { 1: 1 });
    auction.cancel();
    const late = shifted(auction.now, 1);
    expect(await auction.faultAfter((draft) => (draft.submission(1, 1).receivedAt = late))).toBe(
      `Round 1 was over at ${auction.now}, but took a submission at ${late}`,
    );
  });
});

describe('the form of an entry', () => {
  const SUBMISSION = { type: 'submission-accepted', bidder: 1 };
  const TIME = 'must be a time such as 2027-01-31T09:00:00.000Z';
  const SOURCE = 'source must be a bidder, a proxy, or an operator with a reason';

  it.each([
    [SUBMISSION, { source: null }, SOURCE],
    [SUBMISSION, { source: { kind: 'friend' } }, SOURCE],
    [SUBMISSION, { source: { kind: 'operator', by: 'Operator' } }, SOURCE],
    [SUBMISSION, { source: { kind: 'operator', reason: 'Asked' } }, SOURCE],
    [SUBMISSION, { answer: [] }, 'answer must be an object'],
    [SUBMISSION, { receivedAt: '2030-01-01T09:00:10Z' }, TIME],
    [SUBMISSION, { receivedAt: '2030-13-01T09:00:10.000Z' }, TIME],
    [SUBMISSION, { receivedAt: '+002030-01-01T09:00:10.000Z' }, TIME],
    [SUBMISSION, { receivedAt: ['2030-01-01T09:00:10.000Z'] }, TIME],
    [{ type: 'submission-refused' }, { excerpt: 1 }, 'excerpt must be text'],
    [CHECKED, { note: '' }, '"note" is not a known field'],
    [ACCESS, { change: 'lent' }, 'change must be "issued" or "reissued" or "revoked"'],
    [ACCESS, { role: 'owner' }, 'role must be "operator" or "bidder" or "auditor"'],
    [ROUND_2, { at: 'noon' }, `entry.at ${TIME}`],
  ])('refuses %j with %j', async (entry, fields, fault) => {
    const change = (draft) => Object.assign(draft.data(entry), fields);
    expect(await (await finishedAuction()).faultAfter(change)).toContain(fault);
  });
});
