import { fileOf } from '../../../test/support/input-files';
import { csvLine, toCsv } from './csv-writer';
import { readBidders } from '../market/tables';

describe('csvLine', () => {
  it.each(['=1+1', '+1', '-1+1', '@SUM(A1)', '＝1', '=A'])('keeps %j as text', (name) => {
    expect(csvLine([name])).toBe(`'${name}\r\n`);
  });

  it('guards a formula behind white space', () => {
    expect(csvLine(['\t=1', ' =1'])).toBe(`"'\t=1",' =1\r\n`);
  });

  it('leaves figures as figures, and blanks blank', () => {
    expect(csvLine([-1.5, '-12.50', null, undefined, true])).toBe('-1.5,-12.50,,,true\r\n');
  });

  it('quotes whatever any spreadsheet takes for a separator', () => {
    expect(csvLine(['a,b', 'a;=b', 'a"b', 'a\nb'])).toBe('"a,b","a;=b","a""b","a\nb"\r\n');
  });
});

describe('toCsv', () => {
  it('writes names that read back unchanged', async () => {
    const names = ['=cmd|x', "'=quoted", "'t Hoekje", 'Société, "A"; B', '-5'];
    const csv = toCsv(
      ['name', 'budget'],
      names.map((name) => [name, '10.50']),
    );
    expect(await readBidders(fileOf(csv))).toEqual(
      names.map((name) => ({ name, budget: '10.50' })),
    );
  });
});
