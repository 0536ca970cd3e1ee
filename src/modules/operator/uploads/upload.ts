import type { Party } from '@headroom/client-sdk';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Request, Response } from 'express';
import multer, { MulterError } from 'multer';
import { promisify } from 'node:util';
import { invalid, Refusal } from '../../../core/common/refusal';
import { MEBIBYTE, type InputFile } from '../../../core/files/input-file';

const MAX_FILE_NAME_LENGTH = 255;
const MAX_UPLOADS_AT_ONCE = 16;
const EXPECTED = 'Send one file as multipart/form-data, in a field named "file"';

const uploadsByParty = new Map<string, number>();

/**
 * The request's one `file`. Parameters are read after the guard has run, so nothing is buffered for
 * a caller who would be refused.
 */
export function Upload(maxBytes: number): ParameterDecorator {
  const limits = { fileSize: maxBytes, files: 1, fields: 0 };
  const receive = promisify(multer({ limits, defParamCharset: 'utf8' }).single('file'));

  return createParamDecorator(async (_: unknown, context: ExecutionContext): Promise<InputFile> => {
    const http = context.switchToHttp();
    const request = http.getRequest<Request & { party: Party }>();
    const response = http.getResponse<Response>();
    countUntilAnswered(request.party, response);
    await receive(request, response).catch((error: Error) => {
      throw refusalFor(error, maxBytes);
    });
    if (!request.file) throw invalid(EXPECTED);
    return { name: checkedName(request.file.originalname), bytes: request.file.buffer };
  })();
}

/** Uploads are held in memory until they have been read, so each party may have only so many. */
function countUntilAnswered({ id }: Party, response: Response): void {
  const count = uploadsByParty.get(id) ?? 0;
  if (count >= MAX_UPLOADS_AT_ONCE) {
    throw new Refusal('rate-limited', `Send at most ${MAX_UPLOADS_AT_ONCE} files at a time`);
  }
  if (response.closed) throw invalid('The upload was broken off');
  uploadsByParty.set(id, count + 1);
  response.once('close', () => {
    const left = uploadsByParty.get(id)! - 1;
    if (left === 0) uploadsByParty.delete(id);
    else uploadsByParty.set(id, left);
  });
}

function refusalFor(error: Error, maxBytes: number): Refusal {
  if (error instanceof MulterError && error.code === 'LIMIT_FILE_SIZE') {
    return new Refusal('too-large', `The file is over the limit of ${maxBytes / MEBIBYTE} MiB`);
  }
  if (error instanceof MulterError && error.field) {
    return invalid(`${EXPECTED}, and nothing else: "${error.field}" is not expected`);
  }
  return invalid(`${EXPECTED}, and nothing else (${error.message})`);
}

function checkedName(name: string): string {
  if (name.length <= MAX_FILE_NAME_LENGTH && !/[\p{Cc}\p{Cs}]/u.test(name)) return name;
  throw invalid(
    `A file's name must be at most ${MAX_FILE_NAME_LENGTH} characters, with no control characters`,
  );
}
