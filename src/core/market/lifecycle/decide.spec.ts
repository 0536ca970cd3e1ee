import { bidsOn, ProjectTable, projectOf } from '../../../../test/support/project-table';
import { bidsOf, refusalOf, Tabletop } from '../../../../test/support/tabletop';
import { replayFault } from '..';

it('records a deposit only for a bidder that made one, with the eligibility that it asked for', () => {
  const bidders = [{ deposit: 1000.5, eligibilityMw: 40 }];
  const { state, log } = new Tabletop({ terms: { depositPerMw: 10 }, bidders });
  expect(log[0].event).toMatchObject({ deposit: '1000.50', eligibilityMw: 40 });
  expect(state.bidders[0].deposit).toBe('1000.50');
  const plain = new Tabletop();
  expect(plain.log[0].event).not.toHaveProperty('deposit');
  expect(plain.state.bidders[0]).not.toHaveProperty('deposit');
});

it('sets the stage of activity from the present one to the last', () => {
  const stages = [0.8, 0.9].map((share, place) => ({ fromRound: 1 + 9 * place, share }));
  const auction = new Tabletop({ rules: { activity: { stages, waivers: 0 } } });
  const refusalFor = (stage) => refusalOf(() => auction.do('change-rules', { change: { stage } }));
  expect(refusalFor(3).message).toMatch('stage must be from 1 to 2');
  expect(refusalFor(1)).toBeNull();
});

describe('the close of a project auction', () => {
  const bidders = [1, 2, 3].map(() => ({ projects: [projectOf({ 1: 100 })] }));

  it('waits for a silent bidder only if nobody has bid', () => {
    const refusalFor = (answers) =>
      refusalOf(() => new ProjectTable({ bidders }).closeBidding(answers, { isForced: false }));
    expect(refusalFor({ 1: bidsOn({}), 2: bidsOn({ 1.1: 100 }) })).toBeNull();
    expect(refusalFor({ 1: bidsOn({}), 2: bidsOn({}) }).code).toBe('unanswered-bidders');
  });

  it.each([
    [
      () => new ProjectTable({ bidders, rules: { advance: 'auto', leastRoundSeconds: 60 } }),
      bidsOn,
      'bidding-closed',
    ],
    [
      () => new Tabletop({ rules: { advance: 'auto', leastRoundSeconds: 60 } }),
      bidsOf,
      'round-closed',
    ],
  ])(
    'like that of products, cannot be the server’s before the least time (%#)',
    async (setUp, answer, type) => {
      const auction = setUp();
      await auction.play({ 1: answer({}) });
      const { before, event, answers } = auction.log.find((step) => step.event.type === type);
      const bidding = { answers: type === 'round-closed' ? answers : new Map(), tieSeed: 'seed' };
      expect(replayFault(before, event, bidding)).toBeNull();
      expect(replayFault(before, { ...event, by: null }, bidding)).toMatch('leastRoundSeconds');
    },
  );
});
