import { bidsOf, secondsIn, Tabletop } from '../../../../test/support/tabletop';
import { createAuction, creationFault, replayFault } from '..';

function playedAuction() {
  const table = new Tabletop({
    mw: [1, 1],
    bidders: 3,
    rules: { tieBreak: 'random', roundSeconds: 60 },
  });
  table.do('lodge-valuation', { bidder: 1, commitment: 'sealed' });
  table.do('set-proxy', { bidder: 1, isOn: true });
  table.do('schedule-round', { round: 1, opensAt: secondsIn(5) });
  table.play({ 1: bidsOf({ 1: 5, 2: 2 }), 2: bidsOf({ 1: 5 }), 3: bidsOf({ 2: 1 }) });
  table.do('change-rules', { change: { increment: '2.00' } });
  table.do('extend-round', { round: table.open(), seconds: 10 });
  table.do('pause');
  table.do('announce', { text: 'Back soon' });
  table.do('resume');
  table.play();
  return table;
}

/** The fault in the first event of this type, after `tamper` has changed it or its answers. */
function faultIn(type, tamper, tieSeed = 'seed') {
  const { before, ...step } = playedAuction().log.find(({ event }) => event.type === type);
  const [event, answers] = [JSON.parse(JSON.stringify(step.event)), new Map(step.answers)];
  tamper(event, answers);
  return replayFault(before, event, { answers, tieSeed });
}

describe('replay', () => {
  const swapTie = ({ result }) => (result.standing[0].holder = 3 - result.standing[0].holder);

  it('finds no fault in an honest auction', () => {
    const { created, log } = playedAuction();
    expect(creationFault(created)).toBeNull();
    const faults = log.map(({ before, event, answers }) =>
      replayFault(before, event, { answers, tieSeed: 'seed' }),
    );
    expect(faults).toEqual(Array(16).fill(null));
  });

  it.each([
    ['the server before leastRoundSeconds', null, 29, expect.stringContaining('leastRoundSeconds')],
    ['the server after that', null, 30, null],
    ['an operator at any time', 'Operator', 1, null],
  ])('judges a close by %s', (_, by, seconds, fault) => {
    const table = new Tabletop({
      mw: [1],
      bidders: 1,
      rules: { advance: 'auto', leastRoundSeconds: 30 },
    });
    table.play({ 1: bidsOf({ 1: 5 }) });
    const { before, event, answers } = table.log.find(({ event }) => event.type === 'round-closed');
    const at = new Date(Date.parse(before.openedAt) + seconds * 1000).toISOString();
    expect(replayFault(before, { ...event, by, at }, { answers, tieSeed: null })).toEqual(fault);
  });

  it.each([
    [
      'round-closed',
      ({ result }) => (result.standing[1].holder = 3),
      'standing[1].holder is 3, but the rules give 1',
    ],
    ['round-closed', swapTie, 'standing[0].holder'],
    ['round-closed', ({ result }) => result.bids.pop(), 'bids[3] is absent'],
    ['round-closed', (_, answers) => answers.delete(3), 'but the rules give absent'],
    ['round-closed', (_, answers) => answers.set(3, bidsOf({ 2: '0.50' })), 'below the minimum'],
    ['round-opened', (event) => (event.deadline = secondsIn(1)), 'round-opened.deadline'],
    ['round-opened', (event) => (event.note = 'extra'), 'round-opened.note'],
    ['rules-changed', ({ change }) => (change.disclosure = 'anonymous'), 'not a known field'],
    ['auction-ended', ({ outcome }) => (outcome.revenue = '0.00'), 'outcome.revenue'],
    ['auction-ended', (event) => (event.tieSeed = 'other'), 'tie seed'],
    ['auction-ended', (event) => (event.tieSeed = null), 'tie seed'],
  ])('catches a changed %s (%#)', (type, tamper, text) => {
    expect(faultIn(type, tamper)).toMatch(text);
  });

  it('lets a tie go either way while the seed is sealed, but only to a tied bidder', () => {
    expect(faultIn('round-closed', swapTie, null)).toBeNull();
    expect(faultIn('round-closed', ({ result }) => (result.standing[0].holder = 3), null)).toMatch(
      'holder',
    );
  });

  it('catches an end that no round brought about, and a repeated event', () => {
    const { log, state } = playedAuction();
    const evidence = { answers: new Map(), tieSeed: 'seed' };
    expect(replayFault(log.at(-2).before, log.at(-1).event, evidence)).toMatch('without a new bid');
    expect(replayFault(state, log.at(-1).event, evidence)).toMatch('repeats');
  });

  it('is never left to reject a product that a study made too large', () => {
    const products = [{ bus: 1, kind: 'firm', mw: 2_000_000 }];
    expect(creationFault({ ...playedAuction().created, products })).toMatch('mw');
    expect(() => createAuction({ name: 'From a study', products })).toThrow('lotMw');
  });

  it('catches an auction that could not have been created', () => {
    const { created } = playedAuction();
    expect(creationFault({ ...created, tieSeedHash: null })).toMatch('tieSeedHash');
    expect(creationFault({ ...created, rules: { ...created.rules, increment: '0.00' } })).toMatch(
      'above 0',
    );
  });
});
