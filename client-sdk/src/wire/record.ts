import type { Role } from './access';
import type { Envelope } from './envelope';
import type { Money, Product } from './product';
import type { Outcome, Round } from './round';
import type { RuleChange, Rules } from './rules';
import type { Terms } from './sale';
import type {
  Answer,
  ReceiptBody,
  RefusedSubmission,
  Signed,
  SubmissionSource,
} from './submission';

/** What a checkpoint's signature covers: the Merkle root of the record's first `size` entries. */
export interface CheckpointBody {
  auctionId: string;
  /** The last closed round. */
  round: number;
  size: number;
  rootHash: string;
  at: string;
  /** Nothing more will be added to the record. */
  isFinal: boolean;
}

export interface Checkpoint extends CheckpointBody, Signed {}

export interface PublicKey {
  /** The first 16 hex digits of the SHA-256 of the key's bytes. */
  keyId: string;
  /** The 32 bytes of an Ed25519 public key, in base64. */
  publicKey: string;
}

/** Who did something, when and why. `by` is an operator's name, or null for the server itself. */
export interface Act {
  at: string;
  by: string | null;
  reason: string | null;
}

/** Where an auction's products came from. Each is the SHA-256 of a file, or of canonical JSON. */
export interface StudyOrigin {
  studyId: string;
  networkSha256: string;
  profileSha256: string | null;
  /** With dated cases, in the order of the spec: null where a case takes the study's own file. */
  cases?: { networkSha256: string | null; profileSha256: string | null }[];
  specSha256: string;
  /** With a secure dispatch: of the list of the study's plans, one for each case. */
  plansSha256?: string;
  /** The version of the model that gave the products. Absent means 1. */
  modelVersion?: number;
  /** The operator chose what to sell of the study, which may be less than it gives. */
  isSelection?: boolean;
}

/** The facts that move an auction's state. */
export type MarketEvent<Result = Round, Final = Outcome> =
  | (Act & {
      type: 'auction-created';
      auctionId: string;
      name: string;
      currency: string | null;
      products: Product[];
      /** What a project auction sells. It has no products. */
      envelope?: Envelope;
      terms?: Terms;
      rules: Rules;
      study: StudyOrigin | null;
      rehearsalOf: string | null;
      tieSeedHash: string | null;
    })
  | (Act & {
      type: 'bidder-registered';
      bidder: number;
      name: string;
      eligibilityMw: number | null;
      budget: Money | null;
      deposit?: Money;
    })
  | (Act & { type: 'bidder-removed'; bidder: number })
  | { type: 'valuation-lodged'; at: string; bidder: number; commitment: string }
  | { type: 'proxy-set'; at: string; bidder: number; isOn: boolean }
  | (Act & { type: 'round-scheduled'; round: number; opensAt: string | null })
  | (Act & { type: 'round-opened'; round: number; deadline: string | null })
  | (Act & { type: 'round-extended'; round: number; seconds: number; deadline: string | null })
  | (Act & { type: 'round-closed'; isForced: boolean; result: Result })
  | (Act & { type: 'auction-paused'; isAfterOutage: boolean })
  | (Act & { type: 'auction-resumed'; deadline: string | null })
  | (Act & { type: 'rules-changed'; change: RuleChange })
  | (Act & { type: 'announcement-made'; text: string })
  | (Act & { type: 'auction-cancelled'; tieSeed: string | null })
  | { type: 'auction-ended'; at: string; outcome: Final; tieSeed: string | null };

/** Enters the record when its round closes or the auction is cancelled, in order of arrival. */
export interface SubmissionEntry<Content = Answer> extends Omit<
  ReceiptBody,
  'auctionId' | 'contentHash'
> {
  type: 'submission-accepted';
  answer: Content;
  salt: string;
  source: SubmissionSource;
}

export interface RefusalEntry extends RefusedSubmission {
  type: 'submission-refused';
}

/** Its figures give valuations away, so the record holds a commitment to the Equilibrium. */
export interface EquilibriumEntry {
  type: 'equilibrium-checked';
  at: string;
  round: number;
  commitment: string;
}

export interface AccessEntry extends Act {
  type: 'access-changed';
  change: 'issued' | 'reissued' | 'revoked';
  role: Role;
  name: string;
  bidder: number | null;
}

/** One leaf of an auction's Merkle tree. */
export type RecordEntry<Event = MarketEvent, Content = Answer> =
  Event | SubmissionEntry<Content> | RefusalEntry | EquilibriumEntry | AccessEntry;

/** Something an operator or the round clock did, as the history lists it. */
export interface ActListing extends Act {
  /** Its place in the record, from 0. */
  index: number;
  type: RecordEntry['type'];
  round: number;
  summary: string;
}

/** Something that a valid record shows, and that a party should know. More codes may be added. */
export interface VerificationNotice {
  code:
    | 'submission-replaced'
    | 'submission-without-receipt'
    | 'access-reissued'
    | 'proxy-missed-round'
    | 'study-corrected';
  message: string;
}

export interface Verification {
  isValid: boolean;
  auctionId: string | null;
  /** Whether the record runs to the auction's end. */
  isComplete: boolean;
  checked: string[];
  notChecked: string[];
  /** Empty for a record that is not valid. Release 0.1 gave none. */
  notices?: VerificationNotice[];
  /** The first place that is wrong. */
  fault: { line: number | null; message: string } | null;
}

export interface BidderReview {
  bidder: number;
  roundsReviewed: number;
  /** Rounds whose choices fit no one fixed valuation, and what passing the bundles on would save. */
  conflict: { rounds: { round: number; products: number[] }[]; saving: Money } | null;
  /** Its choices conflict only in ways that the rules in force could have caused. */
  isInconclusive?: boolean;
  jumpBids: { round: number; product: number; amount: Money; minimumBid: Money }[];
  observation: string;
}

export interface BiddingReview {
  bidders: BidderReview[];
  /** Innocent causes of a conflict under this auction's rules. */
  caveats: string[];
}
