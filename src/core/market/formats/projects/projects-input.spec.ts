import { projectOf, ProjectTable } from '../../../../../test/support/project-table';
import { refusalOf } from '../../../../../test/support/tabletop';
import { readProjects } from './projects-input';

const stateWith = (limits = {}) => new ProjectTable({ bidders: [limits] }).state;
const projectsOf = (count, optionCount) =>
  Array(count).fill(projectOf(...Array(optionCount).fill({ 1: 1 })));

it.each([
  [{ 1: 300 }, null],
  [{ 1: 300.001 }, 'does-not-fit'],
  [{ 1: 100, 2: 400, 3: 100 }, null],
  [{ 1: 100.001, 2: 400 }, 'does-not-fit'],
  [{ 1: 1, 3: 100.001 }, 'does-not-fit'],
])('holds the option %j to every offer and limit, to the kW', (option, code) => {
  const refusal = refusalOf(() => readProjects(stateWith(), 1, [projectOf(option)]));
  expect(refusal?.code ?? null).toBe(code);
});

it('says by how much the projects are above the eligibility', () => {
  const projects = [projectOf({ 1: 50 }, { 2: 120 }), projectOf({ 1: 100 })];
  expect(() => readProjects(stateWith({ eligibilityMw: 200 }), 1, projects)).toThrow(
    "Your projects' largest options come to 220 MW, above your eligibility of 200 MW: declare at least 20 MW less",
  );
});

it.each([
  ['2000 projects in an auction, and this makes 2001', projectsOf(1999, 1), projectsOf(1, 1)],
  ['50000 options in an auction, and this makes 50001', projectsOf(499, 100), projectsOf(1, 100)],
])("takes at most %s, counting rivals' but not those replaced", (text, rivals, own) => {
  const state = stateWith();
  const of = (bidder, projects) => projects.map((project) => ({ ...project, bidder }));
  const full = { ...state, book: { ...state.book, projects: [...of(1, own), ...of(2, rivals)] } };
  expect(readProjects(full, 1, own)).toEqual(own);
  expect(refusalOf(() => readProjects(full, 1, [...own, ...projectsOf(1, 1)]))).toEqual({
    code: 'too-large',
    message: `There may be at most ${text}`,
  });
});
