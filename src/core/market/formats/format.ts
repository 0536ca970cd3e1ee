import type {
  AnyFormat,
  AnyMarketEvent,
  AuctionInput,
  Equilibrium,
  ErrorDetail,
  LifecycleSnapshot,
  Money,
  Offer,
  Outcome,
  PlacedProjectBid,
  Product,
  Project,
  RuleChange,
  Rules,
  RulesInput,
} from '@headroom/client-sdk';
import type { AuctionCreated } from '../lifecycle/commands';
import type { AuctionState } from '../lifecycle/state';

/**
 * All that the lifecycle asks of an auction format. The lifecycle runs parties, rounds, the clock
 * and pauses, and knows no prices. `Wire` holds the format's shapes as parties see them, and `Book`
 * is its own part of the state: what is on sale, and the bids that stand.
 */
export interface Format<Wire extends AnyFormat = AnyFormat, Book = unknown, Terms = unknown> {
  // Setting up. Each of these throws a Refusal for what the format does not take.
  completeRules(input: RulesInput): PriceRules;
  assertRuleChange(state: AuctionState<Book>, change: RuleChange): void;
  sale(input: SaleInput): Sale;
  /** The products or offers, in order of number. */
  onSale(state: AuctionState<Book>): readonly OnSale[];
  openBook(opening: Opening): Book;
  assertRoomForBidder(state: AuctionState<Book>): void;
  defaultEligibilityMw(state: AuctionState<Book>): number | null;
  /** Only where bidders say before round 1 what they will bid on. Gives the normal form. */
  readProjects?(state: AuctionState<Book>, bidder: number, raw: unknown): Project[];

  // Bids.
  /** Checks the shape and gives the normal form. Whether the rules take it is another matter. */
  readAnswer(raw: unknown): Wire['answer'];
  brokenRule(state: AuctionState<Book>, bidder: number, answer: Wire['answer']): ErrorDetail | null;
  checkAnswer(
    state: AuctionState<Book>,
    bidder: number,
    answer: Wire['answer'],
  ): Wire['answerCheck'];

  // The proxy.
  readValuation(state: AuctionState<Book>, bidder: number, raw: unknown): Wire['valuation'];
  proxyAnswer(
    state: AuctionState<Book>,
    bidder: number,
    valuation: Wire['valuation'],
  ): Wire['answer'];
  /** Made up from the auction's id alone, so that a rehearsal gives no real plan away. */
  rehearsalBot(
    state: AuctionState<Book>,
    bidder: number,
  ): { projects?: Project[]; valuation: unknown };

  // The close and the result.
  /**
   * Only where winners take a solver. Bidding then stops first, this runs with no lock held, and
   * what it finds comes back to `close` as the proposal.
   */
  searchWinners?(state: AuctionState<Book>, bidding: Bidding<Wire>): Promise<FoundWinners>;
  /**
   * For a verifier: throws a Refusal if a search of its own discredits a recorded round. Gives false
   * if it beat the winners, yet cannot hold that against the record.
   */
  challengeWinners?(
    state: AuctionState<Book>,
    bidding: Bidding<Wire>,
    recorded: Wire['round'],
  ): Promise<boolean>;
  close(
    state: AuctionState<Book>,
    bidding: Bidding<Wire>,
    proposal?: Proposal<Wire>,
  ): Wire['round'];
  /** What an event changes in the book and the bidders. The state has the lifecycle's changes already. */
  evolve(state: AuctionState<Book>, event: AnyMarketEvent): BookChanges<Book>;
  outcome(state: AuctionState<Book>): Outcome<Wire['award']>;

  /** The outcome's awards as capacity at sites, alike for every format. */
  awardedCapacity(state: AuctionState<Book>): AwardedCapacity[];

  views: FormatViews<Wire, Book>;

  // The equilibrium check.
  /** The rules in force that the format's loss bound does not cover. */
  restrictingRules(state: AuctionState<Book>): string[];
  /** What the check needs beside a round and the valuations. It is plain data, fixed from round 1. */
  checkTerms(state: AuctionState<Book>): Terms;
  checkEquilibrium(input: CheckInput<Wire, Terms>): Promise<Equilibrium>;
  /** Only where the final check has figures from a search, which another release may find a little otherwise. */
  areChecksAlike?(recorded: Equilibrium, repeated: Equilibrium): boolean;
}

/** Everything of a format that a party is shown passes through these. */
export interface FormatViews<Wire extends AnyFormat, Book> {
  /** Whether, anonymity apart, bidders get the same events as the operator. */
  showsBiddersAll: boolean;
  snapshot(state: AuctionState<Book>, sight: Sight): BookView<Wire['snapshot']>;
  round(round: Wire['round'], sight: Sight): Wire['round'];
  /** The minimum bids, if this event, which is no close, must state them. */
  pricesWith(stateAfter: AuctionState<Book>, event: AnyMarketEvent): Wire['prices'] | null;
  prices(prices: Wire['prices'], sight: Sight): Wire['prices'];
  /** Writes JSON faster than `JSON.stringify` where many bidders get views of one event. */
  encoderFor?(inFull: Wire['prices']): (view: Wire['prices']) => string;
  /** The bidders that have something standing. */
  winningBidders(state: AuctionState<Book>): number[];
}

/** How much one party may see, as of one round. */
export interface Sight {
  /** Null for the operator and auditors. */
  bidder: number | null;
  seesRivals: boolean;
  round: number;
}

export type PriceRules = Pick<
  Rules,
  | 'format'
  | 'increment'
  | 'incrementPerMw'
  | 'reservePerMw'
  | 'tieBreak'
  | 'percentIncrement'
  | 'activity'
  | 'proxiesKeepEligibility'
  | 'withdrawals'
>;

/** Capacity at a site, alike for every format. */
export type OnSale = Offer & Pick<Product, 'interruption'>;

export type SaleInput = Pick<AuctionInput, 'products' | 'reserves' | 'envelope'>;
export type Sale = Pick<AuctionCreated, 'products' | 'envelope'>;
export type Opening = Sale & { rules: Rules };

/** The bidding of the open round, once it has stopped. */
export interface Bidding<Wire extends AnyFormat = AnyFormat> {
  /** The last accepted answer of each bidder that has one, in normal form. */
  answers: ReadonlyMap<number, Wire['answer']>;
  /** Null without random ties, and in a replay until the seed is revealed. */
  tieSeed: string | null;
}

export interface FoundWinners {
  winners: PlacedProjectBid[];
  bound: Money;
}

/** What a close cannot work out for itself comes from a search or, in a replay, from the record. */
export type Proposal<Wire extends AnyFormat = AnyFormat> = FoundWinners | Wire['round'];

/** A product that was won, or one part of an option that was. An option's price is shared out by MW. */
export interface AwardedCapacity extends OnSale {
  bidder: number;
  risk: number;
  price: Money;
  /** What the award letter calls it. */
  title: string;
}

export type BookChanges<Book> = Partial<Pick<AuctionState<Book>, 'book' | 'bidders'>>;

export type BookView<Snapshot> = Snapshot extends unknown
  ? Omit<Snapshot, keyof LifecycleSnapshot<unknown, unknown>>
  : never;

export interface CheckInput<Wire extends AnyFormat = AnyFormat, Terms = unknown> {
  round: Wire['round'];
  /** By bidder number less one; null where none was lodged. */
  valuations: readonly (Wire['valuation'] | null)[];
  /** The numbers of bidders that took no part. */
  removed?: readonly number[];
  restrictingRules: string[];
  terms?: Terms;
}
