import { invalid } from '../common/refusal';

/** Far above the longest honest line, which is one round's result, and below what V8 can hold. */
const MAX_LINE_CHARACTERS = 256 * 1024 * 1024;
const SNIFF_BYTES = 2;

export type ByteSource = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/**
 * The lines of a stream of JSON Lines, a batch for each piece read. An export is UTF-8 with line
 * feeds, but a shell or an editor may have saved it as UTF-16 or changed its line endings.
 */
export async function* textLines(source: ByteSource): AsyncGenerator<string[]> {
  let unfinished = '';
  let isAfterReturn = false;
  for await (const text of decoded(source)) {
    if (text === '') continue;
    // A piece can end between the two halves of a Windows line ending.
    const lines = (isAfterReturn ? text.replace(/^\n/, '') : text).split(/\r\n?|\n/);
    isAfterReturn = text.endsWith('\r');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop()!;
    if (unfinished.length > MAX_LINE_CHARACTERS) throw invalid('The line is too long to be read');
    yield lines;
  }
  if (unfinished !== '') yield [unfinished];
}

async function* decoded(source: ByteSource): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | null = null;
  let start = Buffer.alloc(0);
  for await (const bytes of source) {
    if (decoder) {
      yield decoder.decode(bytes, { stream: true });
      continue;
    }
    start = Buffer.concat([start, bytes]);
    if (start.length < SNIFF_BYTES) continue;
    decoder = new TextDecoder(encodingOf(start));
    yield decoder.decode(start, { stream: true });
  }
  yield decoder ? decoder.decode() : start.toString();
}

/** JSON starts with an ASCII character, so two bytes tell even without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}
