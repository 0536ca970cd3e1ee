import { expectResultOrPlace, fileOf, mutationsOf } from '../../../../../test/support/input-files';
import { projectOf, TWO_SITES } from '../../../../../test/support/project-table';
import { readProjects } from './table';

const read = (text, offers = TWO_SITES.offers) => readProjects(fileOf(text), offers);
const CAMPUS = projectOf({ 1: 300 }, { 2: 200, 3: 50 });
const VALUED = {
  projects: [CAMPUS],
  valuation: { projects: [{ values: ['3000.00', '2300.00'] }] },
};
const TABLE =
  'Project,Option,Bus,Kind,MW,Value\nCampus,2,2,Flexible,50,\nCampus,1,1,,300,3000\nCampus,2,2,firm,200,2300\n';
const DATED = ['2028-01-01', '2030-03-01'].map((from) => ({ bus: 1, kind: 'firm', mw: 10, from }));

it.each([
  ['sites, in any order', TABLE],
  [
    'offers and rates',
    'project;option;offer;Size (GW);Value ($/MW)\nCampus;1;1;0,3;10\nCampus;2;2;0,2;10\nCampus;2;3;0,05;6',
  ],
  [
    'JSON',
    JSON.stringify({
      projects: [
        {
          ...CAMPUS,
          options: CAMPUS.options.map((option, i) => ({ ...option, value: [3000, 2300][i] })),
        },
      ],
    }),
  ],
])('reads projects and values from %s', async (_, text) =>
  expect(await read(text)).toEqual(VALUED),
);

it('takes each row for an option where none is numbered', async () => {
  expect(await read('project,site,mw,value\nCampus,1,300,\nCampus,2,200,')).toEqual({
    projects: [projectOf({ 1: 300 }, { 2: 200 })],
    valuation: null,
  });
});

it.each(['2030-03-01', '1 Mar 2030', '47543'])('finds a dated offer by the day %s', async (day) => {
  expect((await read(`project,bus,from,mw\nCampus,1,${day},5`, DATED)).projects).toEqual([
    projectOf({ 2: 5 }),
  ]);
});

it.each(
  [
    ['project,bus,mw\nA,7,5', 'line 2: nothing is on offer that is firm at bus 7'],
    ['project,bus,kind,mw\nA,1,solid,5', 'line 2: "solid" in column "kind" is neither'],
    ['project,offer,mw\nA,4,5', 'line 2: "4" in column "offer" is not a whole number from 1 to 3'],
    [
      'project,option,bus,mw\nA,2,1,5',
      'line 2: "2" in column "option" leaves a gap: A has no option 1',
    ],
    ['project,bus,mw\n,1,5', 'line 2: the project has no name'],
    ['project,bus,mw,value\nA,1,5,9\nA,2,5,', 'line 3: column "value" is empty'],
    [
      'project,option,bus,mw,value\nA,1,1,5,9\nA,1,2,5,9',
      'line 3: "9" in column "value" is a second value',
    ],
    [
      'project,option,bus,mw\nA,1,1,5\nA,1,1,6',
      'Project 1 (A), option 1 names offer 1 more than once',
    ],
    ['project,bus,mw,value ($M)\nA,1,5,9', 'must hold plain amounts'],
    ['project,bus,mw,value ($/MW-yr)\nA,1,5,9', 'must hold plain amounts'],
    ['project,bus,mw\nA,1,5', 'line 2: 2 offers are firm at bus 1: say which', DATED],
    ['project,bus,from,mw\nA,1,1/3/2030,5', 'could be two days', DATED],
  ].map(([text, cause, offers]) => [text, cause, offers]),
)('refuses %j', async (text, cause, offers) => {
  await expect(read(text, offers)).rejects.toThrow(cause);
});

it('ends in a result or a located error for every mutation of a table', async () => {
  const place = /^upload: (line \d+:|the file|Project \d)/;
  await expectResultOrPlace(
    mutationsOf(TABLE),
    (file) => readProjects(file, TWO_SITES.offers),
    place,
    400,
  );
});
