import { projectOf, TWO_SITES } from '../support/project-table';
import { RecordedAuction, shifted } from './recorded-auction';

/** Bidder 1 wants the whole line, and bidders 2 and 3 half of it each. */
const BIDDERS = [
  [300, 10_000],
  [150, 5_100],
  [150, 5_050],
].map(([mw, value]) => ({ projects: [projectOf({ 1: mw })], values: [value] }));

const FIRST_ALONE = [{ bidder: 1, project: 1, option: 1, amount: '10000.00' }];

/**
 * Bidder 1 leads with 10,000, and the other two then beat it with `5000 + second`. The operator runs
 * the true rules, but on whatever `search` proposes.
 */
async function played({ second = 5_100, search = undefined, isOver = true } = {}) {
  const rules = { format: 'projects' };
  const auction = new RecordedAuction({ rules, envelope: TWO_SITES, bidders: BIDDERS });
  await auction.play({ 1: { 1.1: 10_000 } });
  await auction.play({ 2: { 1.1: second }, 3: { 1.1: 5_000 } }, search);
  if (isOver) await auction.play({}, search);
  return auction;
}

let honest;
beforeAll(async () => (honest = await played()));

it('passes an honest record, and says what it could not check', async () => {
  const { fault, checked, notChecked } = await honest.verify();
  expect(fault).toBeNull();
  expect(checked).toContainEqual(expect.stringContaining('The winners of 3 rounds: they fit'));
  expect(notChecked).toContainEqual(expect.stringContaining('it was given without a study'));
  expect(notChecked).toContainEqual(expect.stringContaining('Which set of winners was taken'));
  expect(notChecked.join()).not.toMatch('the best that could be found');
});

describe('an operator whose search favours a bidder', () => {
  const favouring = (bound) => () => ({ winners: FIRST_ALONE, bound });
  const faultOf = async (setting) => (await played(setting)).faultAfter();

  it('is caught by a set that beats the bound that it claims', async () => {
    expect(await faultOf({ second: '5000.01', search: favouring('10000.00') })).toBe(
      'In round 2, bids that fit come to 10000.01, above the recorded bound of 10000.00',
    );
  });

  it('cannot hide behind a loose bound', async () => {
    expect(await faultOf({ search: favouring('99999.00') })).toMatch(
      /^In round 2, .* by more than 0.5%$/,
    );
  });

  it('is doubted while the seed of the search is sealed', async () => {
    const auction = await played({ search: favouring('99999.00'), isOver: false });
    const { isValid, checked, notChecked } = await auction.verify();
    expect(isValid).toBe(true);
    expect(checked.join()).toMatch('The winners of 1 round: ');
    expect(notChecked.join()).toMatch('Whether the winners of round 2 are the best');
  });

  it('is held to the finer tolerance in the round that ends the auction', async () => {
    expect(await faultOf({ second: 5_010, search: favouring('10010.00') })).toMatch(
      /^In round 3, .* by more than 0.05%$/,
    );
    expect(await faultOf({ second: 5_005, search: favouring('10005.00') })).toBeNull();
  });
});

it.each([
  [
    'winners that do not fit',
    (draft) => draft.close(2).result.winners.unshift(...FIRST_ALONE),
    'do not fit offer 1',
  ],
  [
    'a total that falls',
    (draft) => draft.close(2).result.winners.pop(),
    'change only for a greater total',
  ],
  [
    'a winner that never bid',
    (draft) => (draft.close(1).result.winners[0].bidder = 2),
    'an option that was bid on',
  ],
  [
    'a lower price',
    (draft) => (draft.close(2).result.winners[0].amount = '1.00'),
    'winners[0].amount is "1.00"',
  ],
  [
    'a bound under the total',
    (draft) => (draft.close(2).result.bound = '1.00'),
    'The bound must be at least',
  ],
  [
    'a lower minimum bid',
    (draft) => (draft.close(1).result.projects[0].minimumBids = ['1.00']),
    'minimumBids[0]',
  ],
  [
    'other MW wanted',
    (draft) => (draft.close(2).result.demand[0].wantedMw = 1),
    'demand[0].wantedMw',
  ],
  ['an early end', (draft) => (draft.close(2).result.endsAuction = true), 'endsAuction is true'],
  [
    'a close with no end of bidding',
    (draft) => draft.drop(draft.data({ type: 'bidding-closed' })),
    'has not been closed',
  ],
  [
    'a bid taken while the winners were worked out',
    (draft) =>
      (draft.submission(2, 1).receivedAt = shifted(
        draft.data({ type: 'bidding-closed', round: 2 }).at,
        1,
      )),
    'when bids were not being taken',
  ],
  [
    'an option that does not fit alone',
    (draft) => (draft.data({ type: 'projects-declared' }).projects = [projectOf({ 1: 301 })]),
    'would not fit even alone',
  ],
  [
    'projects changed after round 1',
    (draft) =>
      draft.insertAfter(draft.data({ type: 'round-opened' }), {
        type: 'entry',
        data: draft.data({ type: 'projects-declared' }),
      }),
    'only before round 1',
  ],
  [
    'an unforced end with bidders silent',
    (draft) =>
      (draft.data({ type: 'bidding-closed', round: 3 }).isForced = draft.close(3).isForced = false),
    'have not answered',
  ],
  [
    'other awards',
    (draft) =>
      (draft.data({ type: 'auction-ended' }).outcome.bidders[1].awards[0].parts[0].mw = 200),
    'parts[0].mw is 200',
  ],
  ...['optimalValue', 'lossBound', 'allocatedValue'].map((figure) => [
    `another ${figure}`,
    (draft) =>
      draft.recommit(
        { type: 'equilibrium-checked', round: 3 },
        (check) => (check[figure] = '9000.00'),
      ),
    'is not what the valuations give',
  ]),
])('catches %s', async (_, change, text) => {
  expect(await honest.faultAfter(change)).toContain(text);
});

it("allows another release's search a slightly looser optimum", async () => {
  const loosen = (check) =>
    Object.assign(check, { optimalValue: '10149.00', optimalValueBound: '10151.00' });
  expect(
    await honest.faultAfter((draft) =>
      draft.recommit({ type: 'equilibrium-checked', round: 3 }, loosen),
    ),
  ).toBeNull();
});

describe('checks that were all stored after the last round', () => {
  function storedLate(draft) {
    const checks = draft.lines.filter(({ data }) => data.type === 'equilibrium-checked');
    const [earlier, last] = [checks.slice(0, -1), checks.at(-1)];
    for (const { data } of earlier) draft.drop(data);
    draft.lines.splice(draft.lines.indexOf(last), 0, ...earlier);
    return checks;
  }

  it('pass', async () => expect(await honest.faultAfter(storedLate)).toBeNull());

  it("cannot give the last round's check for an earlier one", async () => {
    const passingOff = (draft) => {
      const [first, , last] = storedLate(draft);
      first.opening = last.opening;
      first.data.commitment = last.data.commitment;
    };
    expect(await honest.faultAfter(passingOff)).toMatch('check of round 1 is not what');
  });
});

it('allows no looseness in a round that did not end the auction', async () => {
  const auction = await played({ isOver: false });
  auction.cancel();
  const loosen = (check) => (check.optimalValueBound = '10151.00');
  const change = (draft) => draft.recommit({ type: 'equilibrium-checked', round: 2 }, loosen);
  expect(await auction.faultAfter(change)).toMatch('check of round 2 is not what');
});
