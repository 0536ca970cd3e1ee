import { differsFrom, draftOf, readDraft, summaryOf } from './draft';

const accepted = { bids: [{ product: 2, amount: '1250.00' }], withdraw: [7] };

it('reads amounts in product order, and names those that it cannot read', () => {
  const amounts = { 10: '3', 2: '1 250', 3: ' ', 4: '1.250' };
  expect(readDraft({ round: 1, amounts, withdraw: [9, 1] })).toEqual({
    answer: {
      bids: [
        { product: 2, amount: '1250.00' },
        { product: 10, amount: '3.00' },
      ],
      withdraw: [1, 9],
    },
    unreadable: [4],
  });
});

it('counts a draft as changed only when its meaning is', () => {
  const draft = draftOf(1, accepted);
  expect(differsFrom({ ...draft, amounts: { 2: '1250', 5: '' } }, accepted)).toBe(false);
  expect(differsFrom({ ...draft, amounts: { 2: '1250', 5: 'x' } }, accepted)).toBe(true);
  expect(differsFrom({ ...draft, withdraw: [] }, accepted)).toBe(true);
  expect(differsFrom(draft)).toBe(true);
});

it('puts an answer in words', () => {
  expect([accepted, { bids: [] }, { bids: [], waive: true }].map(summaryOf)).toEqual([
    '1 bid, 1 withdrawal',
    'a pass',
    'a waiver',
  ]);
});
