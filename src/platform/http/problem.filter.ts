import type { ErrorCode, ErrorDetail, Problem } from '@headroom/client-sdk';
import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { Response } from 'express';
import { STATUS_CODES } from 'node:http';
import { errorDetail } from './error-detail';
import { codeOf } from '../system/system-errors';

const STATUS_OF: Record<ErrorCode, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  'wrong-state': 409,
  'unanswered-bidders': 409,
  'stale-study': 409,
  'round-not-open': 409,
  'submission-conflict': 409,
  'too-large': 413,
  'unknown-product': 422,
  'unknown-option': 422,
  'does-not-fit': 422,
  'project-inactive': 422,
  'below-minimum': 422,
  'amount-not-allowed': 422,
  'over-eligibility': 422,
  'over-budget': 422,
  'waiver-not-allowed': 422,
  'withdrawal-not-allowed': 422,
  'study-failed': 422,
  'rate-limited': 429,
  internal: 500,
  unavailable: 503,
};

/** Turns every error on a route into an RFC 9457 problem document. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    const hasClientLeft = response.destroyed && codeOf(error) === 'ERR_STREAM_PREMATURE_CLOSE';
    if (hasClientLeft) return;
    const detail = frameworkRefusal(error) ?? errorDetail(error);
    // A download that fails half-way must not look complete.
    if (response.headersSent) response.destroy();
    else sendProblem(response, detail);
  }
}

export function sendProblem(response: Response, { code, message }: ErrorDetail): void {
  const status = STATUS_OF[code];
  const title = STATUS_CODES[status]!;
  const problem: Problem = { type: 'about:blank', title, status, detail: message, code };
  if (code === 'unauthenticated') response.set('WWW-Authenticate', 'Bearer');
  if (code === 'rate-limited' || code === 'unavailable') response.set('Retry-After', '1');
  response.removeHeader('Content-Disposition');
  response.status(status).type('application/problem+json').json(problem);
}

/** What Nest, Express or the upload parser refused before any of our code ran. */
function frameworkRefusal(error: unknown): ErrorDetail | null {
  const { status, expose, message } = (error ?? {}) as Error & { status: number; expose?: boolean };
  const isRefusal = error instanceof HttpException ? status < 500 : expose === true;
  if (!isRefusal) return null;
  const code = (['not-found', 'too-large', 'forbidden'] as const).find(
    (candidate) => STATUS_OF[candidate] === status,
  );
  return { code: code ?? 'invalid', message };
}
