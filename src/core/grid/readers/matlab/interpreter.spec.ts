import fc from 'fast-check';
import { interpret } from './interpreter';
import { asMatrix } from './values';

/** The variable `x`, as a list of rows. */
function xAfter(script) {
  const { rows, columns, numbers } = asMatrix(interpret(script).variables.get('x'));
  return Array.from({ length: rows }, (_, i) => [...numbers.slice(i * columns, (i + 1) * columns)]);
}

const rowsOf = (text) => text.split('; ').map((row) => row.split(' ').map(Number));

describe('interpret', () => {
  it.each([
    ['[1 -2]', '1 -2'],
    ['[1 - 2]', '-1'],
    ['[1-2]', '-1'],
    ['[1 -2 + 3]', '1 1'],
    ['[1 , -2 ; +3 (4)]', '1 -2; 3 4'],
    ['[(1 -2) max(1, 2 -3)]', '-1 1'],
    ['[pi -pi] / pi', '1 -1'],
    ['[1 ...\n % aside\n -2]', '1 -2'],
    ['[1...\n2]', '1 2'],
    ['[1\u00a02]', '1 2'],
    ['-2^2', '-4'],
    ['2^3^2', '64'],
    ['2 + 3 * 4 / 2 / 3', '4'],
    ['1./[2 4]', '0.5 0.25'],
    ["[1 2]' .* [3 4]", '3 4; 6 8'],
    ['1:2 + 1', '1 2 3'],
    ['[6:-2:2; 1:3]', '6 4 2; 1 2 3'],
    ['~[1 0] | [0 0]', '0 1'],
    ['round([-2.5 2.5])', '-3 3'],
    ['sum([1 2; 3 4])', '4 6'],
    ['max([1 NaN 3])', '3'],
    ['[repmat([1 2], 2, 1) zeros(2, 1)]', '1 2 0; 1 2 0'],
  ])('works out %j', (expression, rows) => {
    expect(xAfter(`x = ${expression};`)).toEqual(rowsOf(rows));
  });

  it.each([
    ['x = t(2, :)', '4 5 6'],
    ['x = t(end, [end 1])', '6 4'],
    ["x = t(:)'", '1 4 2 5 3 6'],
    ["x = t(t > 2)'", '4 5 3 6'],
    ["x = find(t > 4)'", '4 6'],
    ['[r, x] = size(t)', '3'],
    ['x = t; x(:, 1) = [7 8]', '7 2 3; 8 5 6'],
    ['x = t; x(:, [1 2]) = x(:, [2 1])', '2 1 3; 5 4 6'],
    ['x = t; x(3, 2) = 9', '1 2 3; 4 5 6; 0 9 0'],
    ['x = t; x(:, 2) = []', '1 3; 4 6'],
    ['x = [t; 7 8 9]', '1 2 3; 4 5 6; 7 8 9'],
    ['x = t; t(1, 1) = 0', '1 2 3; 4 5 6'],
    ['a.t = t; b = a; b.t(1) = 0; x = a.t(1)', '1'],
    ['if 0, x = 1; elseif t(1) == 1, x = 2; else, x = 3; end', '2'],
    ['x = 1; if t > 1\n x = unknown(2);\nend', '1'],
    ['x = 1; if true, return, end, x = 2', '1'],
    ['[~, ~, ~, ~, ~, ~, ~, ~, ~, ~, x] = idx_gen', '22'],
    ['define_constants; x = [PD RATE_A ANGMIN PMAX]', '3 6 12 9'],
  ])('runs %j', (statements, rows) => {
    expect(xAfter(`t = [1 2 3; 4 5 6];\n${statements}`)).toEqual(rowsOf(rows));
  });

  it('reads each decimal exactly as the language does', () => {
    const digits = fc.stringMatching(/^-?\d{1,9}\.\d{0,9}(e-?\d)?$/);
    const isExact = (text) => Object.is(xAfter(`x = [${text} 0]`)[0][0], Number(text));
    fc.assert(fc.property(digits, isExact), { seed: 1, numRuns: 2000 });
  });

  it.each([
    ['x = [1 2] * [3 4]', 'matrix algebra'],
    ['x = [1 2] + [1 2 3]', 'do not fit together'],
    ['x = [1 2]; y = x(3)', 'subscript 3 is beyond'],
    ['x = [1 2]; y = x(0)', '0 is not a row or column number'],
    ['x = ones(2); x(:, 1) = [1 2 3]', 'does not fit in 2 by 1'],
    ["x = 'open", 'a quoted text is not closed'],
    ['%{\nx = 1', 'a block comment is not closed'],
    ['if 1\nx = 1', 'this "if" is not closed'],
  ])('refuses %j', (script, cause) => {
    expect(() => interpret(script)).toThrow(new RegExp(`^line 1: .*${cause}`));
  });

  it.each([
    ['brackets', `x = ${'('.repeat(1e5)}`, 'nested more than 32'],
    ['signs', `x = ${'-'.repeat(1e5)}1`, 'nested more than 32'],
    ['conditions', 'if 1\n'.repeat(1e5), 'nested more than 32'],
    ['structs', `a.b = 1;${'a.b = a;'.repeat(100)}`, 'nested more than 32'],
    ['a huge table', 'x = zeros(1e5)', 'too much arithmetic'],
    ['a huge range', 'x = 1:Inf', 'too much arithmetic'],
    ['a far subscript', 'x(1e9, 1e9) = 1', 'too much arithmetic'],
    ['doubling', `x = 1:9;${'x = [x x];'.repeat(100)}`, 'too much arithmetic'],
  ])('stops at %s', (_, script, cause) => {
    expect(() => interpret(script)).toThrow(cause);
  });
});
