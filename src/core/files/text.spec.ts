import { encode } from 'iconv-lite';
import { decodeText } from './text';

const TEXT = 'name\nSociété Müller\n';

describe('decodeText', () => {
  it.each([
    ['utf-8', false],
    ['utf-8', true],
    ['utf-16le', true],
    ['utf-16le', false],
    ['utf-16be', true],
    ['utf-16be', false],
    ['utf-32le', true],
  ])('reads %s (byte-order mark: %s)', (encoding, addBOM) => {
    expect(decodeText(encode(TEXT, encoding, { addBOM }))).toEqual({ text: TEXT, guess: null });
  });

  it('gives every kind of line end one form', () => {
    expect(decodeText(Buffer.from('a\r\nb\rc\r\r\nd\n\x1a')).text).toBe('a\nb\nc\nd\n');
  });

  it('drops the NULs that pad a field, and refuses any others', () => {
    expect(decodeText(Buffer.from('name,mw\nSite\0\0,5')).text).toBe('name,mw\nSite,5');
    expect(() => decodeText(Buffer.from('name,mw\nSite,5\x005'))).toThrow(
      'line 2: the file is binary',
    );
  });

  it('takes off a Markdown fence and keeps the line numbers', () => {
    expect(decodeText(Buffer.from('```csv\na,b\n```\n')).text).toBe('\na,b\n');
  });

  it('is sure of Western text', () => {
    const text = 'Société Müller – Ålesund, São João, L’Étang, 5 €, Budget (£)';
    expect(decodeText(encode(text, 'windows-1252'))).toEqual({
      text,
      guess: { codePage: 'windows-1252', isConfident: true },
    });
  });

  it.each([
    ['windows-1250', 'Łódź Północ'],
    ['windows-1251', 'Северная сеть'],
    ['windows-1253', 'Βόρειο δίκτυο'],
    ['shift_jis', 'きたのでんりょくネットワーク'],
    ['gbk', '北方电网'],
    ['cp949', '북부 전력'],
    ['macintosh', 'Société Müller'],
    ['cp850', 'Société Müller'],
  ])('reads %s rightly or admits its doubt', (codePage, text) => {
    const decoded = decodeText(encode(`name\n${text}`, codePage));
    expect(decoded.text === `name\n${text}`).toBe(decoded.guess.isConfident);
  });

  it('doubts UTF-8 with a stray byte', () => {
    const bytes = Buffer.concat([Buffer.from('Société '), Buffer.of(0xeb)]);
    expect(decodeText(bytes).guess.isConfident).toBe(false);
  });

  it.each([
    ['\xd0\xcf\x11\xe0', 'an .xls or encrypted workbook'],
    ['\x1f\x8b\x08', 'gzip'],
    ['\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0', 'binary'],
  ])('names the binary format that starts %j', (start, cause) => {
    expect(() => decodeText(Buffer.from(start, 'latin1'))).toThrow(cause);
  });
});
