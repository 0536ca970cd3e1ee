import { readProjectBids } from './bids-table';

const named = (...names) =>
  names.map((name) => ({ name, options: [{ parts: [] }, { parts: [] }] }));
const read = (rows, projects = named('Campus', 'Fab')) =>
  readProjectBids(
    { name: 'bids.csv', bytes: Buffer.from(`Project,Option,Amount\n${rows}`) },
    projects,
  );

it('reads bids by name or number, in order, and passes over rows without an amount', async () => {
  expect(await read('fab,1,"1,250.50"\nCampus,1,\n1,2,7')).toEqual({
    bids: [
      { project: 1, option: 2, amount: '7.00' },
      { project: 2, option: 1, amount: '1250.50' },
    ],
  });
});

it.each([
  ['Depot,1,5', /line 2.*not the name or number of one of your projects/],
  ['Campus,3,5', /line 2.*Option/],
  ['Campus,1,5\n1,1,6', /line 3.*repeats line 2/],
])('refuses %j by its line', (rows, message) => expect(read(rows)).rejects.toThrow(message));

it('does not guess between projects', async () => {
  await expect(read('Fab,1,5', named('Fab', 'Fab'))).rejects.toThrow('could be project 1 or 2');
  await expect(read('2,1,5', named('2', 'Fab'))).rejects.toThrow('could be project 1 or 2');
});
