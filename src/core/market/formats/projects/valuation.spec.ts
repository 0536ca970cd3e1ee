import { projectOf, ProjectTable } from '../../../../../test/support/project-table';
import { refusalOf } from '../../../../../test/support/tabletop';
import { parseValuedProjects, readValuation } from './valuation';

it('takes a value up to the greatest amount, and refuses a rate that gives more', () => {
  const { state } = new ProjectTable({ bidders: [{ projects: [projectOf({ 1: 1 }, { 1: 2 })] }] });
  const atRate = (valuePerMw) => readValuation(state, 1, { projects: [{ valuePerMw }] });
  expect(atRate('500000000000.00').projects).toEqual([
    { values: ['500000000000.00', '1000000000000.00'] },
  ]);
  expect(() => atRate('500000000000.01')).toThrow('puts option 2 above 1000000000000.00');
});

it.each([
  [null, 'Project 1'],
  [{ name: 'Campus', options: 'all' }, 'options must be a list'],
  [{ name: 'Campus', options: [null] }, 'Project 1 (Campus), option 1'],
  [projectOf({ 1: 100 }), 'Project 1 (Campus), option 1: value'],
])('refuses the valued project %j', (project, text) => {
  expect(refusalOf(() => parseValuedProjects([project]))).toEqual({
    code: 'invalid',
    message: expect.stringContaining(text),
  });
});
