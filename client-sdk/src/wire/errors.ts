/** Why a request or message was refused. Codes are stable; later releases may add more. */
export type ErrorCode =
  | 'invalid'
  | 'unauthenticated'
  | 'forbidden'
  | 'not-found'
  | 'too-large'
  | 'rate-limited'
  | 'unavailable'
  | 'internal'
  /** The auction or study is in no state for this request. */
  | 'wrong-state'
  /** The close would end the auction while a bidder has not answered. */
  | 'unanswered-bidders'
  /** The study misses a live award of its grid, or another auction could sell the same room. */
  | 'stale-study'
  | 'round-not-open'
  | 'unknown-product'
  | 'unknown-option'
  /** An option is more than the network could take even if nothing else won. */
  | 'does-not-fit'
  /** The activity rule has ended this project's bidding. */
  | 'project-inactive'
  | 'below-minimum'
  | 'amount-not-allowed'
  | 'over-eligibility'
  | 'over-budget'
  | 'waiver-not-allowed'
  | 'withdrawal-not-allowed'
  | 'submission-conflict'
  /** The solver or the independent check failed, so the study has no result. */
  | 'study-failed';

export interface ErrorDetail {
  code: ErrorCode;
  message: string;
}

/** An RFC 9457 problem document: the body of every HTTP error. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  detail: string;
  code: ErrorCode;
}
