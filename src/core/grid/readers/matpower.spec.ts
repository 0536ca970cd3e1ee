import { fixtureText } from '../../../../test/support/input-files';
import { readMatpower } from './matpower';

const PLAIN = fixtureText('networks/plain.m');
const edited = (from, to) => readMatpower(PLAIN.replace(from, to));
/** The added statements start on line 24. */
const followedBy = (statements) => readMatpower(PLAIN + statements);

describe('readMatpower', () => {
  it('names the lines of the statements that it applied', () => {
    expect(followedBy('x = 2;\nmpc.bus(:, 3) = mpc.bus(:, 3) / x;').warnings).toEqual([
      'Statements that change the bus data were applied, from lines: 25.',
    ]);
  });

  it('reads a script with no function line', () => {
    expect(edited('function mpc = plain', 'clear all; clc').buses).toHaveLength(4);
  });

  it("takes a DC line's losses off what it delivers", () => {
    expect(readMatpower(fixtureText('networks/islands.m')).dcLines).toEqual([
      { from: 2, to: 12, sentMw: 10, receivedMw: 8, inService: true },
    ]);
  });

  it('puts a figure to unlimited output, and says so', () => {
    const { generators, warnings } = followedBy('mpc.gen(1, 9:10) = [Inf -Inf];');
    expect(generators[0]).toMatchObject({ minMw: -1e6, maxMw: 1e6 });
    expect(warnings[0]).toMatch(/^Unlimited generator output .* at buses: 10\.$/);
  });

  it.each([
    ["mpc.bus_name = {'A'; 'B'};", 'Bus names are left out: there are 2 for 4 buses.'],
    ['mpc.if.lims = [1 -50 50];', 'The "if" data (interface limits) is not modelled.'],
    ['mpc.branch(1, 2) = 10;', 'A branch from a bus to itself is left out, at buses: 10.'],
    ['mpc.gen(2, 10) = 81;', "A generator's minimum is above its maximum, at buses: 30."],
  ])('warns of %s', (statement, warning) => {
    expect(followedBy(statement).warnings).toContain(warning);
  });

  it.each([
    ['10\t3\t0\t0', '10\t3\t0', 'line 7: this row has 12 values, and others 13'],
    ['\t90\t30', '\t90,5\t30', 'line 8: this row has 14 values'],
    ['\t90\t30', "\t'90'\t30", 'line 8: this row holds more than numbers'],
    ['\t90\t30', '\t90kW\t30', 'line 8: expected a blank or ",", but found "kW'],
    ['\t90\t30', '\tNaN\t30', 'line 8: mpc.bus row 2: the load is not a number'],
    ['\n\t30\t2', '\n\t20\t2', 'line 9: mpc.bus row 3: bus 20 is listed twice'],
    ['\n\t30\t2', '\n\t30\t5', 'line 9: mpc.bus row 3: bus 30 has type 5'],
    ['30\t40\t0', '30\t41\t0', 'line 22: mpc.branch row 5: bus 41 is not among the buses'],
    ['\t75\t', '\t-75\t', 'line 21: mpc.branch row 4: a rating cannot be -75'],
    ['-3\t1;', '-3\t2;', 'line 22: mpc.branch row 5: the status must be 0 or 1'],
    ['= 100;', '= 0;', 'line 5: mpc.baseMVA: the MVA base cannot be 0'],
    ["'2'", "'3'", 'line 4: mpc.version: format "3" is not supported'],
    ['mpc.gen', 'mpc.gens', 'mpc.gen is missing'],
    ['function mpc', 'function other', 'the function returns "other", which is not a case'],
    [/\];\n$/, '', 'line 17: this table is not closed'],
  ])('refuses %j written as %j', (from, to, cause) => {
    expect(() => edited(from, to)).toThrow(cause);
  });

  it.each([
    ['mpc = scale_load(2, mpc);', '"scale_load" is neither set in this file nor a supported'],
    ["eval('mpc.baseMVA = 1');", '"eval" could change the data'],
    ["x = evalc('mpc.baseMVA = 1');", '"evalc" is neither'],
    ["disp(system('true'))", '"system" is neither'],
    ['apply_outages', '"apply_outages" could change the data'],
    ['load extra.mat', 'expected the end of the statement'],
    ['for i = 1:4, mpc.bus(i, 3) = 0; end', '"for" could change the data'],
    ["mpc.('bus') = [];", 'expected the end of the statement'],
    ['mpc.bus(:, 3) *= 2;', 'expected the end of the statement'],
    ['mpc.bus(:, PD) = 0;', '"PD" is neither'],
    ['if nargin, mpc.baseMVA = 1; end', '"nargin" is neither'],
    ['mpc.bus = reshape(mpc.bus, 4, 13);', 'mpc.bus: this use of "reshape" is not supported'],
    ['mpc.gen = mpc.gen(:, 1:9);', 'mpc.gen: it has 9 columns, and needs at least 10'],
  ])('refuses the statement %s', (statement, cause) => {
    expect(() => followedBy(statement)).toThrow(`line 24: ${cause}`);
  });
});
