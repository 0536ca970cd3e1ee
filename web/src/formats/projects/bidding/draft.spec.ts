import { differsFrom, draftOf, readDraft } from './draft';

it('reads bids by project and option, and names those that it cannot read', () => {
  const amounts = { '10:1': '3', '2:11': '1 250', '2:2': '7', '3:1': ' ', '4:2': '1.250' };
  expect(readDraft({ round: 1, amounts })).toEqual({
    answer: {
      bids: [
        { project: 2, option: 2, amount: '7.00' },
        { project: 2, option: 11, amount: '1250.00' },
        { project: 10, option: 1, amount: '3.00' },
      ],
    },
    unreadable: [{ project: 4, option: 2 }],
  });
});

it('differs from the accepted answer only in what it says', () => {
  const accepted = { bids: [{ project: 1, option: 2, amount: '1250.00' }] };
  expect(differsFrom({ round: 3, amounts: { '1:2': '1 250', '1:1': '' } }, accepted)).toBe(false);
  expect(differsFrom({ round: 3, amounts: { '2:1': '1 250' } }, accepted)).toBe(true);
  expect(differsFrom(draftOf(3), accepted)).toBe(true);
});
