import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { invalid } from '../core/common/refusal';
import {
  inFile,
  MAX_FILE_BYTES,
  MAX_PROFILE_BYTES,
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
export async function readInputFile(path: string, maxBytes = MAX_FILE_BYTES): Promise<InputFile> {
  const chunks: Buffer[] = [];
  let byteCount = 0;
  for await (const chunk of streamInputFile(path)) {
    byteCount += chunk.length;
    if (byteCount > maxBytes) throw inFile(path, tooLarge(maxBytes));
    chunks.push(chunk);
  }
  return { name: basename(path), bytes: Buffer.concat(chunks) };
}

/** The readers of tables take libraries that a plain study need not load. */
export async function readProfileFile(path: string) {
  const { readProfile } = await import('../core/files/tables/index.js');
  return readProfile(await readInputFile(path, MAX_PROFILE_BYTES));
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

export async function saveOutputFile(path: string, text: string): Promise<void> {
  try {
    await writeFile(path, text);
  } catch (error) {
    throw invalid(`${path}: cannot be written (${(error as NodeJS.ErrnoException).code})`);
  }
}
