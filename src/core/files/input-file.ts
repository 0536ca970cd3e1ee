import type { ErrorCode } from '@headroom/client-sdk';
import { Refusal } from '../common/refusal';
import { plainText } from './plain-text';

/** A file as it came, from a path or an upload. Its content, not its name, says what it is. */
export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export const MEBIBYTE = 2 ** 20;
export const MAX_FILE_BYTES = 128 * MEBIBYTE;
/** A year of five-minute rows for 20 zones takes 170 MiB as PJM lays it out. */
export const MAX_PROFILE_BYTES = 200 * MEBIBYTE;

const MAX_FILE_NAME_LENGTH = 200;
const MAX_MESSAGE_LENGTH = 1_000;

/** A refusal that already says where in the file the fault lies. */
export class LineFault extends Refusal {
  constructor(line: number, cause: string, code: ErrorCode = 'invalid') {
    super(code, `line ${line}: ${cause}`);
  }
}

/** Gives a place to a refusal that has none yet. Any other error is returned as it is. */
export function atLine(line: number | undefined, error: unknown, part?: string): unknown {
  if (!(error instanceof Refusal) || error instanceof LineFault) return error;
  const cause = part ? `${part}: ${error.message}` : error.message;
  return line ? new LineFault(line, cause, error.code) : new Refusal(error.code, cause);
}

export function tooLarge(maxBytes: number): Refusal {
  return new Refusal('too-large', `the file is over the limit of ${maxBytes / MEBIBYTE} MiB`);
}

/** Puts the file's name before a refusal's message. Any other error is returned as it is. */
export function inFile(name: string, error: unknown): unknown {
  if (!(error instanceof Refusal)) return error;
  const cause = plainText(error.message, MAX_MESSAGE_LENGTH);
  return new Refusal(error.code, `${plainText(name, MAX_FILE_NAME_LENGTH)}: ${cause}`);
}
