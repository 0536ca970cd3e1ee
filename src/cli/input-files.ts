import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { invalid } from '../core/common/refusal';
import {
  inFile,
  MAX_FILE_BYTES,
  MEBIBYTE,
  tooLarge,
  type InputFile,
} from '../core/files/input-file';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'you do not have permission to read this file',
};

/** Reads a file, or a pipe, up to the limit that also holds for uploads. */
export async function readInputFile(path: string): Promise<InputFile> {
  const chunks: Buffer[] = [];
  let byteCount = 0;
  for await (const chunk of streamInputFile(path)) {
    byteCount += chunk.length;
    if (byteCount > MAX_FILE_BYTES) throw inFile(path, tooLarge(MAX_FILE_BYTES));
    chunks.push(chunk);
  }
  return { name: basename(path), bytes: Buffer.concat(chunks) };
}

/** A file of any size, piece by piece. */
export async function* streamInputFile(path: string): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(path, { highWaterMark: MEBIBYTE });
  } catch (error) {
    const { code = '', syscall } = error as NodeJS.ErrnoException;
    throw syscall ? inFile(path, invalid(CAUSES[code] ?? `cannot be read (${code})`)) : error;
  }
}
