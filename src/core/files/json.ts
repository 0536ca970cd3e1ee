import { printParseErrorCode, visit } from 'jsonc-parser';
import { inFile, LineFault, MEBIBYTE, tooLarge, type InputFile } from './input-file';
import { quoted } from './plain-text';
import { decodeText, lineAt, UNKNOWN_CODE_PAGE, type DecodedText } from './text';

const MAX_JSON_BYTES = 32 * MEBIBYTE;
const MAX_JSON_NESTING = 64;

/** A JSON file in any encoding. What it holds is for the caller to check. */
export function readJson(file: InputFile): unknown {
  try {
    if (file.bytes.length > MAX_JSON_BYTES) throw tooLarge(MAX_JSON_BYTES);
    return parseJson(decodeText(file.bytes));
  } catch (error) {
    throw inFile(file.name, error);
  }
}

/** Whether a file opens with `{`, after any byte-order mark, white space or Markdown fence. */
export function startsLikeJson(bytes: Uint8Array): boolean {
  const start = Buffer.from(bytes.subarray(0, 1024)).toString('latin1');
  return /^(?:```\w*)?\{/.test(start.replace(/[^!-~]/g, ''));
}

export function parseJson({ text, guess }: DecodedText): unknown {
  if (guess && !guess.isConfident) {
    throw new LineFault(lineAt(text, text.search(/\P{ASCII}/u)), UNKNOWN_CODE_PAGE);
  }
  refuseFaults(text);
  return JSON.parse(text);
}

/** `JSON.parse` does not always say where a fault is, and keeps the last of two equal keys. */
function refuseFaults(text: string): void {
  const open: (Set<string> | null)[] = [];
  const fault = (offset: number, cause: string) => new LineFault(lineAt(text, offset), cause);
  const enter = (keys: Set<string> | null, offset: number) => {
    if (open.push(keys) > MAX_JSON_NESTING) {
      throw fault(offset, `this is nested more than ${MAX_JSON_NESTING} levels deep`);
    }
  };
  const leave = () => void open.pop();
  visit(
    text,
    {
      onObjectBegin: (offset) => enter(new Set(), offset),
      onArrayBegin: (offset) => enter(null, offset),
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(key, offset) {
        const keys = open.at(-1);
        if (keys?.has(key)) throw fault(offset, `${quoted(key)} is given twice`);
        keys?.add(key);
      },
      onLiteralValue(value, offset, length) {
        if (value !== Infinity && value !== -Infinity) return;
        throw fault(offset, `${quoted(text.slice(offset, offset + length))} is too large`);
      },
      onError(code, offset, length) {
        const cause = printParseErrorCode(code).replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
        const place = length > 0 ? quoted(text.slice(offset, offset + length)) : 'the end';
        throw fault(offset, `not valid JSON: ${cause.toLowerCase()} at ${place}`);
      },
    },
    { disallowComments: true },
  );
}
