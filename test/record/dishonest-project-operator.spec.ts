import { commitment } from '../../src/core/common/hashing';
import { formatOf } from '../../src/core/market';
import { bidsOn, projectOf, TWO_SITES } from '../support/project-table';
import { RecordedAuction, shifted } from './recorded-auction';

/** Bidder 1 wants the whole line, and bidders 2 and 3 half of it each. */
const PROJECTS = [{ 1: 300 }, { 1: 150 }, { 1: 150 }].map((option) => [projectOf(option)]);
const VALUES = [10_000, 5_100, 5_050];

/** The operator runs the true rules, but on whatever `search` proposes. */
class RecordedProjects extends RecordedAuction {
  constructor() {
    super({ rules: { format: 'projects' }, envelope: TWO_SITES, bidders: [{}, {}, {}] });
    PROJECTS.forEach((projects, place) => {
      const bidder = place + 1;
      this.do('declare-projects', { bidder, projects });
      const stated = { projects: [{ values: [VALUES[place]] }] };
      const [value, salt] = [
        formatOf(this.state).readValuation(this.state, bidder, stated),
        'salt',
      ];
      this.valuations[place] = value;
      this.do('lodge-valuation', { bidder, commitment: commitment(value, salt) }, { salt, value });
    });
  }

  async playRound(amounts, search = (honest) => honest) {
    this.open();
    for (const [bidder, amount] of Object.entries(amounts)) {
      this.submit(Number(bidder), formatOf(this.state).readAnswer(bidsOn({ 1.1: amount })), {
        kind: 'bidder',
      });
    }
    const bidding = { answers: this.answers, tieSeed: 'seed' };
    this.do('close-round', { ...bidding, isForced: true });
    const proposal = search(await formatOf(this.state).searchWinners(this.state, bidding));
    await this.close('settle-round', { proposal });
  }
}

const FIRST_ALONE = [{ bidder: 1, project: 1, option: 1, amount: '10000.00' }];

/** Bidder 1 leads with 10,000, and the other two then beat it with `5000 + second`. */
async function played({ second = 5_100, search = undefined, lastSearch = search } = {}) {
  const auction = new RecordedProjects();
  await auction.playRound({ 1: 10_000 });
  await auction.playRound({ 2: second, 3: 5_000 }, search);
  await auction.playRound({}, lastSearch);
  return auction;
}

let honest;
beforeAll(async () => (honest = await played()));

it('passes an honest record, and says what it could not check', async () => {
  const { fault, checked, notChecked } = await honest.verify();
  expect(fault).toBeNull();
  expect(checked).toContainEqual(expect.stringContaining('The winners of 3 rounds: they fit'));
  expect(notChecked).toContainEqual(expect.stringContaining('it was given without a study'));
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
