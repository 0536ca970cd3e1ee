import { createRequire } from 'node:module';

export interface CodePageGuess {
  codePage: string;
  isConfident: boolean;
}

/** Most files are UTF-8, and these two libraries are slow to load. */
const load = createRequire(__filename);
const iconv = () => load('iconv-lite') as typeof import('iconv-lite');
const chardet = () => load('chardet') as typeof import('chardet');

const WESTERN = 'windows-1252';
const MAX_SAMPLE_WORDS = 2_000;
/** Out of 100. Below this, chardet's answers on a few names are often wrong. */
const MIN_CONFIDENCE = 60;

/** What Western text lacks: three accents in a row, a symbol in a word, a capital after a small. */
const NOT_WESTERN =
  /[À-ÿ]{3}|[^\p{ASCII}\p{Script=Latin}\s‘’“”„«»–—…€°®™]\p{L}|\p{L}[^\p{ASCII}\p{Script=Latin}\s‘’“”«»–—…®™²]|\p{Ll}[À-ÞŠŒŽŸ]|[ƒ\ufffd]|[^\p{ASCII}\p{L}\s]{2}/u;
/** Windows writes a superset of each standard that chardet names. */
const WINDOWS_FORMS: Record<string, string> = { 'EUC-KR': 'cp949', 'ISO-8859-9': 'windows-1254' };

export function decodeAs(bytes: Buffer, encoding: string): string {
  return iconv().decode(bytes, encoding);
}

/** Judges by the words that are not ASCII, since a table's figures would drown them. */
export function guessCodePage(bytes: Buffer): CodePageGuess {
  const words: string[] = [];
  for (const [word] of bytes
    .toString('latin1')
    .matchAll(/[A-Za-z]{0,8}[\x80-\xff][@-\xff]{0,80}/g)) {
    if (words.push(word) === MAX_SAMPLE_WORDS) break;
  }
  const sample = Buffer.from(words.join(' '), 'latin1');
  if (!NOT_WESTERN.test(decodeAs(sample, WESTERN))) return { codePage: WESTERN, isConfident: true };

  const best = chardet()
    .analyse(sample)
    .find(({ name }) => !/^(?:UTF|ASCII|ISO-2022)/.test(name) && iconv().encodingExists(name));
  if (!best || best.name === WESTERN || best.name === 'ISO-8859-1') {
    return { codePage: WESTERN, isConfident: false };
  }
  const codePage = WINDOWS_FORMS[best.name] ?? best.name;
  // A wrong guess of a two-byte code page could swallow the quote or bracket after a letter.
  return best.confidence >= MIN_CONFIDENCE
    ? { codePage, isConfident: true }
    : { codePage: WESTERN, isConfident: false };
}
