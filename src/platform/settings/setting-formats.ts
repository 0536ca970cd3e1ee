import { isIP } from 'node:net';

const MIN_TOKEN_LENGTH = 32;
const MAX_TOKEN_LENGTH = 256;

/** How a setting is written. `read` gives undefined for text that is not as `expected`. */
export interface Format<Value> {
  expected: string;
  read(text: string): Value | undefined;
}

export const text: Format<string> = { expected: 'text', read: (text) => text };

export function wholeNumber(least: number, most: number): Format<number> {
  return {
    expected: `a whole number from ${least} to ${most}`,
    read: (text) => {
      const number = /^\d+$/.test(text) ? Number(text) : NaN;
      return number >= least && number <= most ? number : undefined;
    },
  };
}

export const port = wholeNumber(0, 65_535);

export function oneOf<Word extends string>(...words: Word[]): Format<Word> {
  return {
    expected: `one of ${words.join(', ')}`,
    read: (text) => words.find((word) => word === text),
  };
}

export function listOf<Item>(format: Format<Item>): Format<Item[]> {
  return {
    expected: `${format.expected}, or several with commas between`,
    read: (text) => {
      const items = text.split(',').map((item) => format.read(item.trim()));
      return items.every((item) => item !== undefined) ? items : undefined;
    },
  };
}

export const token = textThat(
  `${MIN_TOKEN_LENGTH} to ${MAX_TOKEN_LENGTH} ASCII characters, with no spaces`,
  (text) =>
    text.length >= MIN_TOKEN_LENGTH && text.length <= MAX_TOKEN_LENGTH && /^[!-~]+$/.test(text),
);

export const databaseUrl = textThat(
  'a URL such as postgresql://user:password@host:5432/database',
  // PostgreSQL lets the host be left out, for a Unix socket; the URL standard does not.
  (text) => /^postgres(ql)?:\/\//.test(text) && URL.canParse(text.replace('@/', '@localhost/')),
);

export const subnet = textThat(
  'an IP address, a subnet such as 10.0.0.0/8, or loopback',
  (text) => {
    const [, address = '', prefixBits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
    const addressBits = { 4: 32, 6: 128 }[isIP(address)] ?? 0;
    return text === 'loopback' || (Number(prefixBits) >= 1 && Number(prefixBits) <= addressBits);
  },
);

export const origin: Format<string> = {
  expected: 'an address with no path, such as https://auction.example.org',
  read: (text) => {
    const url = /^https?:/.test(text) && URL.canParse(text) ? new URL(text) : null;
    return url && url.href === `${url.origin}/` ? url.origin : undefined;
  },
};

function textThat(expected: string, isValid: (text: string) => boolean): Format<string> {
  return { expected, read: (text) => (isValid(text) ? text : undefined) };
}
