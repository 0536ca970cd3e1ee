import { ProjectTable } from '../../../../../test/support/project-table';
import { assertRuleChange, restrictingRules } from './rules';

const ACTIVITY = { activity: { waivers: 2 } };

it('gives the activity rule one stage, for the whole auction', () => {
  expect(new ProjectTable({ bidders: [], rules: ACTIVITY }).state.rules.activity).toEqual({
    stages: [{ fromRound: 1, share: 1 }],
    waivers: 2,
  });
});

it.each([
  [{ stage: 1 }, /^stage cannot be set/],
  [{ increment: 5 }, /^increment is no rule/],
  [{ percentIncrement: { least: 0.05, most: 0.1 } }, /^percentIncrement is no rule/],
])('refuses the change %j', (change, text) => {
  expect(() => assertRuleChange(new ProjectTable({ bidders: [] }).state, change)).toThrow(text);
});

it.each([
  [{}, [{}, {}], []],
  [{}, [{}, { budget: 500 }], ['budgets']],
  [ACTIVITY, [{}], ['activity rule']],
  [ACTIVITY, [{ budget: 500 }], ['activity rule', 'budgets']],
])('names what restricts bids under the rules %j with the bidders %j', (rules, bidders, names) => {
  expect(restrictingRules(new ProjectTable({ rules, bidders }).state)).toEqual(names);
});
