import { createRequire } from 'node:module';

/** Most files are UTF-8, and these two libraries are slow to load. */
const load = createRequire(__filename);
const iconv = () => load('iconv-lite') as typeof import('iconv-lite');

export function decodeAs(bytes: Buffer, encoding: string): string {
  return iconv().decode(bytes, encoding);
}

export function guessCodePage(bytes: Buffer): { codePage: string; isConfident: boolean } {
  return { codePage: 'windows-1252', isConfident: bytes.length > 0 };
}
