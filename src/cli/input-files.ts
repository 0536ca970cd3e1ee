import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { invalid } from '../common/refusal';
import { inFile, MAX_FILE_BYTES, refuseOversize, type InputFile } from '../files/input-file';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'you do not have permission to read this file',
};

/** Reads a file, or a pipe, up to the limit that also holds for uploads. */
export async function readInputFile(path: string): Promise<InputFile> {
  try {
    const chunks: Buffer[] = [];
    let byteCount = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) {
      byteCount += (chunk as Buffer).length;
      refuseOversize(byteCount, MAX_FILE_BYTES);
      chunks.push(chunk as Buffer);
    }
    return { name: basename(path), bytes: Buffer.concat(chunks) };
  } catch (error) {
    const { code = '', syscall } = error as NodeJS.ErrnoException;
    throw inFile(path, syscall ? invalid(CAUSES[code] ?? `cannot be read (${code})`) : error);
  }
}
