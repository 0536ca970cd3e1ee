import { refusalOf, secondsIn, Tabletop } from '../../../../test/support/tabletop';
import { creationFault, formatOf, phaseOf, replayFault } from '..';

const PROJECTS = [{ name: 'Campus', options: [{ parts: [{ offer: 1, mw: 10 }] }] }];
const PASS = { bids: [] };
const BID = { bids: [{ project: 1, option: 1, amount: '500.00' }] };

function projectAuction() {
  const table = new Tabletop({
    products: undefined,
    rules: { format: 'projects', incrementPerMw: '1.00', reservePerMw: '1.00', roundSeconds: 60 },
    envelope: {
      offers: [{ bus: 1, kind: 'firm', mw: 10 }],
      limits: [{ name: 'Line', factors: [1], roomMw: 10 }],
    },
  });
  for (const bidder of [1, 2]) table.do('declare-projects', { bidder, projects: PROJECTS });
  return table;
}

const closing = (answers, isForced = false) => ({
  round: 1,
  answers: new Map(answers.map((answer, place) => [place + 1, answer])),
  isForced,
});

describe('a close in two steps, where winners take a search', () => {
  it('stops the bidding, and then settles the round as the act of whoever stopped it', async () => {
    const table = projectAuction();
    const close = closing([BID]);
    table.open();
    expect(refusalOf(() => table.do('settle-round', close)).message).toMatch('not been closed');
    expect(table.do('close-round', close)).toMatchObject([{ type: 'bidding-closed', round: 1 }]);
    expect(table.do('close-round', closing([]))).toEqual([]);
    expect(phaseOf(table.state)).toMatchObject({ isClosing: true, deadline: null });
    expect(table.refusal(2, BID).message).toMatch('winners of round 1 are being worked out');

    const bidding = { answers: close.answers, tieSeed: table.tieSeed };
    const proposal = await formatOf(table.state).searchWinners(table.state, bidding);
    const settle = { ...close, proposal, by: null, at: secondsIn(9) };
    expect(refusalOf(() => table.do('settle-round', { ...settle, round: 0 }))).not.toBeNull();
    expect(table.do('settle-round', settle)).toMatchObject([
      { by: 'Operator', at: secondsIn(9), result: { winners: [{ bidder: 1, amount: '500.00' }] } },
    ]);
    expect(table.do('settle-round', settle)).toEqual([]);
    expect(phaseOf(table.state)).not.toHaveProperty('isClosing');

    expect(creationFault(table.created)).toBeNull();
    for (const { before, event } of table.log)
      expect(replayFault(before, event, bidding)).toBeNull();
  });

  it.each([
    [[PASS], false, 'unanswered-bidders'],
    [[PASS], true, undefined],
    [[PASS, PASS], false, undefined],
  ])('needs force if it may end the auction on a silent bidder (%#)', (answers, isForced, code) => {
    const table = projectAuction();
    table.open();
    expect(refusalOf(() => table.do('close-round', closing(answers, isForced)))?.code).toBe(code);
  });
});

it('declaring projects again voids the valuation and the proxy, and ends with round 1', () => {
  const table = projectAuction();
  const declare = () => table.do('declare-projects', { bidder: 1, projects: PROJECTS });
  table.do('lodge-valuation', { bidder: 1, commitment: 'hash' });
  table.do('set-proxy', { bidder: 1, isOn: true });
  declare();
  const voided = { declarations: 2, hasValuation: false, isProxyOn: false };
  expect(table.state.bidders[0]).toMatchObject(voided);
  table.open();
  expect(refusalOf(declare).message).toMatch('only before round 1');
});
