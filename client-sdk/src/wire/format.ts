import type { Snapshot } from './auction';
import type { Envelope } from './envelope';
import type { Money, MoneyInput, Product } from './product';
import type {
  Project,
  ProjectAnswer,
  ProjectAnswerCheck,
  ProjectAward,
  ProjectBid,
  ProjectRound,
  ProjectSnapshot,
  ProjectStanding,
  ProjectValuation,
} from './project';
import type { Act, MarketEvent, RecordEntry } from './record';
import type { Award, Outcome, Round, Standing } from './round';
import type { Answer, AnswerCheck } from './submission';
import type { Valuation } from './valuation';

/** The shapes that the paper's auction of separate products gives to the one lifecycle. */
export interface ProductFormat {
  snapshot: Snapshot;
  answer: Answer;
  answerInput: Answer<MoneyInput>;
  answerCheck: AnswerCheck;
  round: Round;
  /** The minimum bids, as an event states them when they move outside a close. */
  prices: { standing: Standing[] };
  award: Award;
  valuation: Valuation;
}

/** The same for the project auction. */
export interface ProjectFormat {
  snapshot: ProjectSnapshot;
  answer: ProjectAnswer;
  answerInput: { bids: ProjectBid<MoneyInput>[] };
  answerCheck: ProjectAnswerCheck;
  round: ProjectRound;
  prices: { projects: ProjectStanding[] };
  award: ProjectAward;
  valuation: ProjectValuation;
}

export type AnyFormat = ProductFormat | ProjectFormat;

export type AnySnapshot = AnyFormat['snapshot'];
export type AnyAnswer = AnyFormat['answer'];
export type AnyRound = AnyFormat['round'];
export type AnyOutcome = Outcome<AnyFormat['award']>;
export type AnyValuation = AnyFormat['valuation'];

/** It replaces whatever the bidder declared before. */
export interface ProjectsDeclared {
  type: 'projects-declared';
  at: string;
  bidder: number;
  projects: Project[];
}

/** Where winners take a search, this stops the bidding, and `round-closed` follows with the result. */
export interface BiddingClosed extends Act {
  type: 'bidding-closed';
  round: number;
  isForced: boolean;
}

/** Before round 1. It holds only what changed, and a sale whole, as `auction-created` does. */
export interface AuctionCorrected extends Act {
  type: 'auction-corrected';
  name?: string;
  products?: Product[];
  envelope?: Envelope;
  reservePerMw?: Money;
  /** More than reserves changed in the sale, so every valuation, proxy and project is set aside. */
  changesCapacity: boolean;
}

export type AnyMarketEvent =
  MarketEvent<AnyRound, AnyOutcome> | AuctionCorrected | ProjectsDeclared | BiddingClosed;

export type AnyRecordEntry = RecordEntry<AnyMarketEvent, AnyAnswer>;
