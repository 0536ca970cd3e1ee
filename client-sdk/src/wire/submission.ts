import type { ErrorDetail } from './errors';
import type { Money, MoneyInput } from './product';

export interface Bid<Amount = Money> {
  product: number;
  amount: Amount;
}

/**
 * A bidder's whole answer in a round; no bids and nothing else is a pass. In its normal form, which
 * is what is hashed, lists are in product order and a field that is empty or false is left out
 * (except `bids`).
 */
export interface Answer<Amount = Money> {
  bids: Bid<Amount>[];
  /** Standing bids to give up. */
  withdraw?: number[];
  /** Spend a waiver on purpose: it keeps eligibility and keeps the auction open. */
  waive?: boolean;
  /** If activity is short, lose eligibility rather than a waiver. */
  reduceEligibility?: boolean;
}

export type AnswerInput = Answer<MoneyInput>;

export interface SubmissionInput extends AnswerInput {
  /** The client's own UUID, which makes sending it again safe. */
  submissionId: string;
}

/** Who sent a submission for its bidder. */
export type SubmissionSource =
  { kind: 'bidder' } | { kind: 'proxy' } | { kind: 'operator'; by: string; reason: string };

/** What a receipt's signature covers. */
export interface ReceiptBody {
  auctionId: string;
  round: number;
  bidder: number;
  submissionId: string;
  /** Its place among all of this bidder's submissions in the auction, from 1. */
  ordinal: number;
  receivedAt: string;
  /** The commitment to the answer's normal form, under a salt that is not in the receipt. */
  contentHash: string;
}

export interface Signed {
  keyId: string;
  /** Ed25519, in base64. */
  signature: string;
}

export interface Receipt extends ReceiptBody, Signed {}

/** A receipt with what opens it. The salt is as secret as the answer. */
export interface AcceptedSubmission<Content = Answer> {
  receipt: Receipt;
  answer: Content;
  salt: string;
  source: SubmissionSource;
}

export interface RefusedSubmission {
  bidder: number;
  /** The round that was open, or the last one closed, when it came. */
  round: number;
  receivedAt: string;
  error: ErrorDetail;
  /** The start of the message, as text. */
  excerpt: string;
}

/** What an answer would do, worked out without sending it. */
export interface AnswerCheck {
  /** Null when it would be accepted. */
  refusal: ErrorDetail | null;
  /** Standing bids plus new bids, each product once. */
  commitment: Money;
  budgetLeft: Money | null;
  activityMw: number;
  /** Null when no activity rule applies. */
  requiredActivityMw: number | null;
  spendsWaiver: boolean;
  eligibilityLostMw: number;
  /** The most that its withdrawals could cost. */
  withdrawalExposure: Money;
  farAboveMinimum: { product: number; amount: Money; minimumBid: Money }[];
}
