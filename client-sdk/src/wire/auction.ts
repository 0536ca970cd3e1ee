import type { BidderInvitation } from './access';
import type { Envelope } from './envelope';
import type { Money, MoneyInput, Product, ProductInput } from './product';
import type { Award, Outcome, Standing } from './round';
import type { RuleChange, Rules, RulesInput } from './rules';
import type { Selection, Terms, TermsInput } from './sale';
import type { AcceptedSubmission, Answer } from './submission';

export type AuctionStatus =
  'setup' | 'round-open' | 'between-rounds' | 'paused' | 'ended' | 'cancelled';

/** Give `studyId`, or else what is on sale: `products`, or in a project auction `envelope`. */
export interface AuctionInput {
  name: string;
  studyId?: string;
  /** What to sell of the study. Left out, it is all that the study gives. */
  sell?: Selection;
  products?: ProductInput[];
  envelope?: Envelope;
  /** Reserve prices, for the products of a study. */
  reserves?: { product: number; amount: MoneyInput }[];
  terms?: TermsInput;
  rules?: RulesInput;
  /** An ISO 4217 code such as `USD`. It labels the amounts, and changes none. */
  currency?: string;
}

/** Before round 1. What is left out stays as it is. `sell`, `products` and `envelope` replace the whole sale. */
export interface Correction extends Partial<
  Pick<AuctionInput, 'name' | 'sell' | 'products' | 'envelope'>
> {
  /** In place of all the reserves that there were. */
  reserves?: AuctionInput['reserves'];
  /** In a project auction. */
  reservePerMw?: MoneyInput;
  reason?: string;
}

export interface CorrectionNotice {
  at: string;
  /** What is on sale changed, so valuations, proxies and projects were set aside. */
  changesCapacity: boolean;
}

export interface BidderInput {
  name: string;
  eligibilityMw?: number | null;
  budget?: MoneyInput | null;
  /** Needed if the terms have `depositPerMw`, and refused if not. It sets the most eligibility. */
  deposit?: MoneyInput | null;
}

/** Where one bidder stands. Only that bidder, the operator and auditors see it. */
export interface Position {
  number: number;
  name: string;
  eligibilityMw: number | null;
  waiversLeft: number;
  withdrawalRoundsLeft: number;
  budget: Money | null;
  deposit?: Money;
  hasValuation: boolean;
  isProxyOn: boolean;
  /** In a project auction: how many times it has declared its projects. Left out until it has. */
  declarations?: number;
}

export interface OwnPosition<Content = Answer> extends Position {
  /** Its latest submission in the open round. */
  submission: AcceptedSubmission<Content> | null;
  /** The round of its latest answer, if a reissue has sealed that: the open round or the last closed. */
  sealedAnswerRound?: number;
}

/** A bidder as the operator and auditors see it while the auction runs. */
export interface Seat extends Position {
  hasAnswered: boolean;
  isConnected: boolean;
}

export interface Announcement {
  at: string;
  by: string;
  text: string;
}

export interface RuleChangeNotice {
  at: string;
  by: string;
  /** The first round under the changed rules. */
  fromRound: number;
  change: RuleChange;
}

export interface AuctionListing {
  id: string;
  name: string;
  status: AuctionStatus;
  /** The open round or the last closed one; 0 before the first. */
  round: number;
  createdAt: string;
  studyId: string | null;
  /** The auction that this one is a rehearsal of. */
  rehearsalOf: string | null;
  /** Only in lists, and only if it is. */
  isArchived?: boolean;
}

/** The part of an auction that every party sees alike, and that any event may change. */
export interface AuctionPhase {
  status: AuctionStatus;
  round: number;
  /** Whether `round` has yet to close. It stays true through a pause. */
  isRoundOpen: boolean;
  /** There only while the round's bidding has stopped and its winners are being worked out. */
  isClosing?: boolean;
  /** Null without a clock, and while paused. */
  deadline: string | null;
  /** While a timed round is paused: the time that it gets on resuming. */
  timeLeftMs: number | null;
  /** When the next round opens by itself. */
  opensAt: string | null;
  /** Why it is paused or cancelled. */
  statusReason: string | null;
  /** The activity stage, from 1, and its share: of the open round, or else of the next. */
  stage: number | null;
  activityShare: number | null;
}

/** What a snapshot holds in every format. */
export interface LifecycleSnapshot<Content, Won>
  extends Omit<AuctionListing, 'isArchived'>, AuctionPhase {
  /** Of the last event that this snapshot includes. */
  sequence: number;
  /** The database's clock, which is the one that deadlines are on. */
  serverTime: string;
  currency: string | null;
  /** Left out if the operator stated none. */
  terms?: Terms;
  /** Oldest first, and left out if there are none. Each comes with an announcement. */
  corrections?: CorrectionNotice[];
  rules: Rules;
  /** Oldest first. `rules` has them all applied. */
  ruleChanges: RuleChangeNotice[];
  /** With random ties: the seed's SHA-256 from the start, and the seed once it is over. */
  tieSeedHash: string | null;
  tieSeed: string | null;
  announcements: Announcement[];
  /** A removed bidder leaves a gap in the numbers. Left out for a bidder while anonymity lasts. */
  bidders?: { number: number; name: string }[];
  /** For the operator and auditors. */
  seats?: Seat[];
  /** For a bidder. */
  me?: OwnPosition<Content>;
  /** Only in the answer to `POST /auctions`, and only if there are any. */
  warnings?: string[];
  /** Once it has ended. */
  outcome: Outcome<Won> | null;
}

export interface Snapshot extends LifecycleSnapshot<Answer, Award> {
  products: Product[];
  standing: Standing[];
  /** Bids on each product in the last closed round. */
  bidCounts: number[];
}

export interface Reasoned {
  reason?: string;
}

export interface Rehearsal {
  auction: Snapshot;
  /** One for each seat that no bot took. */
  invitations: BidderInvitation[];
}
