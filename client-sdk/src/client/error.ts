import type { ErrorCode } from '../wire';

/** The codes that come from the client itself. */
export type ClientErrorCode =
  /** No answer came, so the request may or may not have taken effect. */
  | 'unreachable'
  /** A receipt or checkpoint failed its check. */
  | 'not-verified'
  /** The session was closed first. */
  | 'closed';

/**
 * Every refusal and failure. The message is fit to show to a user.
 *
 * @example
 * try {
 *   await client.auctions.closeRound(id, 7);
 * } catch (error) {
 *   if (!hasCode(error, 'unanswered-bidders')) throw error;
 * }
 */
export class HeadroomError extends Error {
  override readonly name = 'HeadroomError';
  /** The HTTP status, where there was one. */
  readonly status: number | null;

  constructor(
    readonly code: ErrorCode | ClientErrorCode,
    message: string,
    options: { status?: number; cause?: unknown } = {},
  ) {
    super(message, options);
    this.status = options.status ?? null;
  }
}

/** Whether `error` is a HeadroomError with one of these codes. */
export function hasCode(error: unknown, ...codes: HeadroomError['code'][]): boolean {
  return error instanceof HeadroomError && codes.includes(error.code);
}

/** Whether the same request may well succeed a little later. */
export function isTransient(error: unknown): boolean {
  return hasCode(error, 'unreachable', 'unavailable', 'rate-limited');
}
