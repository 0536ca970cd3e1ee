import { json } from 'body-parser';
import type { RequestHandler } from 'express';
import { invalid, Refusal } from '../../core/common/refusal';
import { reasonOf } from '../system/system-errors';

const MAX_BODY_MIB = 4;

/** Reads a JSON body. The parser's own messages quote the body, so they are not passed on. */
export function jsonBody(): RequestHandler {
  const parse = json({ limit: MAX_BODY_MIB * 2 ** 20, strict: false });
  return (request, response, next) =>
    parse(request, response, (error?: unknown) => next(error ? refusalOf(error) : undefined));
}

function refusalOf(error: unknown): Refusal {
  const reason = reasonOf(error);
  switch ((error as { type?: string }).type) {
    case 'entity.too.large':
      return new Refusal('too-large', `A JSON request may be at most ${MAX_BODY_MIB} MiB`);
    case 'entity.parse.failed':
      return invalid(`The request is not valid JSON${/ at position \d+$/.exec(reason)?.[0] ?? ''}`);
    default:
      return invalid(`The request could not be read: ${reason}`);
  }
}
