import { refusalOf } from '../../../../../test/support/tabletop';
import { parseAnswer } from './answer-input';

const bid = (project, option, amount: unknown = '5.00') => ({ project, option, amount });
const manyBids = (length) => ({ bids: Array.from({ length }, (_, place) => bid(place + 1, 1)) });

it('sorts the bids by project and option, with amounts in normal form', () => {
  expect(parseAnswer({ bids: [bid(2, 1, 7.5), bid(1, 2), bid(1, 1)] })).toEqual({
    bids: [bid(1, 1), bid(1, 2), bid(2, 1, '7.50')],
  });
});

it.each([
  [null, 'The answer'],
  [{}, 'bids is required: send an empty list to pass'],
  [{ bids: 'none' }, 'bids must be a list'],
  [{ bids: [bid(1, 1), bid('1', 2)] }, "bids[1].project must be the project's number"],
  [{ bids: [bid(1, 1.5)] }, "bids[0].option must be the option's number"],
  [{ bids: [bid(1, 1, 'much')] }, 'bids[0].amount'],
  [{ bids: [bid(1, 2), bid(3, 1), bid(1, 2)] }, 'option 2 of project 1 more than once'],
])('refuses the answer %j', (raw, text) => {
  expect(refusalOf(() => parseAnswer(raw))).toEqual({
    code: 'invalid',
    message: expect.stringContaining(text),
  });
});

it('takes 12,500 bids and no more', () => {
  expect(parseAnswer(manyBids(12_500)).bids).toHaveLength(12_500);
  expect(() => parseAnswer(manyBids(12_501))).toThrow('at most 12500 entries');
});
