import { formatMoney, optionValues } from '@headroom/client-sdk';
import { describeOption } from '../offers';
import { needFormOf, proposalFor, readOption } from './project-form';
import { formKeys, toValues, valuesFormsOf } from './values-form';

const [EARLY, LATE] = ['2028-01-01', '2029-01-01'];
const datedSite = (bus, mw) => [
  { bus, kind: 'firm', mw, from: EARLY },
  { bus, kind: 'flexible', mw: 60, from: EARLY, until: LATE },
  { bus, kind: 'firm', mw, from: LATE },
  { bus, kind: 'flexible', mw: 60, from: LATE, until: null },
];
const dated = [...datedSite(1, 300), ...datedSite(2, 90)];
const undated = [
  { bus: 1, kind: 'firm', mw: 300 },
  { bus: 1, kind: 'flexible', mw: 60 },
];
const need = {
  buses: ['1'],
  fullMw: '300',
  leastMw: '200',
  flexibleMw: '30',
  from: LATE,
  ramp: { [EARLY]: '100' },
};
const optionsOf = (offers, form) => proposalFor(offers, form).options.map(readOption);

describe('a need', () => {
  it.each([
    [dated, need],
    [undated, { ...need, from: '', ramp: {} }],
  ])('is read back from the options that it made', (offers, form) => {
    expect(optionsOf(offers, form)).toHaveLength(6);
    expect(needFormOf(offers, optionsOf(offers, form))).toEqual(form);
  });

  it('is headed by its load, though flexible capacity is bought again in each period', () => {
    expect(describeOption(dated, optionsOf(dated, need)[1])).toEqual({
      headline: '300 MW at Bus 1',
      lines: [
        '90 MW firm from 1 Jan 2028',
        '10 MW flexible from 1 Jan 2028 until 1 Jan 2029',
        '180 MW firm from 1 Jan 2029',
        '30 MW flexible from 1 Jan 2029',
      ],
    });
  });

  it('drops a ramp that a change of day has hidden', () => {
    expect(optionsOf(dated, { ...need, from: EARLY })[0].parts).toEqual([{ offer: 1, mw: 300 }]);
  });

  it('names a site that is too small, and says why a need makes no sense', () => {
    expect(proposalFor(dated, { ...need, buses: ['1', '2'] }).shortBuses).toEqual([2]);
    expect(proposalFor(dated, { ...need, leastMw: '301' })).toMatchObject({
      options: [],
      fault: expect.stringMatching(/least size/),
    });
  });
});

describe('values', () => {
  const project = { name: 'Campus', options: optionsOf(undated, { ...need, from: '', ramp: {} }) };
  const [key] = formKeys([project]);
  const formOf = (values) =>
    valuesFormsOf(undated, [project], { declaration: 1, projects: [{ values }] })[key];
  const byRate = optionValues(
    project,
    { valuePerMw: '90000', flexibleValuePerMw: '40000.50' },
    undated,
  ).map(formatMoney);

  it('are shown as rates only if rates give exactly them', () => {
    expect(formOf(byRate)).toMatchObject({
      way: 'rate',
      rate: '90,000.00',
      flexibleRate: '40,000.50',
    });
    expect(formOf(byRate.with(5, '1.00')).way).toBe('options');
  });

  it('are rates on the greatest load, where capacity is dated', () => {
    const ramped = { name: 'Campus', options: optionsOf(dated, need) };
    const values = optionValues(ramped, { valuePerMw: '9', flexibleValuePerMw: '4' }, dated).map(
      formatMoney,
    );
    expect(
      valuesFormsOf(dated, [ramped], { declaration: 1, projects: [{ values }] })[key],
    ).toMatchObject({ rate: '9.00', flexibleRate: '4.00' });
  });

  it('stay with their options when others come and go', () => {
    const form = formOf(['1.00', '2.00', '3.00', '4.00', '5.00', '6.00']);
    const options = [project.options[4], { parts: [{ offer: 1, mw: 7 }] }, project.options[0]];
    expect(toValues({ ...project, options }, form)).toEqual({ values: ['5.00', '0.00', '1.00'] });
  });

  it('are kept apart for projects of one name', () => {
    expect(new Set(formKeys([project, project])).size).toBe(2);
  });
});
